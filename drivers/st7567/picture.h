/* SPDX-License-Identifier: GPL-2.0-only */
/* From framebuffer pixels to dots. */
#ifndef ST7567_PICTURE_H
#define ST7567_PICTURE_H

#include "../graphic/geometry.h"
#include "../graphic/source.h"
#include "commands.h"

/* Bit n of a column is row n, so a page is a byte and scrolling is a rotation. */
struct st7567_picture {
	u64 columns[ST7567_COLUMNS];
};

void st7567_convert(struct st7567_picture *picture, const struct stlcd_source *source,
		    const struct stlcd_geometry *geometry, bool dither);

#endif /* ST7567_PICTURE_H */
