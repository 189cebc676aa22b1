/* SPDX-License-Identifier: GPL-2.0-only */
/* A rectangle on any kind of panel, and what is to be shown in it. */
#ifndef LCDCTL_FIELD_H
#define LCDCTL_FIELD_H

#include "device/panel.h"
#include "layout/picture.h"

/*
 * Its units are cells on a character panel, and else pixels. Unless it @is_part,
 * it is the whole screen, and showing it replaces all that was there.
 */
struct field {
	const struct panel *panel;
	bool is_part;
	int x, y, width, height;
	int cell_width, cell_height;
	struct pixel ink, paper;
	u32 *cells;		/* on a character panel; else NULL */
	struct picture picture;	/* on a graphic one */
};

/* As the options give it, down to the last row, and blank. */
struct field field_choose(const struct options *options);
void field_blank(struct field *field);
/* On a character panel. What is outside the field is dropped. */
void field_put(struct field *field, int x, int y, u32 ch);
/* The glass gets it in one step. Of a part, only the top @height is written. */
void field_show(const struct field *field, int height);

#endif /* LCDCTL_FIELD_H */
