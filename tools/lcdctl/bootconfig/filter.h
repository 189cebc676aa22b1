/* SPDX-License-Identifier: GPL-2.0-only */
/* config.txt's conditions, such as [pi4] and [gpio4=1]. */
#ifndef LCDCTL_FILTER_H
#define LCDCTL_FILTER_H

#include "util.h"

/* A filter, such as [pi4], replaces an earlier one of its type. All types must hold together. */
enum filter_type {
	FILTER_NONE, FILTER_MODEL, FILTER_BOARD_TYPE, FILTER_SERIAL, FILTER_EDID, FILTER_GPIO,
	FILTER_TRYBOOT, FILTER_EXPRESSION, FILTER_UNKNOWN, FILTER_TYPES
};

/* Each entry is the text between the brackets, or NULL. */
struct filters {
	const char *of_type[FILTER_TYPES];
};

#define MAX_UNDECIDED	6

/**
 * struct situation - one way in which the Pi may boot. Start with all but @board zero.
 * @board: the device tree's model. If that is not a known Pi, every model is tried in turn.
 * @model: the model that is being tried
 * @undecided: the filters seen so far that only the firmware can decide, such as a pin's level
 * @count: the number of those filters
 * @holding: bit n is set if @undecided[n] is assumed to hold
 * @overflowed: there were too many such filters, and the rest were assumed not to hold
 */
struct situation {
	const char *board;
	size_t model;
	const char *undecided[MAX_UNDECIDED];
	unsigned int count;
	unsigned int holding;
	bool overflowed;
};

void filters_add(struct filters *filters, const char *text);
/* Returns a string such as "[pi4] and [gpio4=1]", or NULL if there are no filters. */
char *filters_text(const struct filters *filters);
bool filters_hold(const struct filters *filters, struct situation *situation);
/* Call this after checking all the lines. Returns false after the last situation. */
bool situation_next(struct situation *situation);

#endif /* LCDCTL_FILTER_H */
