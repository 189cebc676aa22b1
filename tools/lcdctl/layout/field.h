/* SPDX-License-Identifier: GPL-2.0-only */
/* A rectangle on any kind of panel, and what is to be shown in it. */
#ifndef LCDCTL_FIELD_H
#define LCDCTL_FIELD_H

#include "chips.h"
#include "layout/picture.h"

#define MAX_SCALE	16
#define MAX_FONT_PIXELS	256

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
/* Exits if the field is less than @scale cells high. Returns @scale, or 1 if that is 0. */
int check_scale(const struct field *field, int scale);
/* Puts a character in a character panel's field. A position outside the field is ignored. */
void field_put(struct field *field, int x, int y, u32 ch);
void draw_test_pattern(struct field *field);

/* A grid divides a field into cells. @due_ms is when to show its changes, or 0 if it has none. */
struct grid {
	struct field field;
	int scale, columns, rows;
	long long due_ms;
};

/* On a graphic panel, @dots replace the glyph of @ch unless they are NULL. */
struct grid_cell {
	u32 ch;
	const u8 *dots;
	struct pixel fg, bg;
	bool joined;		/* the last column of dots extends into the gap */
	bool underlined;
};

struct grid grid_new(struct field field, int scale);
void grid_put(struct grid *grid, int column, int row, struct grid_cell cell);

/* A screen often arrives in several writes, so it is shown a moment after the first one. */
void grid_changed(struct grid *grid);
/* Returns a timeout for poll(). 0 means that it is time to show the grid. */
int grid_timeout_ms(const struct grid *grid);

#endif /* LCDCTL_FIELD_H */
