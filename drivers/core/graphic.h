/* SPDX-License-Identifier: GPL-2.0-only */
/* What the two graphic controllers have in common. */
#ifndef STLCD_GRAPHIC_H
#define STLCD_GRAPHIC_H

#include "geometry.h"
#include "panel.h"

/**
 * struct stlcd_graphic - a graphic panel
 * @panel: first, as the core requires
 * @geometry: fixed once probed
 * @width_mm: of the picture, which is the glass's height if it is turned sideways
 * @height_mm: of the picture
 * @max_contrast: the controller's
 * @contrast: wanted; written without the lock
 * @invert: wanted; written without the lock
 */
struct stlcd_graphic {
	struct stlcd_panel panel;
	struct stlcd_geometry geometry;
	u32 width_mm;
	u32 height_mm;
	u32 max_contrast;
	u32 contrast;
	bool invert;
};

/* Override the module's defaults, which @gfx holds, with the device's properties. */
int stlcd_graphic_read_properties(struct stlcd_graphic *gfx, u32 ram_width, u32 ram_height);

extern const struct attribute_group stlcd_graphic_group;

#endif /* STLCD_GRAPHIC_H */
