/* SPDX-License-Identifier: GPL-2.0-only */
/* A field as rows and columns of cells, for a program that keeps changing them. */
#ifndef LCDCTL_GRID_H
#define LCDCTL_GRID_H

#include "layout/field.h"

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

#endif /* LCDCTL_GRID_H */
