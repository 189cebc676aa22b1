/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel's backlight, which may be a GPIO, a backlight device or an LED. */
#ifndef LCDCTL_LIGHT_H
#define LCDCTL_LIGHT_H

#include "device/panel.h"
#include "layout/picture.h"

#define BACKLIGHT_IS_MISSING	"the backlight's chip did not answer, or it has no driver"
#define BACKLIGHT_ADVICE \
	"compare the dtoverlay line with the board's in boards.md, and reboot"

/* Whether the device tree gives the panel an LED for which the kernel has made no device. */
bool backlight_is_missing(const struct panel *panel);
void switch_backlight(const struct panel *panel, bool on);
/* 0 turns it off. Any other value turns on a backlight that cannot dim. */
void set_backlight(const struct panel *panel, long percent);
/* Returns false if the backlight has only one colour. */
bool set_backlight_colour(const struct panel *panel, struct pixel colour);

#endif /* LCDCTL_LIGHT_H */
