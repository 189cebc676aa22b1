/* SPDX-License-Identifier: GPL-2.0-only */
/* The cheapest writes that turn what the RAM holds into the wanted picture. */
#ifndef ST7567_PLAN_H
#define ST7567_PLAN_H

#include <linux/bitops.h>

#include "picture.h"

/* Page, and the column's two halves. */
#define ST7567_ADDRESS_BYTES	3
/* Runs are at least one byte long, and further apart than an address is long. */
#define ST7567_MAX_RUNS		(ST7567_PAGES * (ST7567_COLUMNS / (ST7567_ADDRESS_BYTES + 2) + 1))

struct st7567_run {
	u8 page;
	u8 column;
	u8 len;
};

/* @cost is in bytes of bus time. */
struct st7567_plan {
	unsigned int start_line;
	unsigned int cost;
	unsigned int count;
	struct st7567_run runs[ST7567_MAX_RUNS];
};

/* What a column of RAM must hold for the picture to show from this start line. */
static inline u64 st7567_ram_column(const struct st7567_picture *picture, unsigned int column,
				    unsigned int start_line)
{
	return rol64(picture->columns[column], start_line);
}

void st7567_plan(struct st7567_plan *plan, const struct st7567_picture *ram,
		 unsigned int start_line, const struct st7567_picture *wanted,
		 unsigned int transfer_cost);

#endif /* ST7567_PLAN_H */
