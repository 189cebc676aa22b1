/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Overlays, as a Pi's firmware treats them. libfdt's own way of applying one knows
 * neither parameters nor dormant fragments.
 */
#ifndef LCDCTL_OVERLAY_H
#define LCDCTL_OVERLAY_H

#include "bootconfig/tree.h"

/* The first two return NULL, or the label or path that @base lacks. */
const char *overlay_link(struct node *overlay, struct node *base);
/*
 * Takes @overlay apart. Where a device is declared a second time, @rivals says whether
 * the two lines mean two devices. If so both are kept, and their pins clash.
 */
const char *overlay_merge(struct node *overlay, struct node *base,
			  bool (*rivals)(const struct line *first, const struct line *second));

/* @tree is a linked overlay, or the board's tree. */
static inline struct property *parameter_find(const struct node *tree, const char *name)
{
	return node_property(node_child(tree, "__overrides__"), name);
}

/* Return: false if the value does not suit it, or its definition cannot be understood. */
bool parameter_apply(struct node *tree, const struct property *parameter, const char *value,
		     const struct line *line);
/* Gives the properties their knobs. */
void parameters_note(struct node *tree);

#endif /* LCDCTL_OVERLAY_H */
