/* SPDX-License-Identifier: GPL-2.0-only */
/* What the two graphic controllers have in common. */
#ifndef STLCD_GRAPHIC_H
#define STLCD_GRAPHIC_H

#include <linux/device.h>

#include "../core/panel.h"
#include "../layers/file.h"
#include "geometry.h"
#include "voltage.h"

struct stlcd_graphic;

/**
 * struct stlcd_graphic_chip - what the front ends must know of a controller
 * @fb_id: the framebuffer's name, by which programs find it
 * @mono: its framebuffer has two frames of 1, 8, 16 or 32 bpp, instead of one frame of RGB565
 * @frame_hz: how often it scans the display
 * @ram_width: in dots
 * @ram_height: in dots
 * @put_row: converts a row of the picture for the flush; called with the panel locked
 * @dot: what the last flush left at a place in RAM, as RGB565; called with the panel locked
 */
struct stlcd_graphic_chip {
	const char *fb_id;
	bool mono;
	unsigned int frame_hz;
	unsigned int ram_width;
	unsigned int ram_height;
	void (*put_row)(struct stlcd_graphic *gfx, unsigned int y, const void *pixels,
			unsigned int bpp);
	u16 (*dot)(struct stlcd_graphic *gfx, struct stlcd_point at);
};

enum stlcd_front_end { STLCD_FBDEV, STLCD_DRM, STLCD_FRONT_ENDS };

/* What the layers must know, and a comparison of pixels may not show. */
enum stlcd_news {
	STLCD_DRAWN,	/* through mmap, the console or DRM */
	STLCD_CLEARED,	/* the framebuffer, for a new depth */
};

/**
 * struct stlcd_graphic - a graphic panel
 * @panel: first, as the core requires
 * @chip: a copy, since open nodes can outlive the chip's module
 * @geometry: fixed once probed
 * @width_mm: of the picture, which is the display's height if it is turned sideways
 * @height_mm: of the picture
 * @voltage: fixed once probed
 * @invert: the requested setting; written without the lock
 * @has_console: the kernel's console draws on it. Written under the console lock.
 * @news: a bit for each &enum stlcd_news since @copy was updated. It may be set in any context.
 * @pixels_lock: keeps the flush out during a write() or a commit, so that the display never shows
 *		 half of one. It guards the next six, and is not held during bus transfers.
 * @layers: what covers the base picture
 * @copied: where @copy came from. Its depth is 0 before the first flush.
 * @copy: the rows of the base picture, with no gaps
 * @copy_pitch: in bytes
 * @stale_rows: the rows of @copy that the chip has not been given yet
 * @row: room for one row
 * @source_lock: guards the next three, which the console changes in atomic context
 * @sources: each front end's picture
 * @blanked: whether each front end wants the display off
 * @shown: the front end whose picture is on the display
 */
struct stlcd_graphic {
	struct stlcd_panel panel;
	struct stlcd_graphic_chip chip;
	struct stlcd_geometry geometry;
	u32 width_mm;
	u32 height_mm;
	struct stlcd_voltage voltage;
	bool invert;
	bool has_console;
	unsigned long news;

	struct mutex pixels_lock;	/* see above */
	struct stlcd_layers layers;
	struct stlcd_source copied;
	u32 copy[STLCD_MAX_DOTS];
	size_t copy_pitch;
	bool stale_rows[STLCD_MAX_SIDE];
	u32 row[STLCD_MAX_SIDE];

	spinlock_t source_lock;	/* see above */
	struct stlcd_source sources[STLCD_FRONT_ENDS];
	bool blanked[STLCD_FRONT_ENDS];
	enum stlcd_front_end shown;
};

/* @gfx holds the board's defaults. This also overrides them with the device's properties. */
int stlcd_graphic_init(struct stlcd_graphic *gfx, const struct stlcd_graphic_chip *chip);

/* The front ends may call these in any context. They take effect at the next flush. */
void stlcd_graphic_set_source(struct stlcd_graphic *gfx, enum stlcd_front_end front,
			      struct stlcd_source source);
void stlcd_graphic_blank(struct stlcd_graphic *gfx, enum stlcd_front_end front, bool blanked);
void stlcd_graphic_show(struct stlcd_graphic *gfx, enum stlcd_front_end front);

/* base.c */
extern const struct stlcd_layer_ops stlcd_graphic_layer_ops;
/* Copies @bytes into the framebuffer's memory. The layers give way there. */
void stlcd_graphic_write(struct stlcd_graphic *gfx, size_t offset, const void *bytes, size_t count);
/* Lets the layers see other drawing. A flush does too, but not if blanked or if the bus is dead. */
void stlcd_graphic_watch(struct stlcd_graphic *gfx);
/* Called by the flush. Passes put_row() each row that has changed since the last call, or @all. */
void stlcd_graphic_convert(struct stlcd_graphic *gfx, bool all);

/* Defines a sysfs file for an on/off setting, which is the bool at @offset from the panel. */
#define STLCD_FLAG_ATTR(name, offset)								\
static bool *name##_flag(struct device *dev)							\
{												\
	return dev_get_drvdata(dev) + (offset);							\
}												\
static ssize_t name##_show(struct device *dev, struct device_attribute *attr, char *buf)	\
{												\
	return sysfs_emit(buf, "%d\n", READ_ONCE(*name##_flag(dev)));				\
}												\
static ssize_t name##_store(struct device *dev, struct device_attribute *attr,			\
			    const char *buf, size_t count)					\
{												\
	return stlcd_store_flag(dev_get_drvdata(dev), name##_flag(dev), buf) ?: count;		\
}												\
static DEVICE_ATTR_RW(name)

extern const struct attribute_group stlcd_graphic_group;

#endif /* STLCD_GRAPHIC_H */
