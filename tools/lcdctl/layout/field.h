/* SPDX-License-Identifier: GPL-2.0-only */
/* A rectangle on any kind of panel, and what is to be shown in it. */
#ifndef LCDCTL_FIELD_H
#define LCDCTL_FIELD_H

#include "chips.h"
#include "layout/picture.h"

/* By default, left-to-right text is aligned left and right-to-left text is aligned right. */
enum align { ALIGN_DEFAULT, ALIGN_LEFT, ALIGN_CENTER, ALIGN_RIGHT };

/* Where and how the user wants something drawn. What the user did not give is 0 or NULL. */
struct style {
	const char *row, *column, *width;	/* parsed once the panel is known */
	const char *font, *color, *background;
	enum align align;
	bool wrap, marquee, fit;
	long loops, step_ms;			/* of a marquee */
	long scale, size;
};

/*
 * The units are cells on a character panel, and pixels on a graphic one. Unless @is_partial is
 * set, the field is the whole screen, and showing it replaces everything.
 */
struct field {
	enum kind kind;
	bool is_partial;
	int x, y, width, height;
	int cell_width, cell_height;
	struct pixel fg, bg;	/* the foreground and background colours */
	u32 *cells;		/* on a character panel; otherwise NULL */
	struct picture picture;	/* on a graphic panel */
};

/* Makes a blank field on a screen of this size. It extends down to the screen's last row. */
struct field field_new(enum kind kind, int width, int height, const struct style *style);
void field_blank(struct field *field);
/* Puts a character in a character panel's field. A position outside the field is ignored. */
void field_put(struct field *field, int x, int y, u32 ch);

#endif /* LCDCTL_FIELD_H */
