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
 * Move @run, which begins zeroed, to the next stretch of changed bits. It spans
 * gaps of up to @max_gap, which are cheaper to send again than to address past.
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
