// SPDX-License-Identifier: GPL-2.0-only
#include "../graphic/runs.h"
#include "plan.h"

/* Every fifth row is compared, since 5 shares no factor with the usual heights of a text line. */
#define SAMPLE_ROWS	5

static void plan_runs(struct st7567_plan *plan, const struct st7567_change *change,
		      unsigned int start_line, unsigned int run_cost)
{
	unsigned long changed[ST7567_PAGES][ST7567_ROW_LONGS] = { };
	unsigned int y, page, i;

	for (y = 0; y < change->rows; y++) {
		unsigned int row = (y + start_line) % ST7567_ROWS;

		for (i = 0; i < ST7567_ROW_LONGS; i++)
			changed[row / ST7567_PAGE_ROWS][i] |=
				change->ram->rows[row][i] ^ change->wanted->rows[y][i];
	}

	plan->start_line = start_line;
	plan->cost = 0;
	plan->count = 0;
	for (page = 0; page < ST7567_PAGES; page++) {
		struct stlcd_run run = { };

		while (stlcd_next_run(changed[page], ST7567_COLUMNS, run_cost, &run)) {
			plan->runs[plan->count++] =
				(struct st7567_run){ page, run.start, run.end - run.start };
			plan->cost += run_cost + run.end - run.start;
		}
	}
}

static unsigned long fold_row(const unsigned long *row)
{
	unsigned long folded = 0;
	unsigned int i;

	for (i = 0; i < ST7567_ROW_LONGS; i++)
		folded = 3 * folded + row[i];
	return folded;
}

/* This is only a guess, whose real cost is checked afterwards, so a sample of rows is enough. */
static unsigned int closest_start_line(const struct st7567_change *change)
{
	unsigned int y, row, best = change->start_line;
	unsigned long held[ST7567_ROWS];
	u8 votes[ST7567_ROWS] = { };

	for (row = 0; row < ST7567_ROWS; row++)
		held[row] = fold_row(change->ram->rows[row]);

	for (y = 0; y < change->rows; y += SAMPLE_ROWS) {
		unsigned long wanted = fold_row(change->wanted->rows[y]);

		for (row = 0; row < ST7567_ROWS; row++) {
			unsigned int line = (row - y) % ST7567_ROWS;

			if (held[row] == wanted && ++votes[line] > votes[best])
				best = line;
		}
	}
	return best;
}

/* Scrolling is detected by comparing the pictures, so it works for any program. */
void st7567_plan(struct st7567_plan *plan, const struct st7567_change *change)
{
	unsigned int run_cost = ST7567_ADDRESS_BYTES + 2 * change->transfer_cost;
	unsigned int unscrolled, line;

	plan_runs(plan, change, change->start_line, run_cost);
	unscrolled = plan->cost;
	line = unscrolled > run_cost + ST7567_COLUMNS ? closest_start_line(change) :
							change->start_line;
	if (line == change->start_line)
		return;

	/* The picture jumps until the new rows arrive, so a small saving is not worth it. */
	plan_runs(plan, change, line, run_cost);
	plan->cost += 1 + change->transfer_cost;
	if (plan->cost > unscrolled * 3 / 4)
		plan_runs(plan, change, change->start_line, run_cost);
}

void st7567_note_plan(const struct st7567_plan *plan, const struct st7567_change *change)
{
	unsigned int y;

	for (y = 0; y < change->rows; y++)
		bitmap_copy(change->ram->rows[(y + plan->start_line) % ST7567_ROWS],
			    change->wanted->rows[y], ST7567_COLUMNS);
}
