/* SPDX-License-Identifier: GPL-2.0-only */
/* The wires of one display. Its overlay gives the GPIOs, and boards.toml gives the rest. */
#ifndef LCDCTL_WIRES_H
#define LCDCTL_WIRES_H

#include "system/config/pins.h"

#define MAX_SIGNALS	20
#define MAX_WIRES	64
#define MAX_NOTES	8

/* These stand in place of a GPIO's number. */
enum { TO_GROUND = -1, TO_3V3 = -2, TO_5V = -3, NOT_TO_PI = -4 };

/* A line that the driver uses, such as "D4". @gpio is NOT_TO_PI if the tree does not give it. */
struct signal {
	const char *name;
	int gpio;
	bool has_wire;
};

struct signals {
	struct signal all[MAX_SIGNALS];
	size_t count;
};

struct signals signals_of(struct node *root, const struct node *panel);
/* Returns NULL if the display does not use that signal. */
struct signal *signal_named(struct signals *signals, const char *name);

/**
 * struct wire - one row of the table
 * @number: the pin's number on the display, or 0 if no datasheet gives it
 * @name: the pin of the display, or of a part such as the level shifter
 * @to: a GPIO's number, or one of the values that stand in for it
 * @remark: what the wire passes through, or where it goes if not to the Pi
 */
struct wire {
	int number;
	const char *name;
	int to;
	const char *remark;
};

/* @notes ends with NULL. */
struct wires {
	const char *warning, *notes[MAX_NOTES + 1];
	struct wire all[MAX_WIRES];
	size_t count;
};

/* @line is the dtoverlay line that declared @panel. */
struct wires wires_of(struct node *root, const struct node *panel, const struct line *line);

#endif /* LCDCTL_WIRES_H */
