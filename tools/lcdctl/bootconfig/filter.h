/* SPDX-License-Identifier: GPL-2.0-only */
/* config.txt's conditions, such as [pi4] and [gpio4=1]. */
#ifndef LCDCTL_FILTER_H
#define LCDCTL_FILTER_H

#include "util.h"

/* A filter replaces an earlier one of its type. Those of different types must all hold. */
enum filter_type {
	FILTER_NONE, FILTER_MODEL, FILTER_BOARD_TYPE, FILTER_SERIAL, FILTER_EDID, FILTER_GPIO,
	FILTER_TRYBOOT, FILTER_EXPRESSION, FILTER_UNKNOWN, FILTER_TYPES
};

/* What stood between the brackets, or NULL. */
struct filters {
	const char *of_type[FILTER_TYPES];
};

#define MAX_OPEN_FILTERS	6

/**
 * struct situation - one way in which the Pi may boot. It begins zeroed, but for @board.
 * @board: the device tree's model. If that is no known Pi, every model is a situation.
 * @model: which of those
 * @open: the filters met so far that only the firmware can judge, such as a pin's level
 * @count: of those
 * @holding: bit n: @open[n] holds
 * @overflowed: there were too many, and the rest were taken not to hold
 */
struct situation {
	const char *board;
	size_t model;
	const char *open[MAX_OPEN_FILTERS];
	unsigned int count;
	unsigned int holding;
	bool overflowed;
};

void filters_add(struct filters *filters, const char *text);
/* Such as "[pi4] and [gpio4=1]"; NULL if there are none. */
char *filters_text(const struct filters *filters);
bool filters_hold(const struct filters *filters, struct situation *situation);
/* Call this once all the lines have been judged. Return: false after the last situation. */
bool situation_next(struct situation *situation);

#endif /* LCDCTL_FILTER_H */
