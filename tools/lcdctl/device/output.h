/* SPDX-License-Identifier: GPL-2.0-only */
/* Drawing on a display. Each call updates the screen in one step, and waits for that. */
#ifndef LCDCTL_OUTPUT_H
#define LCDCTL_OUTPUT_H

#include "device/panel.h"
#include "layout/field.h"

static inline struct field panel_field(const struct panel *panel, const struct style *style)
{
	return field_new(panel->kind, panel->width, panel->height, style);
}

/* If the field is only a part of the screen, only its top @height cells or pixels are written. */
void show_field(const struct panel *panel, const struct field *field, int height);
/* Draws into the visible frame of the framebuffer, at its current depth. */
void show_picture(const struct panel *panel, const struct picture *picture, int left, int top);
/* Reads what a graphic display shows, whoever drew it. A mono pixel that is on is white. */
struct picture read_screen(const struct panel *panel);

#endif /* LCDCTL_OUTPUT_H */
