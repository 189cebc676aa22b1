// SPDX-License-Identifier: GPL-2.0-only
/*
 * Lays out a whole line, for scripts in which letters join, change places or carry marks, and for
 * emoji that are made of several characters. Raqm sorts the line by direction and by script, and
 * has HarfBuzz choose and place the glyphs.
 */
#include <raqm.h>

#include "drivers/text/charset.h"
#include "layout/font-file.h"

#define EMOJI_SELECTOR	0xfe0f
#define JOINER		0x200d
/* From here on, characters of no width are joiners, direction marks and selectors. */
#define FIRST_INVISIBLE	0x2000
/* To find where a long line ends, only this many characters for each pixel are laid out. */
#define CHARS_PER_PIXEL	4

/**
 * struct shaped - a line as glyphs
 * @raqm: owns @glyphs
 * @glyphs: from left to right. A glyph's cluster is the index of its syllable's first character.
 * @count: the number of @glyphs
 */
struct shaped {
	raqm_t *raqm;
	raqm_glyph_t *glyphs;
	size_t count;
};

/* How far a line reaches, in pixels from the start of its baseline. */
struct extent {
	int left, right, above, below;
};

/* Characters that change each other must come from one font. @before is the last one's font. */
static struct source *source_at(struct freetype *ft, const struct text_line *line, size_t at,
				struct source *before)
{
	u32 ch = line->chars[at], next = at + 1 < line->len ? line->chars[at + 1] : 0;
	/* Only a colour font joins several characters into one emoji, even for a mono panel. */
	bool as_emoji = next == EMOJI_SELECTOR || is_emoji_part(ch) ||
			(ch >= FIRST_EMOJI && (next == JOINER || is_emoji_part(next)));

	/* HarfBuzz hides a joiner or a selector that the font lacks, but not an accent. */
	if (before && stlcd_zero_width(ch) &&
	    (ch >= FIRST_INVISIBLE || FT_Get_Char_Index(before->face, ch)))
		return before;
	if (before && line->chars[at - 1] == JOINER && FT_Get_Char_Index(before->face, ch))
		return before;
	return look_up_char(ft, ch, as_emoji)->source ?: before ?: ft->sources;
}

static struct shaped shape(struct freetype *ft, const struct text_line *line)
{
	struct shaped shaped = { raqm_create() };
	struct source *source = NULL;
	bool done;

	if (!line->len)
		return shaped;

	done = raqm_set_text(shaped.raqm, line->chars, line->len) &&
	       raqm_set_par_direction(shaped.raqm, line->right_to_left ? RAQM_DIRECTION_RTL :
									 RAQM_DIRECTION_LTR);
	for (size_t at = 0; done && at < line->len; at++) {
		source = source_at(ft, line, at, source);
		done = raqm_set_freetype_face_range(shaped.raqm, source->face, at, 1);
	}
	if (!done || !raqm_layout(shaped.raqm))
		errx(EXIT_FAILURE, "cannot lay out this text");

	shaped.glyphs = raqm_get_glyphs(shaped.raqm, &shaped.count);
	return shaped;
}

static const struct source *source_of(const struct freetype *ft, const raqm_glyph_t *glyph)
{
	const struct source *source = ft->sources;

	while (source->face != glyph->ftface)
		source++;
	return source;
}

static long advance_of(const struct freetype *ft, const raqm_glyph_t *glyph)
{
	return scaled(source_of(ft, glyph), glyph->x_advance);
}

static int rise_of(const struct freetype *ft, const raqm_glyph_t *glyph)
{
	return whole_pixels(scaled(source_of(ft, glyph), glyph->y_offset));
}

static int x_of(const struct freetype *ft, const raqm_glyph_t *glyph, long pen)
{
	return whole_pixels(pen + scaled(source_of(ft, glyph), glyph->x_offset));
}

/* Marks, and letters from a second font, can reach beyond the first font's line on any side. */
static struct extent extent_of(struct freetype *ft, const struct shaped *shaped)
{
	struct extent extent = { };
	long pen = 0;

	for (const raqm_glyph_t *at = shaped->glyphs; at < shaped->glyphs + shaped->count; at++) {
		const struct source *source = source_of(ft, at);
		int left = x_of(ft, at, pen), top = rise_of(ft, at);
		FT_GlyphSlot glyph;

		pen += advance_of(ft, at);
		glyph = has_pictures(source->face) ? NULL : load_glyph(ft, source, at->index, 0);
		if (!glyph)
			continue;

		left += scaled(source, glyph->bitmap_left);
		top += scaled(source, glyph->bitmap_top);
		extent.left = MIN(extent.left, left);
		extent.right = MAX(extent.right, left + scaled(source, glyph->bitmap.width));
		extent.above = MAX(extent.above, top);
		extent.below = MAX(extent.below, scaled(source, glyph->bitmap.rows) - top);
	}
	extent.right = MAX(extent.right, whole_pixels(pen));
	return extent;
}

static size_t shaped_fitting(struct font *font, const struct text_line *whole, int width)
{
	struct text_line line = { whole->chars, MIN(whole->len, CHARS_PER_PIXEL * (width + 1)) };
	struct freetype *ft = (struct freetype *)font;
	struct shaped shaped = shape(ft, &line);
	long *advances = allocate(line.len + 1, sizeof(*advances));
	size_t at;
	long x = 0;

	for (at = 0; at < shaped.count; at++)
		advances[shaped.glyphs[at].cluster] += advance_of(ft, &shaped.glyphs[at]);
	raqm_destroy(shaped.raqm);

	/* A syllable's whole width is counted at its first character, so none is cut in two. */
	for (at = 0; at < line.len; x += advances[at++])
		if (x && advances[at] && whole_pixels(x + advances[at]) > width)
			break;
	free(advances);
	return at;
}

static int shaped_measure(struct font *font, const struct text_line *line)
{
	struct freetype *ft = (struct freetype *)font;
	struct shaped shaped = shape(ft, line);
	struct extent extent = extent_of(ft, &shaped);

	raqm_destroy(shaped.raqm);
	font->height = MAX(font->height, extent.above + extent.below);
	return extent.right - extent.left;
}

static void shaped_draw(struct font *font, struct field *field, int left, int top,
			const struct text_line *line)
{
	struct freetype *ft = (struct freetype *)font;
	struct shaped shaped = shape(ft, line);
	struct extent extent = extent_of(ft, &shaped);
	/* The baseline moves if that keeps the marks inside the line. */
	int baseline = MAX(MIN(font->baseline, font->height - extent.below), extent.above);
	long pen = 0;

	left -= extent.left;
	for (const raqm_glyph_t *at = shaped.glyphs; at < shaped.glyphs + shaped.count; at++) {
		draw_glyph(ft, source_of(ft, at), at->index, field, left + x_of(ft, at, pen), top,
			   baseline - rise_of(ft, at));
		pen += advance_of(ft, at);
	}
	raqm_destroy(shaped.raqm);
}

const struct line_ops shaping_ops = { shaped_fitting, shaped_measure, shaped_draw };
