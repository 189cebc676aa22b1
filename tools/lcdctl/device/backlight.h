/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel's backlight, which may be a line, a backlight device or an LED. */
#ifndef LCDCTL_LIGHT_H
#define LCDCTL_LIGHT_H

#include "device/panel.h"
#include "layout/picture.h"

#define LIGHT_IS_MISSING	"the backlight's chip did not answer, or it has no driver"
#define LIGHT_ADVICE		"compare the dtoverlay line with the board's in boards.md, and reboot"

/* The device tree gives the panel an LED, but the kernel has made none of that. */
bool light_is_missing(const struct panel *panel);
void switch_backlight(const struct panel *panel, bool on);
/* 0 is off. A backlight that cannot dim is on for any other value. */
void set_backlight(const struct panel *panel, long percent);
/* Return: false if the backlight has only one colour. */
bool set_backlight_colour(const struct panel *panel, struct pixel colour);

#endif /* LCDCTL_LIGHT_H */
