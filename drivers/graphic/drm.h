/* SPDX-License-Identifier: GPL-2.0-only */
/* A graphic panel as a DRM card. */
#ifndef STLCD_DRM_H
#define STLCD_DRM_H

#include <linux/device.h>

#include "graphic.h"

#ifdef STLCD_HAVE_DRM
int devm_stlcd_drm_register(struct stlcd_graphic *gfx);
#else
static inline int devm_stlcd_drm_register(struct stlcd_graphic *gfx)
{
	dev_warn(gfx->panel.dev, "no DRM card, since this kernel lacks the parts for one\n");
	return 0;
}
#endif

#endif /* STLCD_DRM_H */
