// SPDX-License-Identifier: GPL-2.0-only
#include <linux/device.h>
#include <linux/property.h>

#include "../bus/property.h"
#include "graphic.h"

/* The least that the framebuffer core accepts. */
#define MIN_GLASS_DOTS	8
#define MAX_GLASS_MM	1000

static int read_axis(struct device *dev, const char *size_name, const char *offset_name,
		     u32 ram_size, u32 *size, u32 *offset)
{
	return stlcd_read_range(dev, size_name, MIN_GLASS_DOTS, ram_size, size) ?:
	       stlcd_read_range(dev, offset_name, 0, ram_size - *size, offset);
}

int stlcd_graphic_init(struct stlcd_graphic *gfx, u32 ram_width, u32 ram_height)
{
	static const u32 rotations[] = { 0, 90, 180, 270 };
	struct stlcd_geometry *g = &gfx->geometry;
	struct device *dev = gfx->panel.dev;
	int ret;

	mutex_init(&gfx->pixels_lock);
	spin_lock_init(&gfx->source_lock);
	gfx->fb_blanked = true;
	g->mirror_x = device_property_read_bool(dev, "sitronix,mirror-x");
	g->mirror_y = device_property_read_bool(dev, "sitronix,mirror-y");
	gfx->invert = device_property_read_bool(dev, "sitronix,invert");

	ret = read_axis(dev, "sitronix,width", "sitronix,x-offset", ram_width,
			&g->width, &g->x_offset) ?:
	      read_axis(dev, "sitronix,height", "sitronix,y-offset", ram_height,
			&g->height, &g->y_offset) ?:
	      stlcd_read_choice(dev, "rotation", rotations, ARRAY_SIZE(rotations), &g->rotation) ?:
	      stlcd_read_range(dev, "width-mm", 0, MAX_GLASS_MM, &gfx->width_mm) ?:
	      stlcd_read_range(dev, "height-mm", 0, MAX_GLASS_MM, &gfx->height_mm) ?:
	      stlcd_read_range(dev, "sitronix,contrast", 0, gfx->max_contrast, &gfx->contrast);
	if (stlcd_sideways(g))
		swap(gfx->width_mm, gfx->height_mm);
	return ret;
}
EXPORT_SYMBOL_GPL(stlcd_graphic_init);

void stlcd_graphic_blank_fb(struct stlcd_graphic *gfx, bool blanked)
{
	mutex_lock(&gfx->panel.lock);
	gfx->fb_blanked = blanked;
	if (!gfx->drm_holds)
		stlcd_set_dark_locked(&gfx->panel, STLCD_BLANKED, blanked);
	mutex_unlock(&gfx->panel.lock);
}
EXPORT_SYMBOL_GPL(stlcd_graphic_blank_fb);

void stlcd_graphic_show_drm(struct stlcd_graphic *gfx, bool blanked)
{
	mutex_lock(&gfx->panel.lock);
	gfx->drm_holds = true;
	stlcd_set_dark_locked(&gfx->panel, STLCD_BLANKED, blanked);
	mutex_unlock(&gfx->panel.lock);
}
EXPORT_SYMBOL_GPL(stlcd_graphic_show_drm);

void stlcd_graphic_show_fb(struct stlcd_graphic *gfx)
{
	mutex_lock(&gfx->panel.lock);
	gfx->drm_holds = false;
	stlcd_set_dark_locked(&gfx->panel, STLCD_BLANKED, gfx->fb_blanked);
	mutex_unlock(&gfx->panel.lock);
}
EXPORT_SYMBOL_GPL(stlcd_graphic_show_fb);

static ssize_t contrast_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct stlcd_graphic *gfx = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(gfx->contrast));
}

static ssize_t contrast_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	struct stlcd_graphic *gfx = dev_get_drvdata(dev);
	u32 contrast;

	if (kstrtou32(buf, 10, &contrast) || contrast > gfx->max_contrast)
		return -EINVAL;

	WRITE_ONCE(gfx->contrast, contrast);
	return stlcd_sync(&gfx->panel) ?: count;
}
static DEVICE_ATTR_RW(contrast);

static ssize_t max_contrast_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct stlcd_graphic *gfx = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", gfx->max_contrast);
}
static DEVICE_ATTR_RO(max_contrast);

static ssize_t invert_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct stlcd_graphic *gfx = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%d\n", READ_ONCE(gfx->invert));
}

static ssize_t invert_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	struct stlcd_graphic *gfx = dev_get_drvdata(dev);

	return stlcd_store_flag(&gfx->panel, &gfx->invert, buf) ?: count;
}
static DEVICE_ATTR_RW(invert);

static ssize_t console_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct stlcd_graphic *gfx = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%d\n", READ_ONCE(gfx->has_console));
}
static DEVICE_ATTR_RO(console);

static struct attribute *graphic_attrs[] = {
	&dev_attr_console.attr,
	&dev_attr_contrast.attr,
	&dev_attr_max_contrast.attr,
	&dev_attr_invert.attr,
	NULL
};

const struct attribute_group stlcd_graphic_group = {
	.attrs = graphic_attrs,
};
EXPORT_SYMBOL_GPL(stlcd_graphic_group);
