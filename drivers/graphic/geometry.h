/* SPDX-License-Identifier: GPL-2.0-only */
/* The pixels of the user's picture, and where each of them lies in a controller's RAM. */
#ifndef STLCD_GEOMETRY_H
#define STLCD_GEOMETRY_H

#include <linux/types.h>

#define STLCD_MID_GREY	128

/* The ST7567's RAM, which has more dots than the ST7628's. */
#define STLCD_MAX_SIDE	132
#define STLCD_MAX_DOTS	(STLCD_MAX_SIDE * 64)

/**
 * struct stlcd_source - a front end's picture
 * @pixels: the visible part. At 1 bpp, the leftmost pixel is a byte's lowest bit.
 * @pitch: in bytes
 * @bpp: its depth
 * @damage: if the front end knows, whether it has changed each row. The reader clears this.
 */
struct stlcd_source {
	const u8 *pixels;
	unsigned int pitch;
	unsigned int bpp;
	bool *damage;
};

/* ITU-R BT.601, in 256ths. */
static inline u8 stlcd_luminance(u8 red, u8 green, u8 blue)
{
	return (77 * red + 150 * green + 29 * blue) >> 8;
}

/**
 * struct stlcd_geometry - the display, and how it is mounted
 * @width: of the display, in dots
 * @height: of the display, in dots
 * @x_offset: the RAM column of the display's first column
 * @y_offset: the RAM row of the display's first row
 * @rotation: degrees by which the picture is turned anticlockwise
 * @mirror_x: swap the picture's left and right, before it is turned
 * @mirror_y: swap its top and bottom
 *
 * Rotation and mirroring are done here, because the controller's own mirroring
 * moves a display that is smaller than the RAM to other addresses.
 */
struct stlcd_geometry {
	u32 width;
	u32 height;
	u32 x_offset;
	u32 y_offset;
	u32 rotation;
	bool mirror_x;
	bool mirror_y;
};

struct stlcd_point {
	int x;
	int y;
};

static inline bool stlcd_sideways(const struct stlcd_geometry *g)
{
	return g->rotation == 90 || g->rotation == 270;
}

static inline unsigned int stlcd_picture_width(const struct stlcd_geometry *g)
{
	return stlcd_sideways(g) ? g->height : g->width;
}

static inline unsigned int stlcd_picture_height(const struct stlcd_geometry *g)
{
	return stlcd_sideways(g) ? g->width : g->height;
}

static inline struct stlcd_point stlcd_locate(const struct stlcd_geometry *g, int x, int y)
{
	if (g->mirror_x != (g->rotation == 90 || g->rotation == 180))
		x = stlcd_picture_width(g) - 1 - x;
	if (g->mirror_y != (g->rotation == 180 || g->rotation == 270))
		y = stlcd_picture_height(g) - 1 - y;
	if (stlcd_sideways(g))
		return (struct stlcd_point){ g->x_offset + y, g->y_offset + x };
	return (struct stlcd_point){ g->x_offset + x, g->y_offset + y };
}

/* How the position in RAM changes from one pixel of a picture's row to the next. */
static inline struct stlcd_point stlcd_row_step(const struct stlcd_geometry *g)
{
	struct stlcd_point first = stlcd_locate(g, 0, 0), second = stlcd_locate(g, 1, 0);

	return (struct stlcd_point){ second.x - first.x, second.y - first.y };
}

#endif /* STLCD_GEOMETRY_H */
