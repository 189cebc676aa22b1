// SPDX-License-Identifier: GPL-2.0-only
/* The sysfs files that every panel has. */
#include <linux/device.h>

#include "internal.h"

#define MAX_BACKLIGHT_MS	(24 * 60 * 60 * MSEC_PER_SEC)

static const char *const shutdown_names[] = {
	[STLCD_SHUTDOWN_OFF] = "off",
	[STLCD_SHUTDOWN_KEEP] = "keep",
	[STLCD_SHUTDOWN_MESSAGE] = "message",
};

/* Stricter than kstrtobool(), which looks at the first letters alone. */
static int stlcd_parse_flag(const char *buf)
{
	static const char *const digits[] = { "0", "1" };

	return sysfs_match_string(digits, buf);
}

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

	return sysfs_emit(buf, "%d\n", stlcd_backlight_is_on(panel));
}

/* An RGB backlight has a chip of its own, whose errors do not fail the flush of the picture. */
static int stlcd_sync_backlight(struct stlcd_panel *panel)
{
	return stlcd_sync(panel) ?: READ_ONCE(panel->backlight.rgb_state.error);
}

static ssize_t backlight_store(struct device *dev, struct device_attribute *attr,
			       const char *buf, size_t count)
{
	struct stlcd_panel *panel = dev_get_drvdata(dev);
	int on = stlcd_parse_flag(buf);

	if (on < 0)
		return on;

	stlcd_backlight_request(panel, on);
	return stlcd_sync_backlight(panel) ?: count;
}
static DEVICE_ATTR_RW(backlight);

static ssize_t backlight_timer_store(struct device *dev, struct device_attribute *attr,
				     const char *buf, size_t count)
{
	struct stlcd_panel *panel = dev_get_drvdata(dev);
	u32 ms;

	if (kstrtou32(buf, 10, &ms) || !ms || ms > MAX_BACKLIGHT_MS)
		return -EINVAL;

	stlcd_backlight_request_for(panel, ms);
	return stlcd_sync_backlight(panel) ?: count;
}
static DEVICE_ATTR_WO(backlight_timer);

static ssize_t backlight_status_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct stlcd_panel *panel = dev_get_drvdata(dev);

	if (READ_ONCE(panel->backlight.rgb_state.error))
		return sysfs_emit(buf, "unreachable\n");
	if (!stlcd_backlight_is_on(panel))
		return sysfs_emit(buf, "off\n");
	return sysfs_emit(buf, "%s\n", READ_ONCE(panel->blanked) ? "blanked" : "on");
}
static DEVICE_ATTR_RO(backlight_status);

static ssize_t contrast_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct stlcd_panel *panel = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(panel->contrast));
}

static ssize_t contrast_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	struct stlcd_panel *panel = dev_get_drvdata(dev);
	u32 contrast;

	if (kstrtou32(buf, 10, &contrast) || contrast > panel->max_contrast)
		return -EINVAL;

	WRITE_ONCE(panel->contrast, contrast);
	return stlcd_sync(panel) ?: count;
}
static DEVICE_ATTR_RW(contrast);

static ssize_t max_contrast_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct stlcd_panel *panel = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", panel->max_contrast);
}
static DEVICE_ATTR_RO(max_contrast);

int stlcd_parse_shutdown(const struct stlcd_panel *panel, const char *name)
{
	int shutdown = sysfs_match_string(shutdown_names, name);

	return shutdown == STLCD_SHUTDOWN_MESSAGE && !panel->chip->shows_text ? -EINVAL : shutdown;
}

static ssize_t shutdown_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct stlcd_panel *panel = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", shutdown_names[READ_ONCE(panel->shutdown)]);
}

static ssize_t shutdown_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	struct stlcd_panel *panel = dev_get_drvdata(dev);
	int shutdown = stlcd_parse_shutdown(panel, buf);

	if (shutdown < 0)
		return shutdown;

	WRITE_ONCE(panel->shutdown, shutdown);
	return count;
}
static DEVICE_ATTR_RW(shutdown);

/* Set a flag that the flush acts on. It stays set even if the bus fails. */
int stlcd_store_flag(struct stlcd_panel *panel, bool *flag, const char *buf)
{
	int value = stlcd_parse_flag(buf);

	if (value < 0)
		return value;

	WRITE_ONCE(*flag, value);
	return stlcd_sync(panel);
}
EXPORT_SYMBOL_GPL(stlcd_store_flag);

static ssize_t replug_check_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct stlcd_panel *panel = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%d\n", READ_ONCE(panel->replug.enabled));
}

static ssize_t replug_check_store(struct device *dev, struct device_attribute *attr,
				  const char *buf, size_t count)
{
	struct stlcd_panel *panel = dev_get_drvdata(dev);

	return stlcd_store_flag(panel, &panel->replug.enabled, buf) ?: count;
}
static DEVICE_ATTR_RW(replug_check);

static struct attribute *panel_attrs[] = {
	&dev_attr_bus_type.attr,
	&dev_attr_reinit.attr,
	&dev_attr_refresh.attr,
	&dev_attr_backlight.attr,
	&dev_attr_backlight_timer.attr,
	&dev_attr_backlight_status.attr,
	&dev_attr_contrast.attr,
	&dev_attr_max_contrast.attr,
	&dev_attr_shutdown.attr,
	&dev_attr_replug_check.attr,
	NULL
};

static umode_t panel_attr_mode(struct kobject *kobj, struct attribute *attr, int index)
{
	struct stlcd_panel *panel = dev_get_drvdata(kobj_to_dev(kobj));

	if (str_has_prefix(attr->name, "backlight") && !stlcd_has_backlight(&panel->backlight))
		return 0;
	if ((attr == &dev_attr_contrast.attr || attr == &dev_attr_max_contrast.attr) &&
	    !panel->max_contrast)
		return 0;
	if (attr == &dev_attr_replug_check.attr && !panel->bus->replugged_bytes)
		return 0;
	return attr->mode;
}

const struct attribute_group stlcd_panel_group = {
	.attrs = panel_attrs,
	.is_visible = panel_attr_mode,
};
EXPORT_SYMBOL_GPL(stlcd_panel_group);
