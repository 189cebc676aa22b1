// SPDX-License-Identifier: GPL-2.0-only
#include <linux/compiler.h>
#include <linux/limits.h>
#include <linux/string.h>

#include "picture.h"

#define DITHER_SIZE	4

/* A Bayer matrix. No threshold is 0 or above 255, so black and white stay plain. */
static const u8 dithered[DITHER_SIZE][DITHER_SIZE] = {
	{   8, 136,  40, 168 },
	{ 200,  72, 232, 104 },
	{  56, 184,  24, 152 },
	{ 248, 120, 216,  88 },
};

static const u8 plain[DITHER_SIZE] = {
	STLCD_MID_GREY, STLCD_MID_GREY, STLCD_MID_GREY, STLCD_MID_GREY,
};

static u8 widen(unsigned int value, unsigned int bits)
{
	return value << (8 - bits) | value >> (2 * bits - 8);
}

static __always_inline u8 brightness(const void *row, unsigned int x, unsigned int bpp)
{
	u32 pixel;

	switch (bpp) {
	case 1:
		return ((const u8 *)row)[x / 8] & BIT(x % 8) ? 255 : 0;
	case 8:
		return ((const u8 *)row)[x];
	case 16:
		/* Most pictures for a mono panel have only these two. */
		pixel = ((const u16 *)row)[x];
		if (!pixel || pixel == U16_MAX)
			return pixel;
		return stlcd_luminance(widen(pixel >> 11, 5), widen(pixel >> 5 & 0x3f, 6),
				       widen(pixel & 0x1f, 5));
	default:
		pixel = ((const u32 *)row)[x];
		return stlcd_luminance(pixel >> 16, pixel >> 8, pixel);
	}
}

static __always_inline void st7567_convert_as(struct st7567_picture *picture,
					      const struct stlcd_source *source, unsigned int bpp,
				    const struct stlcd_geometry *geometry, bool dither)
{
	unsigned int width = stlcd_picture_width(geometry), x, y;
	struct stlcd_point step = stlcd_row_step(geometry);

	for (y = 0; y < stlcd_picture_height(geometry); y++) {
		const u8 *thresholds = dither ? dithered[y % DITHER_SIZE] : plain;
		const u8 *row = source->pixels + y * source->pitch;
		struct stlcd_point at = stlcd_locate(geometry, 0, y);

		for (x = 0; x < width; x++, at.x += step.x, at.y += step.y)
			if (brightness(row, x, bpp) >= thresholds[x % DITHER_SIZE])
				picture->columns[at.x] |= BIT_ULL(at.y);
	}
}

/* A bright pixel is a driven dot. RAM that the glass does not cover is clear. */
void st7567_convert(struct st7567_picture *picture, const struct stlcd_source *source,
		    const struct stlcd_geometry *geometry, bool dither)
{
	memset(picture, 0, sizeof(*picture));

	/* This is most of a flush's CPU time, so the usual depth gets a loop of its own. */
	if (source->bpp == 16)
		st7567_convert_as(picture, source, 16, geometry, dither);
	else
		st7567_convert_as(picture, source, source->bpp, geometry, dither);
}
