/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef STLCD_RUNS_H
#define STLCD_RUNS_H

#include <linux/bitmap.h>

/* From @start up to, but not including, @end. */
struct stlcd_run {
	unsigned int start;
	unsigned int end;
};

/*
 * Moves @run, which must start zeroed, to the next range of changed bits. A run includes gaps
 * of up to @max_gap, since sending those again is cheaper than sending a new address.
 */
static inline bool stlcd_next_run(const unsigned long *changed, unsigned int size,
				  unsigned int max_gap, struct stlcd_run *run)
{
	unsigned int next = find_next_bit(changed, size, run->end);

	run->start = next;
	while (next < size && (next == run->start || next - run->end <= max_gap)) {
		run->end = find_next_zero_bit(changed, size, next);
		next = find_next_bit(changed, size, run->end);
	}
	return run->start < size;
}

#endif /* STLCD_RUNS_H */
