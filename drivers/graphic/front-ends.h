/* SPDX-License-Identifier: GPL-2.0-only */
/* Registers a graphic panel as a framebuffer and as a DRM card. */
#ifndef STLCD_FRONT_ENDS_H
#define STLCD_FRONT_ENDS_H

#include "graphic.h"

/* This also unblanks the panel. */
int devm_stlcd_fb_register(struct stlcd_graphic *gfx);
int devm_stlcd_drm_register(struct stlcd_graphic *gfx);

/* The end of a probe. It is inline because the front ends' modules depend on the core's. */
static inline int devm_stlcd_graphic_register(struct stlcd_graphic *gfx, struct stlcd_bus *bus,
					      bool with_drm)
{
	int ret = devm_stlcd_panel_init(&gfx->panel, bus);

	if (!ret && __is_defined(STLCD_HAVE_FBDEV))
		ret = devm_stlcd_fb_register(gfx);
	if (ret || !with_drm)
		return ret;
	if (__is_defined(STLCD_HAVE_DRM))
		return devm_stlcd_drm_register(gfx);

	dev_warn(gfx->panel.dev, "no DRM card, since this kernel lacks the parts for one\n");
	return 0;
}

#endif /* STLCD_FRONT_ENDS_H */
