// SPDX-License-Identifier: GPL-2.0-only
/* The ST7628's two power-saving modes. */
#include "st7628.h"

STLCD_FLAG_ATTR(idle, offsetof(struct st7628, idle));

static ssize_t partial_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct st7628 *lcd = dev_get_drvdata(dev);
	struct st7628_partial partial;

	mutex_lock(&lcd->gfx.panel.lock);
	partial = lcd->partial;
	mutex_unlock(&lcd->gfx.panel.lock);

	if (!partial.on)
		return sysfs_emit(buf, "off\n");
	return sysfs_emit(buf, "%u %u\n", partial.first, partial.last);
}

static ssize_t partial_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	struct st7628 *lcd = dev_get_drvdata(dev);
	struct st7628_partial partial = { };
	unsigned int first, last;
	char extra;
	int ret;

	if (!sysfs_streq(buf, "off")) {
		if (!strchr(buf, ' ') || sscanf(buf, "%3u %3u %c", &first, &last, &extra) != 2 ||
		    first > last || last >= lcd->gfx.geometry.height)
			return -EINVAL;
		partial = (struct st7628_partial){ true, first, last };
	}

	mutex_lock(&lcd->gfx.panel.lock);
	lcd->partial = partial;
	ret = stlcd_sync_locked(&lcd->gfx.panel);
	mutex_unlock(&lcd->gfx.panel.lock);
	return ret ?: count;
}
static DEVICE_ATTR_RW(partial);

static struct attribute *st7628_attrs[] = { &dev_attr_idle.attr, &dev_attr_partial.attr, NULL };
static const struct attribute_group st7628_group = { .attrs = st7628_attrs };

const struct attribute_group *st7628_groups[] = {
	&stlcd_panel_group, &stlcd_graphic_group, &stlcd_voltage_group, &st7628_group, NULL
};
