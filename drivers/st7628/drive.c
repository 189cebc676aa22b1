// SPDX-License-Identifier: GPL-2.0-only
/* The properties for a board that needs more than the maker has stored in its chip. */
#include <linux/firmware.h>
#include <linux/property.h>
#include <linux/slab.h>

#include "../bus/property.h"
#include "st7628.h"

#define TABLE_PROPERTY	"sitronix,init-sequence"

/* The Pi's mipi-dbi-cmd begins its files with this: a name, padding and a version. */
static const u8 st7628_dbi_header[] = { 'M', 'I', 'P', 'I', ' ', 'D', 'B', 'I', [15] = 1 };

/* Until the auto-load is stopped, the chip puts back what its OTP holds. */
static const u8 st7628_opening[] = {
	ST7628_AUTOLOADSET, 1, ST7628_AUTOLOAD_OFF,
	ST7628_EPCTIN, 1, ST7628_OTP_READ_MODE, ST7628_NOP, 1, 10,
	ST7628_EPMRD, 0, ST7628_NOP, 1, 20,
	ST7628_EPCTOUT, 0, ST7628_NOP, 1, 10,
};

static int st7628_take_table(struct st7628 *lcd, const char *name, const u8 *bytes, size_t len)
{
	struct device *dev = lcd->gfx.panel.dev;
	struct st7628_table *table = &lcd->table;
	const char *problem;
	size_t skip = 0;

	if (!len || len > ST7628_MAX_TABLE_BYTES)
		return dev_err_probe(dev, -EINVAL, "%s must have 1 to %d bytes\n", name,
				     ST7628_MAX_TABLE_BYTES);

	table->bytes = devm_kmemdup(dev, bytes, len, GFP_KERNEL);
	if (!table->bytes)
		return -ENOMEM;

	if (len >= sizeof(st7628_dbi_header) &&
	    !memcmp(bytes, st7628_dbi_header, sizeof(st7628_dbi_header)))
		skip = sizeof(st7628_dbi_header);
	table->bytes += skip;
	table->len = len - skip;

	problem = st7628_check_table(table);
	if (problem)
		return dev_err_probe(dev, -EINVAL, "%s is refused: byte %zu (%#04x) %s\n", name,
				     skip + table->fault, table->bytes[table->fault], problem);
	return 0;
}

static int st7628_load_table(struct st7628 *lcd)
{
	struct device *dev = lcd->gfx.panel.dev;
	const struct firmware *file;
	const char *name = "";
	int ret;

	device_property_read_string(dev, "firmware-name", &name);
	ret = request_firmware_direct(&file, name, dev);
	if (ret)
		return dev_err_probe(dev, ret, "firmware-name: cannot load '%s'\n", name);

	ret = st7628_take_table(lcd, name, file->data, file->size);
	release_firmware(file);
	return ret;
}

static int st7628_read_table(struct st7628 *lcd)
{
	struct device *dev = lcd->gfx.panel.dev;
	size_t len = max(device_property_count_u8(dev, TABLE_PROPERTY), 0);
	u8 *bytes = kmalloc(len, GFP_KERNEL);
	int ret;

	if (!bytes)
		return -ENOMEM;

	device_property_read_u8_array(dev, TABLE_PROPERTY, bytes, len);
	ret = st7628_take_table(lcd, TABLE_PROPERTY, bytes, len);
	kfree(bytes);
	return ret;
}

static int st7628_find_table(struct st7628 *lcd)
{
	struct device *dev = lcd->gfx.panel.dev;
	bool in_tree = device_property_present(dev, TABLE_PROPERTY);
	bool in_file = device_property_present(dev, "firmware-name");

	if (in_tree && in_file)
		return dev_err_probe(dev, -EINVAL, "give %s or firmware-name, not both\n",
				     TABLE_PROPERTY);
	if (in_tree)
		return st7628_read_table(lcd);
	if (in_file)
		return st7628_load_table(lcd);
	if (lcd->vop_mv || lcd->bias || lcd->booster)
		return st7628_take_table(lcd, "opening", st7628_opening, sizeof(st7628_opening));
	return 0;
}

static int st7628_read_if_set(struct device *dev, const char *name, u32 min, u32 max, u32 *value)
{
	return device_property_present(dev, name) ?
	       stlcd_read_range(dev, name, min, max, value) : 0;
}

int devm_st7628_read_drive(struct st7628 *lcd, u32 min_vop_mv, u32 max_vop_mv)
{
	struct device *dev = lcd->gfx.panel.dev;

	lcd->table.contrast = ST7628_NEUTRAL_CONTRAST;
	return st7628_read_if_set(dev, "sitronix,vop-millivolt", min_vop_mv, max_vop_mv,
				  &lcd->vop_mv) ?:
	       st7628_read_if_set(dev, "sitronix,bias", ST7628_MIN_BIAS, ST7628_MAX_BIAS,
				  &lcd->bias) ?:
	       st7628_read_if_set(dev, "sitronix,booster", ST7628_MIN_BOOSTER, ST7628_MAX_BOOSTER,
				  &lcd->booster) ?:
	       st7628_find_table(lcd);
}
