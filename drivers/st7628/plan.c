// SPDX-License-Identifier: GPL-2.0-only
#include <linux/jhash.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "plan.h"

#define ROW_BYTES	(ST7628_COLUMNS * sizeof(__be16))
/* It is not worth looking for a scroll if less than one line of text has changed. */
#define MIN_SCROLL_COST	(8 * ROW_BYTES)

static int pixel_bytes(struct st7628_window w)
{
	return (w.right - w.left + 1) * (w.bottom - w.top + 1) * sizeof(__be16);
}

static struct st7628_window join(struct st7628_window a, struct st7628_window b)
{
	return (struct st7628_window){
		min(a.left, b.left), min(a.top, b.top),
		max(a.right, b.right), max(a.bottom, b.bottom),
	};
}

/* Keeps merging @w with the window that wastes the fewest bytes, while that beats a new window. */
static void add_window(struct st7628_plan *plan, struct st7628_window w, int window_cost)
{
	for (;;) {
		int least = INT_MAX;
		unsigned int i, best = 0;

		for (i = 0; i < plan->count; i++) {
			int waste = pixel_bytes(join(plan->windows[i], w)) -
				    pixel_bytes(plan->windows[i]) - pixel_bytes(w);

			if (waste < least) {
				least = waste;
				best = i;
			}
		}
		if (least > window_cost && plan->count < ST7628_MAX_WINDOWS)
			break;
		w = join(plan->windows[best], w);
		plan->windows[best] = plan->windows[--plan->count];
	}
	plan->windows[plan->count++] = w;
}

/*
 * A run includes the gaps that are cheaper to send than to skip with a new window. The search
 * for its end starts at the far side of the longest such gap and goes backwards, so it skips
 * most pixels of a row that has changed completely.
 */
static void plan_row(struct st7628_plan *plan, const __be16 *row, const __be16 *held, int y,
		     unsigned int window_cost)
{
	int reach = window_cost / sizeof(__be16) + 1, left, right, x;

	for (left = 0; left < ST7628_COLUMNS; left++) {
		if (row[left] == held[left])
			continue;

		x = left;
		do {
			right = x;
			x = min(right + reach, ST7628_COLUMNS - 1);
			while (row[x] == held[x])
				x--;
		} while (x > right);

		add_window(plan, (struct st7628_window){ left, y, right, y }, window_cost);
		left = right + reach;
	}
}

static void plan_windows(struct st7628_plan *plan, const struct st7628_picture *ram,
			 const struct st7628_picture *wanted, unsigned int scroll,
			 unsigned int window_cost)
{
	struct st7628_window all;
	unsigned int y, i;

	plan->scroll = scroll;
	plan->count = 0;
	plan->cost = 0;
	for (y = 0; y < ST7628_ROWS; y++) {
		const __be16 *row = st7628_ram_row(wanted, y, scroll);

		if (!plan->unchanged[y] && memcmp(row, ram->pixels[y], ROW_BYTES))
			plan_row(plan, row, ram->pixels[y], y, window_cost);
	}
	if (!plan->count)
		return;

	/* Each step was the cheapest, but one window around everything may be cheaper still. */
	all = plan->windows[0];
	for (i = 0; i < plan->count; i++) {
		all = join(all, plan->windows[i]);
		plan->cost += window_cost + pixel_bytes(plan->windows[i]);
	}
	if (window_cost + pixel_bytes(all) <= plan->cost) {
		plan->windows[0] = all;
		plan->count = 1;
		plan->cost = window_cost + pixel_bytes(all);
	}
}

/* This is only a guess, whose real cost is checked afterwards, so a hash collision does no harm. */
static unsigned int closest_scroll(const struct st7628_picture *ram,
				   const struct st7628_picture *wanted)
{
	u16 held[ST7628_ROWS], rows[ST7628_ROWS];
	unsigned int scroll, y, best = 0, most = 0;

	for (y = 0; y < ST7628_ROWS; y++) {
		held[y] = jhash(ram->pixels[y], ROW_BYTES, 0);
		rows[y] = jhash(wanted->pixels[y], ROW_BYTES, 0);
	}

	for (scroll = 0; scroll < ST7628_ROWS; scroll++) {
		unsigned int same = 0;

		for (y = 0; y < ST7628_ROWS; y++)
			same += rows[y] == held[(y + scroll) % ST7628_ROWS];
		if (same > most) {
			most = same;
			best = scroll;
		}
	}
	return best;
}

void st7628_plan(struct st7628_plan *plan, const struct st7628_picture *ram, unsigned int scroll,
		 const struct st7628_picture *wanted, unsigned int transfer_cost, bool may_scroll)
{
	unsigned int window_cost = ST7628_WINDOW_BYTES + ST7628_WINDOW_TRANSFERS * transfer_cost;
	unsigned int unscrolled;

	plan_windows(plan, ram, wanted, scroll, window_cost);
	unscrolled = plan->cost;
	if (!may_scroll || unscrolled < MIN_SCROLL_COST)
		return;

	/* The picture jumps until the new rows arrive, so a small saving is not worth it. */
	plan_windows(plan, ram, wanted, closest_scroll(ram, wanted), window_cost);
	plan->cost += 2 + 2 * transfer_cost;
	if (plan->cost > unscrolled * 3 / 4)
		plan_windows(plan, ram, wanted, scroll, window_cost);
}
