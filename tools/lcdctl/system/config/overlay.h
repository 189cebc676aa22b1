/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Overlays are applied as a Pi's firmware does it. libfdt's fdt_overlay_apply() supports
 * neither parameters nor dormant fragments.
 */
#ifndef LCDCTL_OVERLAY_H
#define LCDCTL_OVERLAY_H

#include "system/config/tree.h"

/* These return NULL, or the label or path that @base lacks. Merging takes @overlay apart. */
const char *overlay_link(struct node *overlay, struct node *base);
const char *overlay_merge(struct node *overlay, struct node *base);

/* @tree is a linked overlay, or the board's tree. */
static inline struct property *parameter_find(const struct node *tree, const char *name)
{
	return node_property(node_child(tree, "__overrides__"), name);
}

/* Returns false if @value is not valid for the parameter, or its definition is malformed. */
bool parameter_apply(struct node *tree, const struct property *parameter, const char *value,
		     const struct line *line);
/* Records in each property which parameters set its cells. */
void record_parameters(struct node *tree);

#endif /* LCDCTL_OVERLAY_H */
