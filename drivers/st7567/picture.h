/* SPDX-License-Identifier: GPL-2.0-only */
/* From framebuffer pixels to dots. */
#ifndef ST7567_PICTURE_H
#define ST7567_PICTURE_H

#include "../core/geometry.h"
#include "commands.h"

#define ST7567_MID_GREY		128

/* Bit n of a column is row n, so a page is a byte and scrolling is a rotation. */
struct st7567_picture {
	u64 columns[ST7567_COLUMNS];
};

/* The visible part of a framebuffer. At 1 bpp the leftmost pixel is a byte's low bit. */
struct st7567_source {
	const u8 *pixels;
	unsigned int pitch;
	unsigned int bpp;
};

/* ITU-R BT.601, in 256ths. */
static inline u8 st7567_luminance(u8 red, u8 green, u8 blue)
{
	return (77 * red + 150 * green + 29 * blue) >> 8;
}

void st7567_convert(struct st7567_picture *picture, const struct st7567_source *source,
		    const struct stlcd_geometry *geometry, bool dither);

#endif /* ST7567_PICTURE_H */
