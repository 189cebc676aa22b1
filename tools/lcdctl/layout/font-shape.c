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
/*
 * Raqm needs up to 10 kB for each character, and HarfBuzz's time grows with the square of a run
 * of marks. So a long line is laid out in pieces, which end at a space if there is one.
 */
#define MIN_PIECE_CHARS	256
#define MAX_PIECE_CHARS	512
/* Even an Arabic ligature is no wider than this many times the size of its font. */
#define MAX_GLYPH_EMS	12

/**
 * struct shaped - a piece of a line as glyphs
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

struct placed_glyph {
	const struct source *source;
	u32 index;
	int x, rise;
};

struct shaped_line {
	struct extent extent;
	size_t count;
	struct placed_glyph glyphs[];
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
	struct shaped shaped = { .raqm = raqm_create() };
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

static size_t shaped_fitting(struct font *font, const struct text_line *whole, int width)
{
	struct text_line line = {
		.chars = whole->chars, .len = MIN(whole->len, CHARS_PER_PIXEL * (width + 1)),
	};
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

/* Marks, and letters from a second font, can reach beyond the first font's line on any side. */
static void extend(struct freetype *ft, struct extent *extent, const struct placed_glyph *at)
{
	const struct source *source = at->source;
	FT_GlyphSlot glyph;
	int left, top;

	glyph = has_pictures(source->face) ? NULL : load_glyph(ft, source, at->index, 0);
	if (!glyph)
		return;

	left = at->x + scaled(source, glyph->bitmap_left);
	top = at->rise + scaled(source, glyph->bitmap_top);
	extent->left = MIN(extent->left, left);
	extent->right = MAX(extent->right, left + scaled(source, glyph->bitmap.width));
	extent->above = MAX(extent->above, top);
	extent->below = MAX(extent->below, scaled(source, glyph->bitmap.rows) - top);
}

/* Adds the glyphs of @piece, with its left edge at @pen. Returns the line, which may have moved. */
static struct shaped_line *add_glyphs(struct freetype *ft, struct shaped_line *line,
				      const struct shaped *piece, long long pen)
{
	line = realloc(line, sizeof(*line) + (line->count + piece->count) * sizeof(*line->glyphs));
	if (!line)
		errx(EXIT_FAILURE, "out of memory");

	for (const raqm_glyph_t *at = piece->glyphs; at < piece->glyphs + piece->count; at++) {
		const struct source *source = source_of(ft, at);

		line->glyphs[line->count] = (struct placed_glyph){
			.source = source,
			.index = at->index,
			.x = whole_pixels(pen + scaled(source, at->x_offset)),
			.rise = whole_pixels(scaled(source, at->y_offset)),
		};
		extend(ft, &line->extent, &line->glyphs[line->count++]);
		pen += advance_of(ft, at);
	}
	return line;
}

static size_t piece_len(const u32 *chars, size_t len)
{
	size_t end = MIN(len, MIN_PIECE_CHARS);

	while (end < MIN(len, MAX_PIECE_CHARS) && chars[end - 1] != ' ')
		end++;
	return end;
}

/* A right-to-left line grows to the left of its start. */
static struct shaped_line *shape_line(struct font *font, const struct text_line *text, int *width)
{
	struct shaped_line *line = allocate(1, sizeof(*line));
	struct freetype *ft = (struct freetype *)font;
	struct text_line part = *text;
	long long length = 0;

	for (size_t at = 0; at < text->len; at += part.len) {
		long long before = length;
		struct shaped piece;

		part.chars = text->chars + at;
		part.len = piece_len(part.chars, text->len - at);
		piece = shape(ft, &part);
		for (size_t i = 0; i < piece.count; i++)
			length += advance_of(ft, &piece.glyphs[i]);
		/* A whole pixel as the start keeps the glyphs' rounding the same both ways. */
		length = (long long)whole_pixels(length) * PIXEL;
		line = add_glyphs(ft, line, &piece, text->right_to_left ? -length : before);
		raqm_destroy(piece.raqm);
	}

	if (text->right_to_left)
		line->extent.left = MIN(line->extent.left, -whole_pixels(length));
	else
		line->extent.right = MAX(line->extent.right, whole_pixels(length));
	font->height = MAX(font->height, line->extent.above + line->extent.below);
	*width = line->extent.right - line->extent.left;
	return line;
}

static void shaped_draw(struct font *font, struct field *field, int left, int top,
			const struct shaped_line *line)
{
	const struct extent *extent = &line->extent;
	/* The baseline moves if that keeps the marks inside the line. */
	int baseline = MAX(MIN(font->baseline, font->height - extent->below), extent->above);
	struct freetype *ft = (struct freetype *)font;
	int reach = MAX_GLYPH_EMS * ft->pixels;

	for (const struct placed_glyph *at = line->glyphs; at < line->glyphs + line->count; at++) {
		int x = left - extent->left + at->x;

		if (x > -reach && x < field->width + reach)
			draw_glyph(ft, at->source, at->index, field, x, top, baseline - at->rise);
	}
}

const struct line_ops shaping_ops = {
	.fitting = shaped_fitting,
	.shape = shape_line,
	.draw = shaped_draw,
};
