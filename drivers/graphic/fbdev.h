/* SPDX-License-Identifier: GPL-2.0-only */
/* A graphic panel as a framebuffer. */
#ifndef STLCD_FBDEV_H
#define STLCD_FBDEV_H

#include "graphic.h"

#ifdef STLCD_HAVE_FBDEV
/* Also lights the panel. */
int devm_stlcd_fb_register(struct stlcd_graphic *gfx);
#else
static inline int devm_stlcd_fb_register(struct stlcd_graphic *gfx)
{
	return 0;
}
#endif

#endif /* STLCD_FBDEV_H */
