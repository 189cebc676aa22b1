/* SPDX-License-Identifier: GPL-2.0-only */
/* Drawing on a display. Each call changes the screen in one step, and waits until it shows. */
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
/* Draws at the framebuffer's current depth, in the frame that is showing. */
void show_picture(const struct panel *panel, const struct picture *picture, int left, int top);
/* What a graphic display shows, whoever drew it. A mono pixel that is turned on is white. */
struct picture read_screen(const struct panel *panel);

#endif /* LCDCTL_OUTPUT_H */
