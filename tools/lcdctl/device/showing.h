/* SPDX-License-Identifier: GPL-2.0-only */
/* How text, bar and show put their field on the screen: for good, or as a notice that goes away. */
#ifndef LCDCTL_SHOWING_H
#define LCDCTL_SHOWING_H

#include "device/layer.h"

/* The values of --for and --top. */
struct notice {
	const char *seconds;
	bool top;
};

/**
 * struct showing - a field on the screen
 * @layer: for drawing its later frames
 * @is_notice: it goes away when the program ends
 * @is_hidden: the display did not show it at the start
 * @frame_ms: when the newest frame was due
 * @end_ms: when its time is over, or 0 if it has no limit
 */
struct showing {
	struct layer layer;
	bool is_notice, is_hidden;
	long long frame_ms, end_ms;
};

static inline bool is_notice(const struct notice *notice)
{
	return notice->seconds || notice->top;
}

/* Like layer_begin(), but a claim on the whole screen also starts a new screen. */
struct layer hold_field(const struct panel *panel, u32 kind, const struct field *field, int height);

/* Shows the first frame. If the field @moves, or is a notice, a bus error is only a warning. */
struct showing showing_begin(const struct panel *panel, const struct notice *notice,
			     const struct field *field, int height, bool moves);
/* Waits until the frame has had its @ms. Returns false if no other frame is to follow. */
bool showing_wait(struct showing *showing, long ms);
/* Ends the program, but not before a notice has had its time. */
void showing_exit(const struct showing *showing);

#endif /* LCDCTL_SHOWING_H */
