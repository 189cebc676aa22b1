/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel's backlight. The driver holds its state, and these functions only ask for changes. */
#ifndef LCDCTL_BACKLIGHT_H
#define LCDCTL_BACKLIGHT_H

#include "device/panel.h"

#define BACKLIGHT_IS_MISSING	"the backlight's chip did not answer, or it has no driver"
#define BACKLIGHT_ADVICE \
	"compare the dtoverlay line with the board's in boards.md, and reboot"

bool has_backlight(const struct panel *panel);
/* Whether the device tree gives the panel an LED that has no driver or does not answer. */
bool backlight_is_missing(const struct panel *panel);
/* A backlight that cannot be switched counts as lit. */
bool backlight_is_lit(const struct panel *panel);
/* Whether it is switched on, but dark because the display is blanked. */
bool backlight_is_blanked(const struct panel *panel);

/* The rest need has_backlight(). */
void switch_backlight(const struct panel *panel, bool on);
/* Returns at once. The driver turns it off after @ms, unless another request comes first. */
void switch_backlight_on_for(const struct panel *panel, long ms);
/* 0 turns it off. Any other value turns on a backlight that cannot dim. */
void set_backlight(const struct panel *panel, long percent);
/* Returns false if the backlight has only one colour. */
bool set_backlight_colour(const struct panel *panel, struct pixel colour);

#endif /* LCDCTL_BACKLIGHT_H */
