// SPDX-License-Identifier: GPL-2.0-only
/* Finds the GPIO of each of a display's signals in the device tree. */
#include "system/config/wires.h"

#define GPIO_ENTRY_BYTES	(3 * CELL_BYTES)
#define DATA_LINES		8

static const struct {
	const char *property, *signal;
} controls[] = {
	{ "rs-gpios", "RS" }, { "rw-gpios", "R/W" }, { "enable-gpios", "E" }, { "dc-gpios", "A0" },
	{ "cs-gpios", "CS" }, { "wr-gpios", "WR" }, { "rd-gpios", "RD" }, { "reset-gpios", "RST" },
	{ "backlight-gpios", "BL" },
};

struct signal *signal_named(struct signals *signals, const char *name)
{
	for (size_t i = 0; i < signals->count; i++)
		if (!strcmp(signals->all[i].name, name))
			return &signals->all[i];
	return NULL;
}

static void add_signal(struct signals *signals, const char *name, int gpio)
{
	if (!signal_named(signals, name) && signals->count < MAX_SIGNALS)
		signals->all[signals->count++] = (struct signal){ .name = name, .gpio = gpio };
}

static int gpio_of(const struct pin_use *use)
{
	return MIN(use->pin, INT_MAX);
}

/* Returns the place of a GPIO in its property's list. */
static int index_of(const struct pin_use *uses, const struct pin_use *use)
{
	int index = 0;

	for (; uses != use; uses = uses->next)
		index += uses->property == use->property;
	return index;
}

static void add_panel_gpio(struct signals *signals, const struct pin_use *use, int index)
{
	const char *property = use->property->name;

	/* A bus of four lines uses D4 to D7. */
	if (!strcmp(property, "data-gpios")) {
		int first = DATA_LINES - use->property->len / GPIO_ENTRY_BYTES;

		add_signal(signals, tree_format("D%d", first + index), gpio_of(use));
	}
	for (size_t i = 0; i < ARRAY_SIZE(controls); i++)
		if (!strcmp(property, controls[i].property))
			add_signal(signals, index ? "E2" : controls[i].signal, gpio_of(use));
}

/* Returns the highest pin that a bus's controller drives itself. Chip selects are GPIOs. */
static int highest_bus_pin(const struct pin_use *uses, const struct node *host)
{
	u32 pins = 0, selects = 0;

	for (; uses; uses = uses->next) {
		if (uses->device != host || uses->pin >= HEADER_GPIOS)
			continue;
		if (uses->role == PIN_FUNCTION)
			pins |= BIT(uses->pin);
		else
			selects |= BIT(uses->pin);
	}
	for (int pin = HEADER_GPIOS - 1; pin > 0; pin--)
		if (pins & ~selects & BIT(pin))
			return pin;
	return NOT_TO_PI;
}

/* On every SPI and I2C controller of a Pi, the clock has the highest pin, and data the next. */
static void add_bus(struct signals *signals, int clock_pin, const char *data, const char *clock)
{
	add_signal(signals, data, clock_pin == NOT_TO_PI ? NOT_TO_PI : clock_pin - 1);
	add_signal(signals, clock, clock_pin);
}

static void add_spi(struct signals *signals, const struct pin_use *uses, const struct node *panel)
{
	add_bus(signals, highest_bus_pin(uses, panel->parent), "MOSI", "SCLK");
	while (uses && (uses->device != panel || uses->role != PIN_SELECT))
		uses = uses->next;
	if (!uses && node_property(panel->parent, "cs-gpios"))
		errx(EXIT_FAILURE, "this SPI bus has no chip select %u. %s",
		     node_cell(panel, "reg"), "Load an overlay with more, such as spi1-3cs.");
	add_signal(signals, "CS", uses ? gpio_of(uses) : NOT_TO_PI);
}

static void add_i2c(struct signals *signals, const struct pin_use *uses, const struct node *host)
{
	/* I2C0 is channel 0 of a pin multiplexer, whose pinctrl-0 has that channel's pins. */
	if (!strcmp(node_string(host->parent, "compatible") ?: "", "i2c-mux-pinctrl") &&
	    !node_cell(host, "reg"))
		host = host->parent;

	/* i2c-gpio has either sda-gpios and scl-gpios, or one list with SDA first. */
	for (const struct pin_use *use = uses; use; use = use->next) {
		if (use->device == host && lists_gpios(use->property)) {
			bool is_clock = index_of(uses, use) || after(use->property->name, "scl");

			add_signal(signals, is_clock ? "SCL" : "SDA", gpio_of(use));
		}
	}
	add_bus(signals, highest_bus_pin(uses, host), "SDA", "SCL");
}

static bool is_declared_with(const struct node *device, const struct node *panel)
{
	const struct property *compatible = node_property(device, "compatible");

	return compatible && compatible->line == node_property(panel, "compatible")->line;
}

struct signals signals_of(struct node *root, const struct node *panel)
{
	const struct pin_use *uses = pin_uses(root);
	struct signals signals = { };

	/* A backpack, or a backlight's own chip, is on I2C even though the panel is not. */
	for (const struct node *node = root; node; node = tree_next(node, root)) {
		if (!is_declared_with(node, panel) || !node_property(node, "reg"))
			continue;
		if (is_on_spi(node))
			add_spi(&signals, uses, node);
		else
			add_i2c(&signals, uses, node->parent);
	}

	/* Of the overlay's other devices, only a GPIO or PWM backlight has a pin of the Pi. */
	for (const struct pin_use *use = uses; use; use = use->next) {
		if (use->device == panel && use->role == PIN_GPIO)
			add_panel_gpio(&signals, use, index_of(uses, use));
		else if (use->device != panel && is_declared_with(use->device, panel))
			add_signal(&signals, "BL", gpio_of(use));
	}
	return signals;
}
