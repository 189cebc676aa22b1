// SPDX-License-Identifier: GPL-2.0-only
/* Finds clashes in the tree that config.txt would give. Those that involve no panel are ignored. */
#include "system/config/pins.h"
#include "system/doctor/checks.h"

/* The GPIO at each physical pin from 28 on, or 0. Such numbers cannot be GPIOs of the header. */
static const u8 gpio_at_position[] = {
	[29] = 5, [31] = 6, [32] = 12, [33] = 13, [35] = 19, [36] = 16, [37] = 26, [38] = 20,
	[40] = 21,
};

static const struct line *line_of(const struct node *node, const char *name)
{
	const struct property *property = node_property(node, name);

	return property ? property->line : NULL;
}

/* Returns the line that declared or else enabled a device, or NULL if the board's tree did. */
static const struct line *origin(const struct node *device)
{
	const struct line *line = NULL;

	for (; device && !line; device = device->parent)
		line = line_of(device, "compatible") ?: line_of(device, "status");
	return line;
}

static const struct line *use_origin(const struct pin_use *use)
{
	return origin(use->device) ?: use->property->line;
}

/* Whether this is a panel, its backlight or expander, or the bus that one of those is on. */
static bool is_ours(const struct node *device)
{
	for (const struct node *child = device->child; child; child = child->next)
		if (node_property(child, "reg") && line_kind(line_of(child, "compatible")) != KINDS)
			return true;
	return line_kind(line_of(device, "compatible")) != KINDS;
}

static char *describe_line(const struct line *line)
{
	if (!line)
		return "the board itself";
	return format("%s%s (%s)", line->directive == DTPARAM ? "dtparam=" : "", line->name,
		      line_location(line));
}

static char *describe_use(const struct pin_use *use)
{
	const char *owner = describe_line(use_origin(use));

	if (use->role == PIN_SELECT)
		return format("the chip select of %s", owner);
	if (use->parameter)
		return format("%s of %s", use->parameter, owner);
	return format("%s of %s, for %s", use->role == PIN_GPIO ? use->property->name : "a pin",
		      use->device->name, owner);
}

static bool is_movable(const struct pin_use *use)
{
	return use->parameter && use->role == PIN_GPIO;
}

static char *advise(const struct pin_use *uses, const struct pin_use *a, const struct pin_use *b)
{
	if (a->role == PIN_SELECT)
		return "give the display another chip select, for example with spi0-1";

	/* Prefer to move the panel's pin. If both are panels' pins, move the later one. */
	if (is_movable(b) && (is_ours(b->device) || !is_movable(a)))
		return offer_free_pin(uses, b, 0);
	if (is_movable(a))
		return offer_free_pin(uses, a, 0);
	return "both have fixed pins, so use another bus or PWM channel, or remove one device";
}

/* A device that both configures a pin and uses it is reported only once. */
static bool is_repeat(const struct pin_use *uses, const struct pin_use *use)
{
	for (; uses && use->role == PIN_FUNCTION; uses = uses->next)
		if (uses->role == PIN_GPIO && uses->pin == use->pin &&
		    (uses->device == use->device ||
		     (uses->device->parent == use->device && !is_ours(uses->device))))
			return true;
	return false;
}

static void check_clashes(const struct boot *boot, const struct pin_use *uses)
{
	for (const struct pin_use *a = uses; a; a = a->next) {
		for (const struct pin_use *b = a->next; b; b = b->next) {
			if (!pins_clash(a, b) || !(is_ours(a->device) || is_ours(b->device)) ||
			    is_repeat(uses, a) || is_repeat(uses, b) ||
			    (boot->from_running && !(use_origin(a) && use_origin(b))))
				continue;
			report(format("GPIO %u is used twice: as %s and as %s", a->pin,
				      describe_use(a), describe_use(b)), advise(uses, a, b));
		}
	}
}

static void check_on_header(const struct pin_use *use)
{
	u8 meant = use->pin < ARRAY_SIZE(gpio_at_position) ? gpio_at_position[use->pin] : 0;

	if (use->pin < HEADER_GPIOS || !use->parameter || !is_ours(use->device))
		return;

	report(format("%s is GPIO %u, which is not on the header", describe_use(use), use->pin),
	       meant ? format("use GPIO numbers here: physical pin %u is %s=%u", use->pin,
			      use->parameter, meant) :
		       format("give a GPIO number from 0 to %d", HEADER_GPIOS - 1));
}

static void check_select(const struct node *panel, const struct pin_use *uses)
{
	const struct pin_use *use = uses;

	while (use && (use->device != panel || use->role != PIN_SELECT))
		use = use->next;
	if (!use && node_property(panel->parent, "cs-gpios"))
		report(format("%s wants chip select %u, which %s does not have",
			      describe_line(origin(panel)), node_cell(panel, "reg"),
			      panel->parent->name),
		       "load the bus's overlay with more of them, such as spi0-2cs or spi1-3cs");
}

/* A multiplexer passes on to its channels all that is sent on the bus in front of it. */
static bool is_reached_from(const struct node *device, const struct node *bus)
{
	const struct node *channel = device->parent;

	return channel && (channel == bus ||
			   (channel->parent && is_reached_from(channel->parent, bus)));
}

static void check_address(struct node *root, const struct node *device)
{
	bool later = false;

	for (const struct node *other = root; other; other = tree_next(other, root)) {
		later |= other == device;
		if (other == device || !node_is_enabled(other) || !origin(other) ||
		    !node_property(other, "reg") || (later && is_ours(other)) ||
		    node_cell(other, "reg") != node_cell(device, "reg"))
			continue;
		if (!is_reached_from(other, device->parent) &&
		    !is_reached_from(device, other->parent))
			continue;
		report(format("I2C address %#x is used twice: by %s and by %s",
			      node_cell(device, "reg"), describe_line(origin(other)),
			      describe_line(origin(device))),
		       "set one to another address with its jumpers, and add addr=");
	}
}

void check_wiring(const struct boot *boot, const char *board)
{
	const struct pin_use *uses = pin_uses(boot->tree), *use;

	check_clashes(boot, uses);
	/* A Compute Module brings out more pins than the header has. */
	for (use = uses; use && !strstr(board, "Compute Module"); use = use->next)
		check_on_header(use);

	for (struct node *node = boot->tree; node; node = tree_next(node, boot->tree)) {
		if (!node_property(node, "reg") || line_kind(line_of(node, "compatible")) == KINDS)
			continue;
		if (is_on_spi(node))
			check_select(node, uses);
		else
			check_address(boot->tree, node);
	}
}
