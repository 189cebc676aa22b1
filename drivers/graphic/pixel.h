/* SPDX-License-Identifier: GPL-2.0-only */
/* One pixel of a row at any depth, as the 0x00RRGGBB that layers use. */
#ifndef STLCD_PIXEL_H
#define STLCD_PIXEL_H

#include <linux/bits.h>

#include "geometry.h"

#define STLCD_WHITE	0xffffff

/* Repeats the top bits below, so that the highest level becomes 255. */
static inline u8 stlcd_widen(unsigned int level, unsigned int bits)
{
	return level << (8 - bits) | level >> (2 * bits - 8);
}

static inline u32 stlcd_get_pixel(const void *row, unsigned int x, unsigned int bpp)
{
	u16 pixel;

	switch (bpp) {
	case 1:
		return ((const u8 *)row)[x / 8] & BIT(x % 8) ? STLCD_WHITE : 0;
	case 8:
		return ((const u8 *)row)[x] * 0x010101;
	case 16:
		pixel = ((const u16 *)row)[x];
		return stlcd_widen(pixel >> 11, 5) << 16 | stlcd_widen(pixel >> 5 & 0x3f, 6) << 8 |
		       stlcd_widen(pixel & 0x1f, 5);
	default:
		return ((const u32 *)row)[x] & STLCD_WHITE;
	}
}

static inline void stlcd_put_pixel(void *row, unsigned int x, unsigned int bpp, u32 pixel)
{
	u8 grey = stlcd_luminance(pixel >> 16, pixel >> 8, pixel), *bytes = row;

	switch (bpp) {
	case 1:
		bytes[x / 8] = (bytes[x / 8] & ~BIT(x % 8)) | (grey >= STLCD_MID_GREY) << x % 8;
		break;
	case 8:
		bytes[x] = grey;
		break;
	case 16:
		((u16 *)row)[x] = (pixel >> 8 & 0xf800) | (pixel >> 5 & 0x07e0) |
				  (pixel >> 3 & 0x001f);
		break;
	default:
		((u32 *)row)[x] = pixel & STLCD_WHITE;
	}
}

#endif /* STLCD_PIXEL_H */
