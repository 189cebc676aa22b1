/* SPDX-License-Identifier: GPL-2.0-only */
/* A way of drawing characters in a field, and in its units. */
#ifndef LCDCTL_FACE_H
#define LCDCTL_FACE_H

#include "layout/field.h"

#define MAX_SCALE	16
#define MAX_FONT_PIXELS	256

/**
 * struct face - a font at one size. One call of free() is enough, unless it has @close.
 * @height: of a line
 * @baseline: from the top of the line; only for fonts
 * @grid: lines begin at multiples of this
 * @step: of a marquee
 * @advance: from @ch to the character after it, which at the end of a line is 0
 * @draw: in the field's ink, with @y at the top of the line
 * @has: whether @ch has a glyph; only for fonts
 * @close: optional
 */
struct face {
	int height, baseline, grid, step;
	int (*advance)(struct face *face, u32 ch, u32 next);
	void (*draw)(struct face *face, struct field *field, int x, int y, u32 ch);
	bool (*has)(struct face *face, u32 ch);
	void (*close)(struct face *face);
};

/* @size is in pixels if the options ask for a font, and else a scale. 0 is the usual one. */
struct face *face_open(const struct field *field, const struct style *style, int size);
void face_close(struct face *face);
/* Ends the program if the field is not @scale cells high. Return: it, or for 0, 1. */
int check_scale(const struct field *field, int scale);

static inline bool wants_font(const struct style *style)
{
	return style->font || style->size;
}

/* For a character panel. With more than one row, digits are that high. */
struct face *digits_open(int rows);
/* In a plugin. With no @name it is the system's usual font, or NULL if there is none. */
struct face *font_open(const char *name, int pixels, bool mono);

#endif /* LCDCTL_FACE_H */
