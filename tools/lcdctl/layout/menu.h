/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_MENU_H
#define LCDCTL_MENU_H

#include "layout/canvas.h"

/* @title may be NULL. @top is the first item that shows, and follows @selected. */
struct menu {
	const char *title;
	char **items;
	int count, selected, top;
};

/* On a display of one row, this leaves the title out. */
void menu_draw(struct menu *menu, struct canvas *canvas);

#endif /* LCDCTL_MENU_H */
