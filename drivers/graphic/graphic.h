/* SPDX-License-Identifier: GPL-2.0-only */
/* What the two graphic controllers have in common. */
#ifndef STLCD_GRAPHIC_H
#define STLCD_GRAPHIC_H

#include "../core/panel.h"
#include "geometry.h"
#include "source.h"

/**
 * struct stlcd_graphic - a graphic panel
 * @panel: first, as the core requires
 * @geometry: fixed once probed
 * @width_mm: of the picture, which is the glass's height if it is turned sideways
 * @height_mm: of the picture
 * @max_contrast: the controller's
 * @contrast: wanted; written without the lock
 * @invert: wanted; written without the lock
 * @pixels_lock: keeps a write() and the flush apart, so the glass never shows half of one
 * @source_lock: guards @source, which the console changes in atomic context
 * @source: the part of the panel's memory to show
 * @has_console: the kernel's console draws on it. Written under the console lock.
 * @fb_blanked: the framebuffer wants the glass off. Under the panel's lock, as is the next.
 * @drm_holds: the glass shows a DRM client's picture, and not the framebuffer
 */
struct stlcd_graphic {
	struct stlcd_panel panel;
	struct stlcd_geometry geometry;
	u32 width_mm;
	u32 height_mm;
	u32 max_contrast;
	u32 contrast;
	bool invert;

	struct mutex pixels_lock;	/* see above */
	spinlock_t source_lock;	/* see above */
	struct stlcd_source source;
	bool has_console;
	bool fb_blanked;
	bool drm_holds;
};

/* The pixels stay as they are, unless written through mmap, until the matching unlock. */
static inline struct stlcd_source stlcd_lock_source(struct stlcd_graphic *gfx)
{
	struct stlcd_source source;

	mutex_lock(&gfx->pixels_lock);
	spin_lock_irq(&gfx->source_lock);
	source = gfx->source;
	spin_unlock_irq(&gfx->source_lock);
	return source;
}

static inline void stlcd_unlock_source(struct stlcd_graphic *gfx)
{
	mutex_unlock(&gfx->pixels_lock);
}

/* Also overrides the board's defaults, which @gfx holds, with the device's properties. */
int stlcd_graphic_init(struct stlcd_graphic *gfx, u32 ram_width, u32 ram_height);

/* These flush. A bus error is logged and retried, so a panel may be plugged in later. */
void stlcd_graphic_blank_fb(struct stlcd_graphic *gfx, bool blanked);
void stlcd_graphic_show_drm(struct stlcd_graphic *gfx, bool blanked);
void stlcd_graphic_show_fb(struct stlcd_graphic *gfx);

extern const struct attribute_group stlcd_graphic_group;

#endif /* STLCD_GRAPHIC_H */
