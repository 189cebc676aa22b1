// SPDX-License-Identifier: GPL-2.0-only
#include "system/config/pins.h"

struct pin_scan {
	struct node *root;
	const struct node *header;
	struct pin_use **end;
};

static void add_use(struct pin_scan *s, struct pin_use use, size_t cell)
{
	for (const struct setter *setter = use.property->setters; setter; setter = setter->next)
		if (setter->cell == cell && use.role != PIN_SELECT)
			use.parameter = setter->parameter;

	*s->end = memcpy(tree_allocate(sizeof(use)), &use, sizeof(use));
	s->end = &(*s->end)->next;
}

static void add_selects(struct pin_scan *s, struct pin_use use, size_t index)
{
	use.role = PIN_SELECT;
	for (use.device = use.device->child; use.device; use.device = use.device->next)
		if (node_property(use.device, "reg") && node_cell(use.device, "reg") == index &&
		    node_is_enabled(use.device))
			add_use(s, use, 0);
}

/* Each entry is a controller's phandle and its #gpio-cells, or a single 0 for a gap. */
static void add_gpios(struct pin_scan *s, const struct node *device, const struct property *list)
{
	size_t at = 0, index;

	for (index = 0; at < list->len / CELL_BYTES; index++) {
		const struct node *controller = node_with_phandle(s->root, property_cell(list, at));
		struct pin_use use = {
			.pin = property_cell(list, at + 1), .role = PIN_GPIO,
			.device = device, .property = list,
		};

		if (controller == s->header)
			add_use(s, use, at + 1);
		if (controller == s->header && !strcmp(list->name, "cs-gpios"))
			add_selects(s, use, index);
		at += 1 + (u8)node_cell(controller, "#gpio-cells");
	}
}

/* The BCM2835's binding gives pins by number. The generic binding, on a Pi 5, uses names. */
static void add_functions(struct pin_scan *s, const struct node *device, struct node *group)
{
	struct pin_use use = { .role = PIN_FUNCTION, .device = device };
	const char *name;

	for (struct node *node = group; node; node = tree_next(node, group)) {
		use.property = node_property(node, "brcm,pins");
		for (size_t i = 0; use.property && i < use.property->len / CELL_BYTES; i++) {
			use.pin = property_cell(use.property, i);
			add_use(s, use, i);
		}

		use.property = node_property(node, "pins");
		for (size_t i = 0; use.property && i < use.property->len; i += strlen(name) + 1) {
			name = use.property->value + i;
			if (sscanf(name, "gpio%u", &use.pin) == 1)
				add_use(s, use, 0);
		}
	}
}

static void add_property(struct pin_scan *s, const struct node *device, const struct property *p)
{
	struct pin_use first_cell = {
		.pin = property_cell(p, 0), .role = PIN_GPIO, .device = device, .property = p,
	};

	if (node_property(device, "gpio-hog")) {
		if (device->parent == s->header && !strcmp(p->name, "gpios"))
			add_use(s, first_cell, 0);
	} else if (!strcmp(p->name, "interrupts")) {
		if (node_with_phandle(s->root, node_cell(device, "interrupt-parent")) == s->header)
			add_use(s, first_cell, 0);
	} else if (!strcmp(p->name, "pinctrl-0")) {
		for (size_t i = 0; i < p->len / CELL_BYTES; i++) {
			struct node *group = node_with_phandle(s->root, property_cell(p, i));

			if (node_is_within(group, s->header))
				add_functions(s, device, group);
		}
	} else if (lists_gpios(p)) {
		add_gpios(s, device, p);
	}
}

struct pin_use *pin_uses(struct node *root)
{
	struct pin_use *uses = NULL;
	struct pin_scan s = { .root = root, .header = header_of(root), .end = &uses };

	for (struct node *node = root; node; node = tree_next(node, root)) {
		/* Skip labels, aliases and parameters, whose names can look like properties. */
		if (!s.header || !node_is_enabled(node) || after(node->name, "__") ||
		    !strcmp(node->name, "aliases"))
			continue;
		for (struct property *p = node->properties; p; p = p->next)
			add_property(&s, node, p);
	}
	return uses;
}

bool is_on_spi(const struct node *device)
{
	return node_property(device, "spi-max-frequency");
}

static bool is_own_select(const struct pin_use *use, const struct pin_use *host)
{
	return use->role == PIN_SELECT && host->device == use->device->parent;
}

bool pins_clash(const struct pin_use *a, const struct pin_use *b)
{
	if (a->pin != b->pin || is_own_select(a, b) || is_own_select(b, a))
		return false;
	/* A device may set up a pin and use it too. */
	if (a->device == b->device)
		return a->role == PIN_GPIO && b->role == PIN_GPIO;
	/* Clashes with other devices are found through the SPI host's own use of a chip select. */
	if (a->role == PIN_SELECT || b->role == PIN_SELECT)
		return a->role == b->role && a->device->parent == b->device->parent;

	/* Panels on one SPI bus may share their D/C line. */
	return !(a->device->parent == b->device->parent && is_on_spi(a->device) &&
		 node_kind(a->device) != KINDS && node_kind(b->device) != KINDS &&
		 !strcmp(a->property->name, "dc-gpios") && !strcmp(b->property->name, "dc-gpios"));
}

char *offer_free_pin(const struct pin_use *uses, const struct pin_use *use, u32 held)
{
	/* Plain pins come first. The HAT's 0 and 1, I2C's 2 and 3, and the UART's are omitted. */
	static const u8 pins[] = {
		5, 6, 16, 17, 22, 23, 24, 25, 26, 27, 4, 12, 13, 18, 19, 20, 21, 7, 8, 9, 10, 11,
	};
	const struct pin_use *other;

	for (size_t i = 0; i < ARRAY_SIZE(pins); i++) {
		for (other = uses; other && other->pin != pins[i]; other = other->next)
			;
		if (other || held & BIT(pins[i]))
			continue;
		if (!use->parameter)
			return format("GPIO %d is free: move %s there", pins[i],
				      use->property->name);
		return format("GPIO %d is free: move the wire there, and set %s=%d", pins[i],
			      use->parameter, pins[i]);
	}
	return "no pin is free, so remove one of the two devices";
}
