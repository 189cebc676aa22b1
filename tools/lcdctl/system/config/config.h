/* SPDX-License-Identifier: GPL-2.0-only */
/* The lines of a Raspberry Pi's config.txt that affect the device tree, and their filters. */
#ifndef LCDCTL_CONFIG_H
#define LCDCTL_CONFIG_H

#include "chips.h"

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

/* The firmware ignores the rest of a line. */
#define CONFIG_LINE_LIMIT	98
#define BYTE_ORDER_MARK		"\xef\xbb\xbf"

enum directive { DTOVERLAY, DTPARAM, DEVICE_TREE, OS_PREFIX, OVERLAY_PREFIX };

/**
 * struct line - one directive
 * @next: the next line that the firmware reads
 * @file: the path of the file that it is in
 * @number: its line number, from 1
 * @directive: what comes before the equals sign
 * @name: an overlay's name, which is empty to close the last overlay; or a setting's value
 * @parameters: as NAME=VALUE,NAME; or NULL
 * @cut: the line was too long, and the fields above hold the part that the firmware reads
 * @filters: the conditions under which it applies
 */
struct line {
	struct line *next;
	const char *file;
	int number;
	enum directive directive;
	const char *name;
	const char *parameters;
	bool cut;
	struct filters filters;
};

/* Start with all fields zero except @include, which is called for each include line. */
struct config {
	struct line *lines, **end;
	struct filters filters;
	bool is_filtered;	/* an [all] here would end some filter, if only [hdmi:1] */
	void (*include)(struct config *config, const char *file);
};

/* Cuts off the white space at both ends. */
char *config_trim(char *text);
/* This modifies @text, and the resulting lines point into it. */
void config_parse(struct config *config, const char *file, char *text);
/* Returns a string such as "/boot/config.txt:3". */
char *line_location(const struct line *line);

/* Returns the kind of panel that a line's overlay is for, or KINDS. */
static inline enum kind line_kind(const struct line *line)
{
	return line && line->directive == DTOVERLAY ? kind_named(line->name) : KINDS;
}

#endif /* LCDCTL_CONFIG_H */
