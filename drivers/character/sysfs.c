// SPDX-License-Identifier: GPL-2.0-only
#include <linux/device.h>
#include <linux/string_helpers.h>

#include "../compat/hex.h"
#include "character.h"

static ssize_t columns_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct stlcd_character *lcd = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", lcd->screen.layout.columns);
}
static DEVICE_ATTR_RO(columns);

static ssize_t rows_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct stlcd_character *lcd = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", lcd->screen.layout.rows);
}
static DEVICE_ATTR_RO(rows);

static ssize_t blanked_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct stlcd_character *lcd = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%d\n", !READ_ONCE(lcd->screen.mode.display));
}
static DEVICE_ATTR_RO(blanked);

/* Accepts upper case too, since the datasheets write "0A". */
int stlcd_parse_rom(const char *name)
{
	char lower[16];

	if (strscpy(lower, name, sizeof(lower)) < 0)
		return -EINVAL;
	string_lower(lower, lower);
	return sysfs_match_string(stlcd_rom_names, lower);
}

static ssize_t rom_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct stlcd_character *lcd = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", stlcd_rom_names[READ_ONCE(lcd->screen.rom)]);
}

static ssize_t rom_store(struct device *dev, struct device_attribute *attr,
			 const char *buf, size_t count)
{
	struct stlcd_character *lcd = dev_get_drvdata(dev);
	int rom = stlcd_parse_rom(buf);

	if (rom < 0)
		return rom;

	mutex_lock(&lcd->screen_lock);
	lcd->screen.rom = rom;
	mutex_unlock(&lcd->screen_lock);
	return stlcd_sync(&lcd->panel) ?: count;
}
static DEVICE_ATTR_RW(rom);

static const char *const encodings[] = { [false] = "utf-8", [true] = "raw" };

static ssize_t encoding_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct stlcd_character *lcd = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", encodings[READ_ONCE(lcd->screen.raw)]);
}

static ssize_t encoding_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	struct stlcd_character *lcd = dev_get_drvdata(dev);
	int raw = sysfs_match_string(encodings, buf);

	if (raw < 0)
		return raw;

	mutex_lock(&lcd->screen_lock);
	lcd->screen.raw = raw;
	mutex_unlock(&lcd->screen_lock);
	return count;
}
static DEVICE_ATTR_RW(encoding);

static ssize_t glyphs_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct stlcd_character *lcd = dev_get_drvdata(dev);
	int slot, len = 0;

	mutex_lock(&lcd->screen_lock);
	for (slot = 0; slot < STLCD_SLOTS; slot++)
		len += sysfs_emit_at(buf, len, "%d %*phN\n", slot, STLCD_GLYPH_ROWS,
				     &lcd->screen.cgram[slot * STLCD_GLYPH_ROWS]);
	mutex_unlock(&lcd->screen_lock);
	return len;
}

/* The slot stays free for letters until a cell shows it, so nothing needs undoing later. */
static ssize_t glyphs_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	struct stlcd_character *lcd = dev_get_drvdata(dev);
	unsigned int slot = buf[0] - '0';
	u8 rows[STLCD_GLYPH_ROWS];

	if (slot >= STLCD_SLOTS || buf[1] != ' ' || hex2bin(rows, buf + 2, sizeof(rows)) ||
	    *skip_spaces(buf + 2 + 2 * sizeof(rows)))
		return -EINVAL;

	mutex_lock(&lcd->screen_lock);
	memcpy(&lcd->screen.cgram[slot * STLCD_GLYPH_ROWS], rows, sizeof(rows));
	mutex_unlock(&lcd->screen_lock);
	return stlcd_sync(&lcd->panel) ?: count;
}
static DEVICE_ATTR_RW(glyphs);

static struct attribute *stlcd_character_attrs[] = {
	&dev_attr_columns.attr,
	&dev_attr_rows.attr,
	&dev_attr_blanked.attr,
	&dev_attr_rom.attr,
	&dev_attr_encoding.attr,
	&dev_attr_glyphs.attr,
	NULL
};

static const struct attribute_group stlcd_character_group = { .attrs = stlcd_character_attrs };

const struct attribute_group *stlcd_character_groups[] = {
	&stlcd_panel_group, &stlcd_character_group, NULL
};
