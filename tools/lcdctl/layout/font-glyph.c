// SPDX-License-Identifier: GPL-2.0-only
/* Draws one glyph: a letter in the field's colour, or an emoji in its own colours. */
#include "layout/font-file.h"

/* Mono hinting aligns each stroke with whole pixels. */
FT_GlyphSlot load_glyph(struct freetype *ft, const struct source *source, u32 index, int flags)
{
	if (has_pictures(source->face))
		flags |= FT_LOAD_COLOR;
	else if (ft->mono)
		flags |= FT_LOAD_TARGET_MONO;
	return FT_Load_Glyph(source->face, index, flags) ? NULL : source->face->glyph;
}

/* Returns how much of the pixel the glyph covers, from 0 to 255. */
static int coverage(const FT_Bitmap *bitmap, int x, int y)
{
	const u8 *row = bitmap->buffer + y * bitmap->pitch;

	if (bitmap->pixel_mode == FT_PIXEL_MODE_MONO)
		return row[x / 8] & 0x80 >> x % 8 ? 255 : 0;
	return bitmap->pixel_mode == FT_PIXEL_MODE_GRAY ? row[x] : 0;
}

static struct pixel letter_pixel(const struct source *source, struct pixel fg, bool mono,
				 int x, int y)
{
	fg.alpha = coverage(&source->face->glyph->bitmap, x * source->shrink / source->zoom,
			    y * source->shrink / source->zoom);
	if (mono)
		fg.alpha = fg.alpha >= MID_GREY ? 255 : 0;
	return fg;
}

/* Averages the dots that shrink to this pixel. FreeType has multiplied their colours by alpha. */
static struct pixel emoji_pixel(const struct source *source, int x, int y)
{
	const FT_Bitmap *bitmap = &source->face->glyph->bitmap;
	int left = x * source->shrink / source->zoom, top = y * source->shrink / source->zoom;
	int right = MAX((x + 1) * source->shrink / source->zoom, left + 1);
	int bottom = MAX((y + 1) * source->shrink / source->zoom, top + 1);
	unsigned long long blue = 0, green = 0, red = 0, alpha = 0;

	if (x < 0 || y < 0)
		return (struct pixel){ };

	for (y = top; y < MIN(bottom, (int)bitmap->rows); y++) {
		for (x = left; x < MIN(right, (int)bitmap->width); x++) {
			const u8 *dot = bitmap->buffer + y * bitmap->pitch + 4 * x;

			blue += dot[0];
			green += dot[1];
			red += dot[2];
			alpha += dot[3];
		}
	}
	if (!alpha)
		return (struct pixel){ };
	return (struct pixel){ 255 * red / alpha, 255 * green / alpha, 255 * blue / alpha,
			       alpha / ((right - left) * (bottom - top)) };
}

static bool in_emoji(const struct source *source, int x, int y)
{
	return emoji_pixel(source, x, y).alpha >= MID_GREY;
}

/* All faces have the same silhouette, so a mono panel gets the outline and the dark parts. */
static struct pixel mono_emoji_pixel(const struct source *source, struct pixel fg, int x, int y)
{
	bool inside = in_emoji(source, x - 1, y) && in_emoji(source, x + 1, y) &&
		      in_emoji(source, x, y - 1) && in_emoji(source, x, y + 1);
	bool dark = luminance(emoji_pixel(source, x, y)) < MID_GREY;

	fg.alpha = in_emoji(source, x, y) && (dark || !inside) ? 255 : 0;
	return fg;
}

static struct pixel glyph_pixel(const struct source *source, struct pixel fg, bool mono,
				int x, int y)
{
	if (source->face->glyph->bitmap.pixel_mode != FT_PIXEL_MODE_BGRA)
		return letter_pixel(source, fg, mono, x, y);
	return mono ? mono_emoji_pixel(source, fg, x, y) : emoji_pixel(source, x, y);
}

void draw_glyph(struct freetype *ft, const struct source *source, u32 index, struct field *field,
		int left, int top, int baseline)
{
	FT_GlyphSlot glyph = load_glyph(ft, source, index, FT_LOAD_RENDER);
	int width, height;

	if (!glyph)
		return;

	width = scaled(source, glyph->bitmap.width);
	height = scaled(source, glyph->bitmap.rows);
	left += scaled(source, glyph->bitmap_left);
	/* An emoji is about as high as the line, so on the baseline it would stick out. */
	if (has_pictures(source->face))
		top += (ft->font.height - height) / 2;
	else
		top += baseline - scaled(source, glyph->bitmap_top);

	for (int y = MAX(top, 0); y < MIN(top + height, field->height); y++)
		for (int x = MAX(left, 0); x < MIN(left + width, field->width); x++)
			pixel_blend(pixel_at(&field->picture, x, y),
				    glyph_pixel(source, field->fg, ft->mono, x - left, y - top));
}
