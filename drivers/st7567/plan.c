// SPDX-License-Identifier: GPL-2.0-only
#include "../graphic/runs.h"
#include "plan.h"

#define LOW_BIT_OF_EACH_BYTE	0x0101010101010101ULL
/* Shares no factor with the usual widths of a character cell. */
#define SAMPLE_COLUMNS		5

static void plan_runs(struct st7567_plan *plan, const struct st7567_picture *ram,
		      const struct st7567_picture *wanted, unsigned int start_line,
		      unsigned int run_cost)
{
	unsigned long changed[ST7567_PAGES][BITS_TO_LONGS(ST7567_COLUMNS)] = { };
	unsigned int column, page;

	for (column = 0; column < ST7567_COLUMNS; column++) {
		u64 bits = ram->columns[column] ^ st7567_ram_column(wanted, column, start_line);

		for (page = 0; bits; page++, bits >>= ST7567_PAGE_ROWS)
			if ((u8)bits)
				__set_bit(column, changed[page]);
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

static unsigned int nonzero_bytes(u64 bits)
{
	bits |= bits >> 4;
	bits |= bits >> 2;
	bits |= bits >> 1;
	return (bits & LOW_BIT_OF_EACH_BYTE) * LOW_BIT_OF_EACH_BYTE >> 56;
}

/* Only a guess, which is then costed properly, so some of the columns are enough. */
static unsigned int closest_start_line(const struct st7567_picture *ram,
				       const struct st7567_picture *wanted)
{
	unsigned int line, column, best = 0, fewest = UINT_MAX;

	for (line = 0; line < ST7567_ROWS; line++) {
		unsigned int bytes = 0;

		for (column = 0; column < ST7567_COLUMNS && bytes < fewest;
		     column += SAMPLE_COLUMNS)
			bytes += nonzero_bytes(ram->columns[column] ^
					       st7567_ram_column(wanted, column, line));
		if (bytes < fewest) {
			fewest = bytes;
			best = line;
		}
	}
	return best;
}

/* Scrolling is found in the pictures themselves, so it works for any program. */
void st7567_plan(struct st7567_plan *plan, const struct st7567_picture *ram,
		 unsigned int start_line, const struct st7567_picture *wanted,
		 unsigned int transfer_cost)
{
	unsigned int run_cost = ST7567_ADDRESS_BYTES + 2 * transfer_cost;
	unsigned int unscrolled;

	plan_runs(plan, ram, wanted, start_line, run_cost);
	unscrolled = plan->cost;
	if (unscrolled <= run_cost + ST7567_COLUMNS)
		return;

	/* The picture jumps until the new rows arrive, so a small saving is not worth it. */
	plan_runs(plan, ram, wanted, closest_start_line(ram, wanted), run_cost);
	plan->cost += 1 + transfer_cost;
	if (plan->cost > unscrolled * 3 / 4)
		plan_runs(plan, ram, wanted, start_line, run_cost);
}
