// SPDX-License-Identifier: GPL-2.0-only
#include <libfdt.h>

#include "system/config/overlay.h"

static void add_to_cell(struct property *property, size_t offset, u32 addend)
{
	if (property && property->len >= CELL_BYTES && offset <= property->len - CELL_BYTES) {
		fdt32_t *cell = (fdt32_t *)(property->value + offset);

		fdt32_st(cell, fdt32_ld(cell) + addend);
	}
}

/* @places has the same shape as @node. It lists the offsets of the overlay's own phandles. */
static void move_references(struct node *node, const struct node *places, u32 distance)
{
	if (!node || !places)
		return;

	for (struct property *p = places->properties; p; p = p->next)
		for (size_t i = 0; i < p->len / CELL_BYTES; i++)
			add_to_cell(node_property(node, p->name), property_cell(p, i), distance);
	for (const struct node *child = places->child; child; child = child->next)
		move_references(node_child(node, child->name), child, distance);
}

static u32 highest_phandle(struct node *root)
{
	u32 highest = 0;

	for (struct node *node = root; node; node = tree_next(node, root))
		for (struct property *p = node->properties; p; p = p->next)
			if (!strcmp(p->name, "phandle"))
				highest = MAX(highest, property_cell(p, 0));
	return highest;
}

/* @label's value lists places as PATH:PROPERTY:OFFSET. The compiler left -1 in each. */
static void resolve_label(struct node *overlay, const struct property *label, u32 phandle)
{
	const char *place;

	for (place = label->value; place < label->value + label->len; place += strlen(place) + 1) {
		char *rest = tree_string(place, strlen(place));
		const char *path = strsep(&rest, ":"), *name = strsep(&rest, ":");

		if (rest)
			add_to_cell(node_property(node_at(overlay, path), name),
				    strtoul(rest, NULL, 10), phandle + 1);
	}
}

const char *overlay_link(struct node *overlay, struct node *base)
{
	u32 distance = highest_phandle(base);

	for (struct node *node = overlay; node; node = tree_next(node, overlay))
		add_to_cell(node_property(node, "phandle"), 0, distance);
	move_references(overlay, node_child(overlay, "__local_fixups__"), distance);

	for (struct property *p = child_properties(overlay, "__fixups__"); p; p = p->next) {
		struct node *target = node_labelled(base, p->name);

		if (!target)
			target = node_at(base, p->name);
		if (!target)
			return p->name;
		resolve_label(overlay, p, node_cell(target, "phandle"));
	}
	record_parameters(overlay);
	return NULL;
}

/*
 * Repeating an overlay changes the device that it declared. If two different overlays declare
 * the same node and one is a panel's, the user means two devices. Keep both, so their pins clash.
 */
static bool are_separate_devices(const struct node *first, const struct node *second)
{
	const struct property *a = node_property(first, "compatible");
	const struct property *b = node_property(second, "compatible");

	return a && a->line && b && node_is_enabled(first) &&
	       (line_kind(a->line) != KINDS || line_kind(b->line) != KINDS) &&
	       strcmp(a->line->name, b->line->name);
}

static void merge_node(struct node *target, struct node *source)
{
	while (source->properties) {
		struct property *property = source->properties, **end = &target->properties;

		source->properties = property->next;
		if (strcmp(property->name, "phandle"))
			node_unset(target, property->name);
		while (*end)
			end = &(*end)->next;
		*end = property;
		property->next = NULL;
	}

	while (source->child) {
		struct node *child = source->child, *twin = node_child(target, child->name);

		source->child = child->next;
		if (twin && !are_separate_devices(twin, child))
			merge_node(twin, child);
		else
			node_adopt(target, child);
	}
}

/* Later overlays may use exported labels. Merging moves nodes, so record each label's phandle. */
static void record_exports(struct node *overlay)
{
	for (struct property *p = child_properties(overlay, "__exports__"); p; p = p->next) {
		const struct property *phandle =
			node_property(node_labelled(overlay, p->name), "phandle");

		p->value = phandle ? phandle->value : p->value;
		p->len = phandle ? phandle->len : 0;
	}
}

static void add_exports(const struct node *overlay, struct node *base)
{
	struct node *symbols = node_child(base, "__symbols__");

	for (struct property *p = child_properties(overlay, "__exports__"); p; p = p->next) {
		const struct node *node = node_with_phandle(base, property_cell(p, 0));

		if (node && symbols)
			node_set(symbols, p->name, node_path(node), strlen(node_path(node)) + 1,
				 NULL);
	}
}

const char *overlay_merge(struct node *overlay, struct node *base)
{
	struct node *fragment, *body, *target;

	record_exports(overlay);

	/* Fragments whose target is inside the overlay are applied first. */
	for (fragment = overlay->child; fragment; fragment = fragment->next) {
		body = node_child(fragment, "__overlay__");
		target = node_with_phandle(overlay, node_cell(fragment, "target"));
		if (body && target && !node_is_within(target, fragment) &&
		    !node_is_within(fragment, target)) {
			merge_node(target, body);
			body->name = "__dormant__";
		}
	}

	for (fragment = overlay->child; fragment; fragment = fragment->next) {
		const char *path = node_string(fragment, "target-path");

		body = node_child(fragment, "__overlay__");
		if (!body)
			continue;
		if (path)
			target = node_at(base, path);
		else
			target = node_with_phandle(base, node_cell(fragment, "target"));
		if (!target)
			return path ?: fragment->name;
		merge_node(target, body);
	}

	add_exports(overlay, base);
	return NULL;
}
