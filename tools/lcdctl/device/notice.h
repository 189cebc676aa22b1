/* SPDX-License-Identifier: GPL-2.0-only */
/* A layer that leaves the screen after a time, however its program ends. */
#ifndef LCDCTL_NOTICE_H
#define LCDCTL_NOTICE_H

#include <signal.h>

#include "device/layer.h"

/**
 * struct notice - a notice on the screen
 * @layer: for drawing it
 * @end_ms: when its time is over
 * @signals: those that end it early
 * @caught: the one that did, or 0
 * @guard: a process that removes the notice if this one dies
 */
struct notice {
	struct layer *layer;
	long long end_ms;
	sigset_t signals;
	int caught;
	pid_t guard;
};

struct notice notice_begin(const struct panel *panel, long ms);
/* Sleeps for at most @ms. Returns false if the notice is over. */
bool notice_wait(struct notice *notice, long ms);
/* Gives the cells back. If a signal ended the notice, it now ends the program. */
void notice_end(struct notice *notice);

#endif /* LCDCTL_NOTICE_H */
