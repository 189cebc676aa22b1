/* SPDX-License-Identifier: GPL-2.0-only */
/* From framebuffer pixels to dots. */
#ifndef ST7567_PICTURE_H
#define ST7567_PICTURE_H

#include <linux/bitmap.h>
#include <linux/math.h>

#include "../graphic/geometry.h"
#include "commands.h"

#define ST7567_ROW_LONGS	BITS_TO_LONGS(ST7567_COLUMNS)

/* Row by row, as programs draw and scroll. Only what is sent is turned into the chip's pages. */
struct st7567_picture {
	unsigned long rows[ST7567_ROWS][ST7567_ROW_LONGS];
};

/* Row @y of the user's picture. A bright pixel is a driven dot. */
void st7567_put_pixels(struct st7567_picture *picture, const struct stlcd_geometry *geometry,
		       unsigned int y, const void *pixels, unsigned int bpp, bool dither);

/* A page is read eight columns at a time, so @bytes needs room for a few more than there are. */
#define ST7567_PAGE_BUFFER_BYTES	round_up(ST7567_COLUMNS, BITS_PER_BYTE)

/* Fills in at least the bytes from @column on, each with its top row in bit 0. */
void st7567_get_page(const struct st7567_picture *picture, unsigned int page, unsigned int column,
		     unsigned int len, u8 bytes[ST7567_PAGE_BUFFER_BYTES]);

#endif /* ST7567_PICTURE_H */
