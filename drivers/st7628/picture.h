/* SPDX-License-Identifier: GPL-2.0-only */
/* Converts framebuffer pixels to the format of the RAM. */
#ifndef ST7628_PICTURE_H
#define ST7628_PICTURE_H

#include <linux/limits.h>
#include <linux/string.h>

#include <asm/byteorder.h>

#include "../graphic/geometry.h"
#include "commands.h"

/* RGB565 with the high byte first, as it is sent. */
struct st7628_picture {
	__be16 pixels[ST7628_ROWS][ST7628_COLUMNS];
};

static inline u16 st7628_from_xrgb8888(u32 pixel)
{
	return (pixel >> 8 & 0xf800) | (pixel >> 5 & 0x07e0) | (pixel >> 3 & 0x001f);
}

/* Idle mode uses only the top bit of each colour. */
static inline u16 st7628_to_eight_colours(u16 pixel)
{
	return (pixel & 0x8000 ? 0xf800 : 0) | (pixel & 0x0400 ? 0x07e0 : 0) |
	       (pixel & 0x0010 ? 0x001f : 0);
}

/* Copies one word of RGB565 pixels, and swaps the two bytes of each. */
static inline void st7628_swap_word(__be16 *to, const void *pixels)
{
	const unsigned long low_bytes = ULONG_MAX / 0x101;
	unsigned long word;

	memcpy(&word, pixels, sizeof(word));
	word = (word & low_bytes) << 8 | (word & ~low_bytes) >> 8;
	memcpy(to, &word, sizeof(word));
}

/* Put @count pixels of @cpp bytes (RGB565 or XRGB8888) at @x, @y of the user's picture. */
static inline void st7628_put_pixels(struct st7628_picture *picture, const struct stlcd_geometry *g,
				     int x, int y, const void *pixels, unsigned int count,
				     unsigned int cpp)
{
	struct stlcd_point at = stlcd_locate(g, x, y), step = stlcd_row_step(g);
	/* From the whole picture, or the kernel's bounds checks would allow only its first row. */
	__be16 *to = (__be16 *)picture + at.y * ST7628_COLUMNS + at.x;
	int stride = step.y * ST7628_COLUMNS + step.x;
	const unsigned int per_word = sizeof(long) / sizeof(u16);

	/* A loop for each case, since this is most of the work of a frame. */
	if (cpp == sizeof(u32)) {
		for (; count--; pixels += sizeof(u32), to += stride)
			*to = cpu_to_be16(st7628_from_xrgb8888(le32_to_cpup(pixels)));
		return;
	}

	for (; stride == 1 && count >= per_word; count -= per_word, to += per_word) {
		st7628_swap_word(to, pixels);
		pixels += sizeof(long);
	}
	for (; count--; pixels += sizeof(u16), to += stride)
		*to = cpu_to_be16(le16_to_cpup(pixels));
}

#endif /* ST7628_PICTURE_H */
