// SPDX-License-Identifier: GPL-2.0-only
/*
 * Looks for running programs that could drive a panel behind the driver's back: through i2c-dev,
 * which can force an address, or through the GPIO registers, where the kernel sees nothing.
 */
#include <limits.h>
#include <unistd.h>

#include "system/config/pins.h"
#include "system/doctor/checks.h"

/* A Pi 5 has several of the first kind. pigpio maps the registers from /dev/mem. */
#define GPIO_MEMORY	"/dev/gpiomem|/dev/gpiomem[0-9]|/dev/mem"

/* The result matches the node of the device's bus and, behind a multiplexer, of those above it. */
static char *bus_nodes(const char *device)
{
	char *path __autofree = device ? realpath(device, NULL) : NULL;
	char *rest = path, *part, *nodes = NULL;

	while ((part = strsep(&rest, "/")))
		if (matches(part, "i2c-+([0-9])"))
			nodes = nodes ? format("%s|/dev/%s", nodes, part) : format("/dev/%s", part);
	return nodes;
}

static bool uses_header_gpios(struct node *root, const struct node *node)
{
	for (const struct pin_use *use = pin_uses(root); use; use = use->next)
		if (use->device == node && use->role == PIN_GPIO)
			return true;
	return false;
}

static char *open_file(const char *process, const char *nodes)
{
	char target[PATH_MAX];

	for (char **link = find_paths(format("%s/fd/*", process)); *link; link++) {
		ssize_t len = readlink(*link, target, sizeof(target) - 1);

		target[MAX(len, 0)] = '\0';
		if (matches(target, nodes))
			return format("%s", target);
	}
	return NULL;
}

/* A program may close the file once it has mapped the registers. */
static char *mapped_file(const char *process, const char *nodes)
{
	char *maps __autofree = read_file(format("%s/maps", process), MAX_LIST_BYTES, NULL);
	char *rows = maps, *row;

	while ((row = strsep(&rows, "\n")))
		if (strchr(row, '/') && matches(strchr(row, '/'), nodes))
			return format("%s", strchr(row, '/'));
	return NULL;
}

/* The arguments are never read, since they may hold a password and reports are made public. */
static char *name_of(const char *process)
{
	char *name = read_attribute(process, "comm");

	for (char *at = name; at && *at; at++)
		if (*at < ' ' || *at > '~')
			*at = '?';
	return name;
}

/* Only root can see the files of other users' processes. */
static void note_users(const struct panel *panel, const char *nodes, const char *what)
{
	for (char **process = find_paths("/proc/[0-9]*"); *process; process++) {
		char *file = open_file(*process, nodes) ?: mapped_file(*process, nodes);
		char *name = file ? name_of(*process) : NULL;
		int id = atoi(after(*process, "/proc/"));

		if (name && id != getpid())
			note(format("%s (process %d) has %s open, which %s %s. %s", name, id, file,
				    what, panel->name,
				    "If that program also drives this display, stop it"));
	}
}

void check_rivals(const struct panel *panel, struct node *root, const struct node *node)
{
	const struct node *backpack = node_with_phandle(root, node_cell(node, "enable-gpios"));
	const struct node *chip = node_property(node, "enable-gpios") ? backpack : node;
	const char *nodes = bus_nodes(device_at("i2c", node_path(chip)));

	if (nodes)
		note_users(panel, nodes, "is the I2C bus of");
	if (uses_header_gpios(root, node))
		note_users(panel, GPIO_MEMORY, "can change the pins of");
}
