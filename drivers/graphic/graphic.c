// SPDX-License-Identifier: GPL-2.0-only
#include <linux/property.h>

#include "../bus/property.h"
#include "graphic.h"

/* The smallest size that the framebuffer core accepts. */
#define MIN_SIZE_DOTS	8
#define MAX_SIZE_MM	1000

int stlcd_graphic_init(struct stlcd_graphic *gfx, const struct stlcd_graphic_chip *chip)
{
	static const u32 rotations[] = { 0, 90, 180, 270 };
	u32 columns = chip->ram_width, rows = chip->ram_height;
	struct stlcd_geometry *g = &gfx->geometry;
	struct device *dev = gfx->panel.dev;
	int ret;

	mutex_init(&gfx->pixels_lock);
	spin_lock_init(&gfx->source_lock);
	gfx->chip = *chip;
	gfx->blanked[STLCD_FBDEV] = true;
	g->mirror_x = device_property_read_bool(dev, "sitronix,mirror-x");
	g->mirror_y = device_property_read_bool(dev, "sitronix,mirror-y");
	gfx->invert = device_property_read_bool(dev, "sitronix,invert");

	ret = stlcd_read_range(dev, "sitronix,width", MIN_SIZE_DOTS, columns, &g->width) ?:
	      stlcd_read_range(dev, "sitronix,x-offset", 0, columns - g->width, &g->x_offset) ?:
	      stlcd_read_range(dev, "sitronix,height", MIN_SIZE_DOTS, rows, &g->height) ?:
	      stlcd_read_range(dev, "sitronix,y-offset", 0, rows - g->height, &g->y_offset) ?:
	      stlcd_read_choice(dev, "rotation", rotations, ARRAY_SIZE(rotations), &g->rotation) ?:
	      stlcd_read_range(dev, "width-mm", 0, MAX_SIZE_MM, &gfx->width_mm) ?:
	      stlcd_read_range(dev, "height-mm", 0, MAX_SIZE_MM, &gfx->height_mm);
	if (ret)
		return ret;

	if (stlcd_sideways(g))
		swap(gfx->width_mm, gfx->height_mm);
	gfx->layers = (struct stlcd_layers){
		.panel = &gfx->panel,
		.ops = &stlcd_graphic_layer_ops,
		.width = stlcd_picture_width(g),
		.height = stlcd_picture_height(g),
		.lock = &gfx->pixels_lock,
	};
	return devm_stlcd_layers_init(&gfx->layers);
}
EXPORT_SYMBOL_GPL(stlcd_graphic_init);

void stlcd_graphic_set_source(struct stlcd_graphic *gfx, enum stlcd_front_end front,
			      struct stlcd_source source)
{
	unsigned long flags;

	spin_lock_irqsave(&gfx->source_lock, flags);
	gfx->sources[front] = source;
	spin_unlock_irqrestore(&gfx->source_lock, flags);
}
EXPORT_SYMBOL_GPL(stlcd_graphic_set_source);

void stlcd_graphic_blank(struct stlcd_graphic *gfx, enum stlcd_front_end front, bool blanked)
{
	unsigned long flags;

	spin_lock_irqsave(&gfx->source_lock, flags);
	gfx->blanked[front] = blanked;
	WRITE_ONCE(gfx->panel.blanked, gfx->blanked[gfx->shown]);
	spin_unlock_irqrestore(&gfx->source_lock, flags);
}
EXPORT_SYMBOL_GPL(stlcd_graphic_blank);

void stlcd_graphic_show(struct stlcd_graphic *gfx, enum stlcd_front_end front)
{
	unsigned long flags;

	spin_lock_irqsave(&gfx->source_lock, flags);
	WRITE_ONCE(gfx->shown, front);
	WRITE_ONCE(gfx->panel.blanked, gfx->blanked[front]);
	spin_unlock_irqrestore(&gfx->source_lock, flags);
}
EXPORT_SYMBOL_GPL(stlcd_graphic_show);

STLCD_FLAG_ATTR(invert, offsetof(struct stlcd_graphic, invert));

static ssize_t console_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct stlcd_graphic *gfx = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%d\n", READ_ONCE(gfx->has_console));
}
static DEVICE_ATTR_RO(console);

static ssize_t blanked_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct stlcd_graphic *gfx = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%d\n", READ_ONCE(gfx->panel.blanked));
}
static DEVICE_ATTR_RO(blanked);

static ssize_t owner_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct stlcd_graphic *gfx = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", READ_ONCE(gfx->shown) == STLCD_DRM ? "drm" : "framebuffer");
}
static DEVICE_ATTR_RO(owner);

static struct attribute *graphic_attrs[] = {
	&dev_attr_blanked.attr,
	&dev_attr_console.attr,
	&dev_attr_invert.attr,
	&dev_attr_owner.attr,
	NULL
};

const struct attribute_group stlcd_graphic_group = { .attrs = graphic_attrs };
EXPORT_SYMBOL_GPL(stlcd_graphic_group);
