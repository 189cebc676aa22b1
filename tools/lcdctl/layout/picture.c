// SPDX-License-Identifier: GPL-2.0-only
#include "drivers/text/font.h"
#include "layout/picture.h"

const char *picture_allocate(struct picture *picture, unsigned long width, unsigned long height)
{
	if (!width || !height)
		return "the picture is empty";
	if (width > MAX_SIDE || height > MAX_SIDE || width * height > MAX_PIXELS)
		return "the picture is too large: the limit is 25 megapixels, and 16384 on a side";

	picture->width = width;
	picture->height = height;
	picture->pixels = allocate(width * height, sizeof(*picture->pixels));
	return NULL;
}

struct picture picture_new(int width, int height, struct pixel colour)
{
	struct picture picture = { .width = width, .height = height };

	picture.pixels = allocate(width * height, sizeof(colour));
	picture_fill(&picture, 0, 0, width, height, colour);
	return picture;
}

void picture_fill(struct picture *picture, int x, int y, int width, int height, struct pixel colour)
{
	int column, row;

	for (row = MAX(y, 0); row < MIN(y + height, picture->height); row++)
		for (column = MAX(x, 0); column < MIN(x + width, picture->width); column++)
			*pixel_at(picture, column, row) = colour;
}

/* The dithering is Floyd-Steinberg error diffusion. */
void picture_to_mono(struct picture *picture, bool dither)
{
	int stride = picture->width + 2, x, y;
	int *errors = allocate(stride * (picture->height + 1), sizeof(*errors));

	for (y = 0; y < picture->height; y++) {
		for (x = 0; x < picture->width; x++) {
			int *error = &errors[y * stride + x + 1];
			int own = luminance(*pixel_at(picture, x, y));
			/* Pure black and white are not dithered, to keep borders and text clean. */
			int level = own + (dither && own % 255 ? *error / 16 : 0);
			int rest = level - (level >= MID_GREY ? 255 : 0);

			*pixel_at(picture, x, y) = level >= MID_GREY ? WHITE : BLACK;
			error[1] += 7 * rest;
			error[stride - 1] += 3 * rest;
			error[stride] += 5 * rest;
			error[stride + 1] += rest;
		}
	}
	free(errors);
}

void picture_invert(struct picture *picture)
{
	for (struct pixel *p = picture->pixels; p < pixel_at(picture, 0, picture->height); p++)
		*p = (struct pixel){ 255 - p->red, 255 - p->green, 255 - p->blue, p->alpha };
}

void glyph_dots(u32 ch, u8 rows[CELL_HEIGHT])
{
	if (!stlcd_font_draw(ch, rows))
		stlcd_font_draw(stlcd_font_nearest(ch), rows);
}

void picture_draw_dots(struct picture *picture, int x, int y, const u8 rows[CELL_HEIGHT], int scale,
		       struct pixel colour)
{
	for (int row = 0; row < CELL_HEIGHT; row++)
		for (int dot = 0; dot < CELL_WIDTH - 1; dot++)
			if (rows[row] & (0x10 >> dot))
				picture_fill(picture, x + dot * scale, y + row * scale, scale,
					     scale, colour);
}

void picture_draw_char(struct picture *picture, int x, int y, u32 ch, int scale,
		       struct pixel colour)
{
	u8 rows[CELL_HEIGHT];

	glyph_dots(ch, rows);
	picture_draw_dots(picture, x, y, rows, scale, colour);
}
