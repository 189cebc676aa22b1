/* SPDX-License-Identifier: GPL-2.0-only */
/* The windows to write so that the RAM holds the wanted picture. */
#ifndef ST7628_PLAN_H
#define ST7628_PLAN_H

#include "picture.h"

/* CASET and RASET with two parameters each, and RAMWR. */
#define ST7628_WINDOW_BYTES	7
#define ST7628_WINDOW_TRANSFERS	6
#define ST7628_MAX_WINDOWS	48

/* These are RAM coordinates, with both ends included. */
struct st7628_window {
	u8 left;
	u8 top;
	u8 right;
	u8 bottom;
};

/* @cost is in bytes of bus time. The caller may mark rows of RAM as @unchanged, to save time. */
struct st7628_plan {
	bool unchanged[ST7628_ROWS];
	unsigned int scroll;
	unsigned int cost;
	unsigned int count;
	struct st7628_window windows[ST7628_MAX_WINDOWS];
};

/* What a row of RAM must hold for the picture to show from this scroll start. */
static inline const __be16 *st7628_ram_row(const struct st7628_picture *picture, unsigned int row,
					   unsigned int scroll)
{
	return picture->pixels[(row + ST7628_ROWS - scroll) % ST7628_ROWS];
}

void st7628_plan(struct st7628_plan *plan, const struct st7628_picture *ram, unsigned int scroll,
		 const struct st7628_picture *wanted, unsigned int transfer_cost, bool may_scroll);

#endif /* ST7628_PLAN_H */
