/* SPDX-License-Identifier: GPL-2.0-only */
/* A rectangle of cells, on any kind of panel. */
#ifndef LCDCTL_FIELD_H
#define LCDCTL_FIELD_H

#include "panel.h"

/* Unless it @is_part, it is the whole screen, and showing it replaces all that was there. */
struct field {
	const struct panel *panel;
	bool is_part;
	int column, row;
	int columns, rows;
};

/* As the options give it, and down to the last row. */
struct field field_choose(const struct options *options);
/* @cells has a character for each, row by row. The glass gets them in one step. */
void field_show(const struct field *field, const u32 *cells);

#endif /* LCDCTL_FIELD_H */
