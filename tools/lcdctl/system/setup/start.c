// SPDX-License-Identifier: GPL-2.0-only
/* Starts a display for the first time, and says why if that is not possible. */
#include <errno.h>
#include <linux/i2c-dev.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "device/voltage.h"
#include "system/config/pins.h"
#include "system/setup/setup.h"

static bool is_reference(const struct property *property)
{
	return lists_gpios(property) || is_one_of(property->name, "backlight", "leds", "pwms");
}

static const char *target_name(struct node *root, const struct property *reference)
{
	const struct node *target = node_with_phandle(root, property_cell(reference, 0));

	return target ? target->name : "";
}

/*
 * A dtoverlay from before April 2024 reports success, but leaves wrong references in the parts of
 * an overlay that change its own nodes. The firmware has no such fault.
 */
static bool was_loaded_wrongly(const struct verdict *planned)
{
	struct node *running = tree_from_folder(RUNNING_TREE);

	for (struct node *node = planned->panel; node; node = tree_next(node, planned->panel)) {
		const struct node *twin = node_at(running, node_path(node));

		for (const struct property *p = node->properties; p; p = p->next) {
			const struct property *loaded = node_property(twin, p->name);

			if (loaded && is_reference(p) &&
			    strcmp(target_name(planned->root, p), target_name(running, loaded)))
				return true;
		}
	}
	return false;
}

/* No transfer can tell a chip with no power from one whose two wires are swapped. The user can. */
static const char *likely_cause(bool may_ask)
{
	enum reply is_lit = REPLY_BACK;

	if (may_ask)
		is_lit = ask_yes_no("Is the backlight on, or a small LED on the board?");
	if (is_lit == REPLY_YES)
		return "The display has power, so SDA and SCL are probably swapped, or loose.\n"
		       "A level shifter also needs both of its supplies.";
	if (is_lit == REPLY_NO)
		return "The display probably has no power. Check its VCC and GND wires first.";
	return "Check that the display has power, and that SDA and SCL are not swapped.";
}

static void exit_if_silent(const char *line, const struct node *chip, bool may_ask)
{
	const char *device = wait_for_i2c_device(node_path(chip));
	int bus, own, fd;

	if (!device || sscanf(basename(device), "%d-%x", &bus, &own) != 2)
		return;

	/* Some buses cannot send an address alone. They give no evidence either way. */
	fd = open_i2c_bus(bus);
	if (fd < 0 || ioctl(fd, I2C_SLAVE_FORCE, own) || i2c_acknowledges(fd) ||
	    errno == EOPNOTSUPP) {
		close(fd);
		return;
	}

	printf("\nNothing answers at address %#x on I2C bus %d.\n", own, bus);
	for (int address = 0; address < I2C_ADDRESSES; address++) {
		if (!is_display_address(address) || ioctl(fd, I2C_SLAVE, address) ||
		    !i2c_acknowledges(fd))
			continue;
		printf("Something answers at %#x. If that is your display, run:\n", address);
		printf("  sudo lcdctl setup %s,addr=%#x\n", line_without(line, "addr"), address);
		may_ask = false;
	}
	close(fd);
	puts(likely_cause(may_ask));
	printf("Switch the Pi off, and compare each wire with: lcdctl wiring %s\n", line);
	errx(EXIT_FAILURE, "the display does not answer, so nothing was changed");
}

static const struct panel *cannot_start(const char *why)
{
	printf("\nSetup cannot try the display now.\n%s\n", why);
	puts("Setup can still save the line. The firmware then loads it at the next boot.");
	return NULL;
}

const struct panel *start_display(const char *line, const struct verdict *planned,
				  bool is_attended)
{
	const struct panel *panel;

	if (!runtime_load(line))
		return cannot_start(errno == ENOENT ? DTOVERLAY_IS_MISSING :
				    "The dtoverlay program could not load its overlay.");
	if (was_loaded_wrongly(planned)) {
		runtime_unload();
		return cannot_start("The dtoverlay program is too old: from before April 2024.");
	}

	/* A script may prepare for a display that comes later. A backpack's driver cannot wait. */
	if (is_on_i2c(planned->panel->parent))
		exit_if_silent(line, planned->panel->parent, is_attended);
	else if (is_on_i2c(planned->panel) && is_attended)
		exit_if_silent(line, planned->panel, true);

	panel = runtime_panel();
	if (!panel)
		errx(EXIT_FAILURE, "the display's driver did not start, so nothing was changed");
	if (voltage_warning(panel))
		warnx("%s", voltage_warning(panel));
	return panel;
}
