/* SPDX-License-Identifier: GPL-2.0-only */
/* A field as rows and columns of cells, for a program that keeps changing them. */
#ifndef LCDCTL_GRID_H
#define LCDCTL_GRID_H

#include "layout/field.h"

/* @due_ms is when the changes are to be shown, or 0 if there are none. */
struct grid {
	struct field field;
	int scale, columns, rows;
	long long due_ms;
};

/* On a graphic panel, @dots stand in for the glyph of @ch if they are not NULL. */
struct grid_cell {
	u32 ch;
	const u8 *dots;
	struct pixel ink, paper;
	bool joined;		/* its last column of dots goes on into the gap */
	bool underlined;
};

struct grid grid_new(struct field field, int scale);
void grid_put(struct grid *grid, int column, int row, struct grid_cell cell);

/* A screen often comes in several writes, so it is shown a moment after the first. */
void grid_changed(struct grid *grid);
/* For poll(). 0 means that it is time to show it. */
int grid_timeout_ms(const struct grid *grid);

#endif /* LCDCTL_GRID_H */
