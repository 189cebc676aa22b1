/* SPDX-License-Identifier: GPL-2.0-only */
/* Pixels as a program draws them. */
#ifndef STLCD_SOURCE_H
#define STLCD_SOURCE_H

#include <linux/types.h>

#define STLCD_MID_GREY	128

/* The ST7567's RAM, which has more dots than the ST7628's. */
#define STLCD_MAX_DOTS	(132 * 64)

/* The visible part of a framebuffer. At 1 bpp the leftmost pixel is a byte's low bit. */
struct stlcd_source {
	const u8 *pixels;
	unsigned int pitch;
	unsigned int bpp;
};

/* ITU-R BT.601, in 256ths. */
static inline u8 stlcd_luminance(u8 red, u8 green, u8 blue)
{
	return (77 * red + 150 * green + 29 * blue) >> 8;
}

#endif /* STLCD_SOURCE_H */
