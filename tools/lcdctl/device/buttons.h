/* SPDX-License-Identifier: GPL-2.0-only */
/* The input devices of a front panel: a board's own buttons, GPIO buttons, and knobs. */
#ifndef LCDCTL_BUTTONS_H
#define LCDCTL_BUTTONS_H

#include <linux/input.h>

#include "util.h"

#define MAX_BUTTONS	16

enum press {
	PRESS_NONE, PRESS_UP, PRESS_DOWN, PRESS_LEFT, PRESS_RIGHT, PRESS_SELECT, PRESS_BACK,
	PRESS_CLOCKWISE, PRESS_ANTICLOCKWISE,
};

/**
 * struct buttons - one input device
 * @node: its path, or NULL if this entry is free
 * @fd: the open node
 * @types: it has keys that the console would take as typing
 * @repeats: the kernel repeats its keys
 * @is_ours: this program has grabbed it, so that nobody else gets its events
 * @held: the key that is down
 * @knob: the position and range of an absolute knob
 */
struct buttons {
	char *node;
	int fd;
	bool types, repeats, is_ours;
	enum press held;
	struct input_absinfo knob;
};

/* Opens those that are not in the @list yet. Returns false if permission was denied for one. */
bool buttons_find(struct buttons list[MAX_BUTTONS], long long rank);
/* Grabs the device if it is @wanted and no program of a higher @rank has it open, or lets it go. */
void buttons_share(struct buttons *buttons, long long rank, bool wanted);
/* Reads up to the next press, if there is one. It frees the entry if the device is gone. */
enum press buttons_read(struct buttons *buttons);

#endif /* LCDCTL_BUTTONS_H */
