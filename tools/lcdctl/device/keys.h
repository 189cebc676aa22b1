/* SPDX-License-Identifier: GPL-2.0-only */
/* Presses from buttons, knobs and the terminal. Each press goes to one program: the newest. */
#ifndef LCDCTL_KEYS_H
#define LCDCTL_KEYS_H

#include <poll.h>

#include "device/buttons.h"
#include "device/panel.h"

#define EXIT_CANCELLED	3
#define EXIT_TIMED_OUT	4
#define NEVER		LLONG_MAX

/* For a command that asks the user. It exits with advice if nobody could answer. */
void keys_open(const struct panel *panel);
/*
 * For status, which needs no keys, and gets them only while no such command runs. Unless @awake_ms
 * is 0, it is how long a press lights a dark display.
 */
void keys_open_in_background(const struct panel *panel, long long awake_ms);
/* Leaves the buttons to other programs, except those that would then type at the login prompt. */
void keys_lend(bool lend);
/*
 * Returns a press. It returns PRESS_NONE at @until_ms, when one of the @others is ready, and
 * sometimes sooner. A press on a dark display only turns its backlight on.
 */
enum press keys_wait(long long until_ms, struct pollfd *others, int count);

/* Returns 1 for a press that means "next", -1 for "previous", and otherwise 0. */
static inline int press_direction(enum press press)
{
	return (press == PRESS_DOWN || press == PRESS_RIGHT || press == PRESS_CLOCKWISE) -
	       (press == PRESS_UP || press == PRESS_LEFT || press == PRESS_ANTICLOCKWISE);
}

#endif /* LCDCTL_KEYS_H */
