/* SPDX-License-Identifier: GPL-2.0-only */
/* Fonts draw characters into a field. They measure in the field's units: cells or pixels. */
#ifndef LCDCTL_FONT_H
#define LCDCTL_FONT_H

#include "layout/field.h"

/**
 * struct font - a font at one size
 * @height: the height of a line
 * @baseline: its distance from the top of the line; FreeType fonts only
 * @grid: lines start at multiples of this
 * @step: how far a marquee moves in one step
 * @advance: returns the distance from @ch to @next, which is 0 at the end of a line
 * @draw: draws @ch in the field's foreground colour, with @y at the top of the line
 * @has: returns whether @ch has a glyph; FreeType fonts only
 * @close: frees what the font owns, but not the structure itself; optional
 */
struct font {
	int height, baseline, grid, step;
	int (*advance)(struct font *font, u32 ch, u32 next);
	void (*draw)(struct font *font, struct field *field, int x, int y, u32 ch);
	bool (*has)(struct font *font, u32 ch);
	void (*close)(struct font *font);
};

/* @size is in pixels with --font or --size, and otherwise a scale. 0 means the default. */
struct font *font_open(const struct field *field, const struct style *style, int size);
void font_close(struct font *font);

static inline bool wants_freetype(const struct style *style)
{
	return style->font || style->size;
}

/* Opens a character panel's font, in which digits are @rows high. */
struct font *digits_open(int rows);
/* This is in a plugin. With no @name it opens the system's default font, or returns NULL. */
struct font *freetype_open(const char *name, int pixels, bool mono);

#endif /* LCDCTL_FONT_H */
