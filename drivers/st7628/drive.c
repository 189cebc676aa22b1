// SPDX-License-Identifier: GPL-2.0-only
/* The properties for a board that needs other settings than its maker stored in the chip. */
#include <linux/firmware.h>
#include <linux/property.h>
#include <linux/units.h>

#include "../bus/property.h"
#include "st7628.h"

#define TABLE_PROPERTY	"sitronix,init-sequence"

/* The Pi's mipi-dbi-cmd begins its files with this: a name, padding and a version. */
static const u8 st7628_dbi_header[] = { 'M', 'I', 'P', 'I', ' ', 'D', 'B', 'I', [15] = 1 };

/* Auto-load must be turned off first, or the chip restores the settings from its OTP. */
static const u8 st7628_preamble[] = {
	ST7628_AUTOLOADSET, 1, ST7628_AUTOLOAD_OFF,
	ST7628_EPCTIN, 1, ST7628_OTP_READ_MODE, ST7628_NOP, 1, 10,
	ST7628_EPMRD, 0, ST7628_NOP, 1, 20,
	ST7628_EPCTOUT, 0, ST7628_NOP, 1, 10,
};

/* @bytes must live as long as the device. It is NULL if it could not be allocated. */
static int st7628_take_table(struct st7628 *lcd, const char *name, const u8 *bytes, size_t len)
{
	struct device *dev = lcd->gfx.panel.dev;
	struct st7628_table *table = &lcd->table;
	const char *problem;
	size_t skip = 0;

	if (!len || len > ST7628_MAX_TABLE_BYTES)
		return dev_err_probe(dev, -EINVAL, "%s must have 1 to %d bytes\n", name,
				     ST7628_MAX_TABLE_BYTES);

	if (!bytes)
		return -ENOMEM;

	if (len >= sizeof(st7628_dbi_header) &&
	    !memcmp(bytes, st7628_dbi_header, sizeof(st7628_dbi_header)))
		skip = sizeof(st7628_dbi_header);
	table->bytes = bytes + skip;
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
	size_t len;
	int ret;

	device_property_read_string(dev, "firmware-name", &name);
	ret = request_firmware_direct(&file, name, dev);
	if (ret)
		return dev_err_probe(dev, ret, "firmware-name: cannot load '%s'\n", name);

	/* A longer file is refused unread. */
	len = min_t(size_t, file->size, ST7628_MAX_TABLE_BYTES);
	ret = st7628_take_table(lcd, name, devm_kmemdup(dev, file->data, len, GFP_KERNEL),
				file->size);
	release_firmware(file);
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
	if (in_tree) {
		size_t len = max(device_property_count_u8(dev, TABLE_PROPERTY), 0);
		u8 *bytes = devm_kmalloc(dev, len, GFP_KERNEL);

		if (bytes)
			device_property_read_u8_array(dev, TABLE_PROPERTY, bytes, len);
		return st7628_take_table(lcd, TABLE_PROPERTY, bytes, len);
	}
	if (in_file)
		return st7628_load_table(lcd);
	if (lcd->vop_mv || lcd->bias || lcd->booster)
		return st7628_take_table(lcd, "opening", st7628_preamble, sizeof(st7628_preamble));
	return 0;
}

static int st7628_read_if_set(struct device *dev, const char *name, u32 min, u32 max, u32 *value)
{
	return device_property_present(dev, name) ?
	       stlcd_read_range(dev, name, min, max, value) : 0;
}

static int st7628_read_contrast(struct st7628 *lcd)
{
	struct stlcd_voltage *v = &lcd->gfx.voltage;
	u32 vop_mv = max(lcd->vop_mv, lcd->table.vop_mv);

	/* The maker's setting cannot be read, so it is taken to be the middle of the rating. */
	if (!vop_mv)
		vop_mv = (v->rated_min_mv + v->rated_max_mv) / 2;
	if (vop_mv) {
		vop_mv = ST7628_VOP_BASE_MV + st7628_vop_steps(vop_mv) * ST7628_VOP_STEP_MV;
		v->step_uv = ST7628_VOP_STEP_MV * MILLI;
		v->base_uv = vop_mv * MILLI - ST7628_NEUTRAL_CONTRAST * v->step_uv;
	}
	lcd->gfx.panel.contrast = lcd->table.contrast;
	return stlcd_voltage_init(&lcd->gfx, ST7628_MAX_CONTRAST, ST7628_MAX_VOP_MV);
}

int devm_st7628_read_drive(struct st7628 *lcd)
{
	struct device *dev = lcd->gfx.panel.dev;
	int ret;

	ret = st7628_read_if_set(dev, "sitronix,vop-millivolt", ST7628_VOP_BASE_MV,
				 ST7628_MAX_VOP_MV, &lcd->vop_mv) ?:
	      st7628_read_if_set(dev, "sitronix,bias", ST7628_MIN_BIAS, ST7628_MAX_BIAS,
				 &lcd->bias) ?:
	      st7628_read_if_set(dev, "sitronix,booster", ST7628_MIN_BOOSTER, ST7628_MAX_BOOSTER,
				 &lcd->booster);
	if (ret)
		return ret;

	return st7628_find_table(lcd) ?: st7628_read_contrast(lcd);
}
