/* SPDX-License-Identifier: GPL-2.0-only */
/* The cheapest writes that turn what the RAM holds into the wanted picture. */
#ifndef ST7567_PLAN_H
#define ST7567_PLAN_H

#include "picture.h"

/* An address is the page and the two halves of the column. */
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

/**
 * struct st7567_change - what there is to plan
 * @ram: what the chip holds
 * @start_line: the row of @ram that is at the top
 * @wanted: the picture, unscrolled
 * @rows: how many rows the chip scans. What the other rows of RAM hold does not matter.
 * @transfer_cost: see &struct stlcd_bus
 */
struct st7567_change {
	struct st7567_picture *ram;
	unsigned int start_line;
	const struct st7567_picture *wanted;
	unsigned int rows;
	unsigned int transfer_cost;
};

void st7567_plan(struct st7567_plan *plan, const struct st7567_change *change);
/* Updates @ram to what the chip will hold after the plan. The runs' bytes are read from there. */
void st7567_note_plan(const struct st7567_plan *plan, const struct st7567_change *change);

#endif /* ST7567_PLAN_H */
