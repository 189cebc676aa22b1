// SPDX-License-Identifier: GPL-2.0-only
/* Asks the running kernel who holds a panel's pins. It may be a HAT, or a program. */
#include <fcntl.h>
#include <linux/gpio.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "system/config/pins.h"
#include "system/doctor/checks.h"

/* For each pin, the name of its user as a GPIO and of its user as another function, or NULL. */
struct holders {
	const char *line[HEADER_GPIOS];
	const char *function[HEADER_GPIOS];
};

/* This needs root, or membership of the gpio group. */
static void read_gpios(struct holders *holders, const char *chip)
{
	int fd = open(format("/dev/%s", strrchr(chip, '/') + 1), O_RDONLY | O_CLOEXEC);

	for (u32 pin = 0; fd >= 0 && pin < HEADER_GPIOS; pin++) {
		struct gpio_v2_line_info info = { .offset = pin };

		if (!ioctl(fd, GPIO_V2_GET_LINEINFO_IOCTL, &info) &&
		    (info.flags & GPIO_V2_LINE_FLAG_USED))
			holders->line[pin] = format("'%s'", *info.consumer ? info.consumer : "?");
	}
	close(fd);
}

/* This needs root. A row looks like "pin 14 (gpio14): 3f201000.serial (GPIO UNCLAIMED) ...". */
static void read_functions(struct holders *holders, const char *chip)
{
	char *controller = realpath(format("%s/..", chip), NULL), *path, *rows, *row, *owner;
	u32 pin;

	if (!controller)
		return;

	path = *find_paths(format("/sys/kernel/debug/pinctrl/%s*/pinmux-pins",
				  basename(controller)));
	rows = path ? read_file(path, MAX_LIST_BYTES, NULL) : NULL;
	while ((row = strsep(&rows, "\n"))) {
		if (!strstr(row, " function ") || sscanf(row, "pin %u", &pin) != 1 ||
		    pin >= HEADER_GPIOS || !strstr(row, "): "))
			continue;
		owner = strstr(row, "): ") + strlen("): ");
		owner = after(owner, "device ") ?: owner;
		holders->function[pin] = strsep(&owner, " ");
	}
}

/* Returns a bit for each pin that is held. */
static u32 read_holders(struct holders *holders, struct node *root)
{
	const char *chip = device_at("gpio", node_path(header_of(root)));
	u32 held = 0;

	if (!chip)
		return 0;

	read_gpios(holders, chip);
	read_functions(holders, chip);
	for (u32 pin = 0; pin < HEADER_GPIOS; pin++)
		if (holders->line[pin] || holders->function[pin])
			held |= BIT(pin);
	return held;
}

u32 held_pins(struct node *root)
{
	return read_holders(&(struct holders){ }, root);
}

void check_pin_holders(const struct panel *panel, struct node *root, const struct node *node)
{
	const struct pin_use *uses = pin_uses(root), *use;
	struct holders holders = { };
	u32 held = read_holders(&holders, root);

	for (use = uses; use; use = use->next) {
		const char *holder;

		if (use->device != node || use->role != PIN_GPIO || use->pin >= HEADER_GPIOS)
			continue;

		/* A bound panel holds its own GPIOs, and another panel may share its D/C pin. */
		holder = holders.function[use->pin];
		if (!panel->bound && strcmp(holders.line[use->pin] ?: "'dc'", "'dc'"))
			holder = holders.line[use->pin];
		if (holder && strcmp(holder, panel->name))
			report(format("%s needs GPIO %u for %s, but the kernel has given it to %s",
				      panel->name, use->pin, use->property->name, holder),
			       offer_free_pin(uses, use, held));
	}
}
