/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_PICTURE_H
#define LCDCTL_PICTURE_H

#include "util.h"

/* This is 100 MB once decoded, which a Pi Zero can just spare. */
#define MAX_PIXELS	25000000
#define MAX_SIDE	16384
#define MID_GREY	128

struct pixel {
	u8 red, green, blue, alpha;
};

struct picture {
	int width, height;
	struct pixel *pixels;
	unsigned int orientation;	/* as in EXIF, or 0 if the pixels are upright */
};

#define BLACK	((struct pixel){ 0, 0, 0, 255 })
#define WHITE	((struct pixel){ 255, 255, 255, 255 })

static inline struct pixel *pixel_at(const struct picture *picture, int x, int y)
{
	return &picture->pixels[(size_t)y * picture->width + x];
}

static inline int luminance(struct pixel p)
{
	return (77 * p.red + 150 * p.green + 29 * p.blue) >> 8;
}

/* Blends @over onto @under, which is opaque. */
static inline void pixel_blend(struct pixel *under, struct pixel over)
{
	under->red += (over.red - under->red) * over.alpha / 255;
	under->green += (over.green - under->green) * over.alpha / 255;
	under->blue += (over.blue - under->blue) * over.alpha / 255;
}

/* Exits if @text is not a colour. */
struct pixel parse_colour(const char *text);

/* Makes a transparent picture. Returns NULL, or an error message. */
const char *picture_allocate(struct picture *picture, unsigned long width, unsigned long height);
struct picture picture_new(int width, int height, struct pixel colour);
void picture_fill(struct picture *picture, int x, int y, int width, int height,
		  struct pixel colour);
void picture_to_mono(struct picture *picture, bool dither);
void picture_invert(struct picture *picture);

#define CELL_WIDTH	6
#define CELL_HEIGHT	8
/* Gets the built-in font's closest glyph. The leftmost dot of a row is bit 4. */
void glyph_dots(u32 ch, u8 rows[CELL_HEIGHT]);
void picture_draw_dots(struct picture *picture, int x, int y, const u8 rows[CELL_HEIGHT], int scale,
		       struct pixel colour);
void picture_draw_char(struct picture *picture, int x, int y, u32 ch, int scale,
		       struct pixel colour);

#endif /* LCDCTL_PICTURE_H */
