/* SPDX-License-Identifier: GPL-2.0-only */
/* A graphic panel as a framebuffer. */
#ifndef STLCD_FBDEV_H
#define STLCD_FBDEV_H

#include "graphic.h"

/**
 * struct stlcd_fb_type - what a chip's framebuffer offers
 * @id: its name, by which programs find it
 * @mono: it has 1, 8, 16 or 32 bpp and can be double-buffered. Otherwise it is one RGB565 frame.
 */
struct stlcd_fb_type {
	const char *id;
	bool mono;
};

#ifdef STLCD_HAVE_FBDEV
/* Also lights the panel. */
int devm_stlcd_fb_register(struct stlcd_graphic *gfx, const struct stlcd_fb_type *type);
#else
static inline int devm_stlcd_fb_register(struct stlcd_graphic *gfx,
					 const struct stlcd_fb_type *type)
{
	return 0;
}
#endif

#endif /* STLCD_FBDEV_H */
