/* SPDX-License-Identifier: GPL-2.0-only */
/* A field that a program holds after it has drawn it. The driver's header has the rules. */
#ifndef LCDCTL_LAYER_H
#define LCDCTL_LAYER_H

#include "device/panel.h"

/* poll() on @fd gives POLLIN once another program has drawn there. It is -1 after layer_close(). */
struct layer {
	const struct panel *panel;
	int fd, height;
};

/* @kind is one of STLCD_LAYER_*, and @height is as for show_field(). It shows nothing yet. */
struct layer layer_open(const struct panel *panel, u32 kind, const struct field *field, int height);
/* Opens a layer, and shows the field on it. */
struct layer layer_begin(const struct panel *panel, u32 kind, const struct field *field,
			 int height);
/* Like show_field(). Once another program has drawn there, it draws nothing and returns false. */
bool layer_show(const struct layer *layer, const struct field *field);
void layer_close(struct layer *layer);

/* This is show_field() for a graphic panel. */
void show_pixels(const struct panel *panel, const struct field *field, int height);

#endif /* LCDCTL_LAYER_H */
