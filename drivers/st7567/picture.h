/* SPDX-License-Identifier: GPL-2.0-only */
/* Converts framebuffer pixels to dots. */
#ifndef ST7567_PICTURE_H
#define ST7567_PICTURE_H

#include <linux/bitmap.h>
#include <linux/math.h>

#include "../graphic/geometry.h"
#include "commands.h"

#define ST7567_ROW_LONGS	BITS_TO_LONGS(ST7567_COLUMNS)

/* Stored in rows, which is how programs draw and scroll. Only what is sent is turned into pages. */
struct st7567_picture {
	unsigned long rows[ST7567_ROWS][ST7567_ROW_LONGS];
};

/* Converts row @y of the user's picture. A bright pixel becomes a driven dot. */
void st7567_put_pixels(struct st7567_picture *picture, const struct stlcd_geometry *geometry,
		       unsigned int y, const void *pixels, unsigned int bpp, bool dither);

/* A page is read eight columns at a time, so the buffer is rounded up to a multiple of eight. */
#define ST7567_PAGE_BUFFER_BYTES	round_up(ST7567_COLUMNS, BITS_PER_BYTE)

/* Fills in at least @len bytes from @column on. Each has its top row in bit 0. */
void st7567_get_page(const struct st7567_picture *picture, unsigned int page, unsigned int column,
		     unsigned int len, u8 bytes[ST7567_PAGE_BUFFER_BYTES]);

#endif /* ST7567_PICTURE_H */
