/* SPDX-License-Identifier: GPL-2.0-only */
/* Finds which of the header's pins the devices in a tree use. */
#ifndef LCDCTL_PINS_H
#define LCDCTL_PINS_H

#include "system/config/tree.h"

#define HEADER_GPIOS	28

enum pin_role {
	PIN_GPIO,	/* a GPIO, or an interrupt */
	PIN_FUNCTION,	/* in a device's pinctrl-0 */
	PIN_SELECT,	/* the chip select that an SPI host drives for this device */
};

/**
 * struct pin_use - a device's claim on a pin
 * @next: the next claim, in the tree's order
 * @pin: the GPIO's number
 * @role: what the pin is used for
 * @device: the device that uses it
 * @property: the property that holds the number
 * @parameter: the overlay parameter that sets the number, or NULL
 */
struct pin_use {
	struct pin_use *next;
	u32 pin;
	enum pin_role role;
	const struct node *device;
	const struct property *property;
	const char *parameter;
};

/* Returns the header's GPIO controller, or NULL. */
static inline struct node *header_of(struct node *root)
{
	return node_labelled(root, "gpio");
}

static inline enum kind node_kind(const struct node *node)
{
	const struct property *compatible = node_property(node, "compatible");

	return compatible ? kind_compatible(compatible->value, compatible->len) : KINDS;
}

/* Such a property is called "gpios" or "NAME-gpios". Old bindings leave out the s. */
static inline bool lists_gpios(const struct property *property)
{
	const char *dash = strrchr(property->name, '-');

	return is_one_of(dash ? dash + 1 : property->name, "gpios", "gpio");
}

struct pin_use *pin_uses(struct node *root);
bool pins_clash(const struct pin_use *a, const struct pin_use *b);
bool is_on_spi(const struct node *device);

static inline bool is_on_i2c(const struct node *device)
{
	return node_property(device, "reg") && strstr(device->parent->name, "i2c");
}

/* Returns advice on a free pin to move @use to. @held has a bit for each other pin to avoid. */
char *offer_free_pin(const struct pin_use *uses, const struct pin_use *use, u32 held);

#endif /* LCDCTL_PINS_H */
