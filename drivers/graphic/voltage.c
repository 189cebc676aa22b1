// SPDX-License-Identifier: GPL-2.0-only
#include <linux/units.h>

#include "graphic.h"

static int stlcd_lcd_millivolts(const struct stlcd_graphic *gfx)
{
	const struct stlcd_voltage *v = &gfx->voltage;

	return (v->base_uv + v->step_uv * READ_ONCE(gfx->panel.contrast)) / MILLI;
}

/* Return: the highest contrast up to @most that stays within @max_mv, or -1 if there is none. */
static int stlcd_contrast_within(const struct stlcd_voltage *v, u32 most, u32 max_mv)
{
	u32 max_uv = max_mv * MILLI;

	if (!v->step_uv)
		return most;
	if (v->base_uv > max_uv)
		return -1;
	return min(most, (max_uv - v->base_uv) / v->step_uv);
}

int stlcd_voltage_init(struct stlcd_graphic *gfx, u32 chip_max, u32 absolute_max_mv)
{
	const struct stlcd_voltage *v = &gfx->voltage;
	int ret;

	ret = stlcd_read_contrast(&gfx->panel, chip_max,
				  stlcd_contrast_within(v, chip_max, absolute_max_mv));
	if (!ret && v->rated_max_mv && stlcd_lcd_millivolts(gfx) > v->rated_max_mv)
		dev_warn(gfx->panel.dev,
			 "the LCD voltage is %d mV, but this display is rated for %u to %u mV\n",
			 stlcd_lcd_millivolts(gfx), v->rated_min_mv, v->rated_max_mv);
	return ret;
}
EXPORT_SYMBOL_GPL(stlcd_voltage_init);

#define VOLTAGE_ATTR(name, value)								\
static ssize_t name##_show(struct device *dev, struct device_attribute *attr, char *buf)	\
{												\
	const struct stlcd_graphic *gfx = dev_get_drvdata(dev);					\
												\
	return sysfs_emit(buf, "%d\n", value);							\
}												\
static DEVICE_ATTR_RO(name)

VOLTAGE_ATTR(lcd_millivolts, stlcd_lcd_millivolts(gfx));
VOLTAGE_ATTR(rated_min_millivolts, gfx->voltage.rated_min_mv);
VOLTAGE_ATTR(rated_max_millivolts, gfx->voltage.rated_max_mv);
VOLTAGE_ATTR(max_rated_contrast, stlcd_contrast_within(&gfx->voltage, gfx->panel.max_contrast,
						       gfx->voltage.rated_max_mv));

static struct attribute *voltage_attrs[] = {
	&dev_attr_lcd_millivolts.attr,
	&dev_attr_rated_min_millivolts.attr,
	&dev_attr_rated_max_millivolts.attr,
	&dev_attr_max_rated_contrast.attr,
	NULL
};

static umode_t voltage_attr_mode(struct kobject *kobj, struct attribute *attr, int index)
{
	const struct stlcd_graphic *gfx = dev_get_drvdata(kobj_to_dev(kobj));

	if (attr == &dev_attr_lcd_millivolts.attr)
		return gfx->voltage.step_uv ? attr->mode : 0;
	return gfx->voltage.rated_max_mv ? attr->mode : 0;
}

const struct attribute_group stlcd_voltage_group = {
	.attrs = voltage_attrs,
	.is_visible = voltage_attr_mode,
};
EXPORT_SYMBOL_GPL(stlcd_voltage_group);
