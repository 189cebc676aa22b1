// SPDX-License-Identifier: GPL-2.0-only
/* The sysfs files that every panel has. */
#include <linux/device.h>

#include "panel.h"

static ssize_t bus_type_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct stlcd_panel *panel = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", panel->bus->name);
}
static DEVICE_ATTR_RO(bus_type);

static ssize_t reinit_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	struct stlcd_panel *panel = dev_get_drvdata(dev);

	if (!sysfs_streq(buf, "1"))
		return -EINVAL;

	stlcd_mark_lost(panel);
	return stlcd_sync(panel) ?: count;
}
static DEVICE_ATTR_WO(reinit);

static ssize_t refresh_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct stlcd_panel *panel = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(panel->refresh_sec));
}

static ssize_t refresh_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	u32 seconds;

	if (kstrtou32(buf, 10, &seconds) || seconds > STLCD_MAX_REFRESH_SEC)
		return -EINVAL;

	stlcd_set_refresh(dev_get_drvdata(dev), seconds);
	return count;
}
static DEVICE_ATTR_RW(refresh);

static ssize_t backlight_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct stlcd_panel *panel = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%d\n", READ_ONCE(panel->light_wanted));
}

static ssize_t backlight_store(struct device *dev, struct device_attribute *attr,
			       const char *buf, size_t count)
{
	struct stlcd_panel *panel = dev_get_drvdata(dev);

	return stlcd_store_flag(panel, &panel->light_wanted, buf) ?: count;
}
static DEVICE_ATTR_RW(backlight);

/* Set a flag that the flush acts on. It stays set even if the bus fails. */
int stlcd_store_flag(struct stlcd_panel *panel, bool *flag, const char *buf)
{
	bool value = sysfs_streq(buf, "1");

	if (!value && !sysfs_streq(buf, "0"))
		return -EINVAL;

	WRITE_ONCE(*flag, value);
	return stlcd_sync(panel);
}
EXPORT_SYMBOL_GPL(stlcd_store_flag);

static struct attribute *panel_attrs[] = {
	&dev_attr_bus_type.attr,
	&dev_attr_reinit.attr,
	&dev_attr_refresh.attr,
	&dev_attr_backlight.attr,
	NULL
};

static umode_t panel_attr_mode(struct kobject *kobj, struct attribute *attr, int index)
{
	struct stlcd_panel *panel = dev_get_drvdata(kobj_to_dev(kobj));

	if (attr == &dev_attr_backlight.attr && !panel->backlight && !panel->backlight_line)
		return 0;
	return attr->mode;
}

const struct attribute_group stlcd_panel_group = {
	.attrs = panel_attrs,
	.is_visible = panel_attr_mode,
};
EXPORT_SYMBOL_GPL(stlcd_panel_group);
