/* SPDX-License-Identifier: GPL-2.0-only */
/* Fonts draw characters into a field. They measure in the field's units: cells or pixels. */
#ifndef LCDCTL_FONT_H
#define LCDCTL_FONT_H

#include "layout/field.h"
#include "layout/lines.h"

#define FIRST_EMOJI	0x1f000
#define LAST_EMOJI	0x1faff

struct font;

/* The glyphs of a line. It is one block of memory, which free() releases. */
struct shaped_line;

/**
 * struct line_ops - how a font lays out a whole line, whose characters are in reading order
 * @fitting: returns how many characters fit in @width, which is at least one syllable
 * @shape: also gives the line's @width. It raises the font's height if the line needs more.
 * @draw: draws the line, with @y at its top
 */
struct line_ops {
	size_t (*fitting)(struct font *font, const struct text_line *line, int width);
	struct shaped_line *(*shape)(struct font *font, const struct text_line *line, int *width);
	void (*draw)(struct font *font, struct field *field, int x, int y,
		     const struct shaped_line *line);
};

/**
 * struct font - a font at one size
 * @height: the height of a line
 * @baseline: its distance from the top of the line; FreeType fonts only
 * @grid: lines start at multiples of this
 * @step: how far a marquee moves in one step
 * @advance: returns the distance from @ch to @next, which is 0 at the end of a line
 * @draw: draws @ch in the field's foreground colour, with @y at the top of the line
 * @has: returns whether @ch has a glyph; FreeType fonts only
 * @shaper: returns the font whose @line_ops must lay out @line, or NULL if @advance and @draw
 *	    are enough; optional
 * @line_ops: FreeType fonts only
 * @close: frees what the font owns, but not the structure itself; optional
 */
struct font {
	int height, baseline, grid, step;
	int (*advance)(struct font *font, u32 ch, u32 next);
	void (*draw)(struct font *font, struct field *field, int x, int y, u32 ch);
	bool (*has)(struct font *font, u32 ch);
	struct font *(*shaper)(struct font *font, const struct text_line *line);
	const struct line_ops *line_ops;
	void (*close)(struct font *font);
};

/* @size is in pixels with --font or --size, and otherwise a scale. 0 means the default. */
struct font *font_open(const struct field *field, const struct style *style, int size);
void font_close(struct font *font);

static inline bool wants_freetype(const struct style *style)
{
	return style->font || style->size;
}

/* Whether to pass the text on as it was written, since a system font may draw some of it. */
static inline bool wants_whole_text(const struct field *field, const struct style *style)
{
	return wants_freetype(style) || (!field->cells && (style->scale > 1 || style->fit));
}

/* Whether @ch is half of a flag, a skin tone or a tag, which are parts of a larger emoji. */
bool is_emoji_part(u32 ch);
/* Whether the look or the place of @ch, or of its neighbours, depends on the others. */
bool needs_shaping(u32 ch);

/* Opens a character panel's font, in which digits are @rows high. */
struct font *digits_open(int rows);
/* This is in a plugin. With no @name it opens the system's default font, or returns NULL. */
struct font *freetype_open(const char *name, int pixels, bool mono);

#endif /* LCDCTL_FONT_H */
