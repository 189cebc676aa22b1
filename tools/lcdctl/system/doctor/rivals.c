// SPDX-License-Identifier: GPL-2.0-only
/*
 * Looks for running programs that could drive a panel behind the driver's back: through i2c-dev,
 * which can force an address, or through the GPIO registers, where the kernel sees nothing.
 */
#include <limits.h>
#include <unistd.h>

#include "system/config/pins.h"
#include "system/doctor/checks.h"

#define PYTHON_ADVICE	", and start it as 'python3 -m sitronix_lcd program.py' (see moving.md)"

/* Whether a program that has @file open can reach the device with this folder in sysfs. */
typedef bool reaches_t(const char *file, const char *device);

/* A Pi 5 has several numbered files. pigpio maps the registers from /dev/mem. */
static bool is_gpio_memory(const char *file, const char *device)
{
	return after(file, "/dev/gpiomem") || !strcmp(file, "/dev/mem");
}

/* The device's path names its bus and, behind a multiplexer, the buses in front of that. */
static bool is_i2c_bus(const char *file, const char *device)
{
	const char *number = after(file, "/dev/i2c-");

	return number && strstr(device, format("/i2c-%s/", number));
}

static bool uses_header_gpios(struct node *root, const struct node *node)
{
	for (const struct pin_use *use = pin_uses(root); use; use = use->next)
		if (use->device == node && use->role == PIN_GPIO)
			return true;
	return false;
}

static char *open_file(const char *process, reaches_t *reaches, const char *device)
{
	char target[PATH_MAX];

	for (char **link = find_paths(format("%s/fd/*", process)); *link; link++) {
		ssize_t len = readlink(*link, target, sizeof(target) - 1);

		target[MAX(len, 0)] = '\0';
		if (reaches(target, device))
			return format("%s", target);
	}
	return NULL;
}

/* A program may close the file once it has mapped the registers. */
static char *mapped_file(const char *process, reaches_t *reaches, const char *device)
{
	char *maps __autofree = read_file(format("%s/maps", process), MAX_LIST_BYTES, NULL);
	char *rows = maps, *row;

	while ((row = strsep(&rows, "\n")))
		if (strchr(row, '/') && reaches(strchr(row, '/'), device))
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

/* A script's process can have the script's name, so this asks which program it runs. */
static bool is_python(const char *process)
{
	char *program __autofree = realpath(format("%s/exe", process), NULL);

	return program && after(basename(program), "python");
}

/* Only root can see the files of other users' processes. */
static void note_users(const struct panel *panel, reaches_t *reaches, const char *device,
		       const char *what)
{
	for (char **process = find_paths("/proc/[0-9]*"); *process; process++) {
		char *file = open_file(*process, reaches, device) ?:
			     mapped_file(*process, reaches, device);
		char *name = file ? name_of(*process) : NULL;
		int id = atoi(after(*process, "/proc/"));

		if (name && id != getpid())
			note(format("%s (process %d) has %s open, which %s %s. %s%s", name, id,
				    file, what, panel->name,
				    "If that program also drives this display, stop it",
				    is_python(*process) ? PYTHON_ADVICE : ""));
	}
}

void check_rivals(const struct panel *panel, struct node *root, const struct node *node)
{
	const char *chip = device_at("i2c", node_path(chip_on_bus(root, node)));
	/* A backpack that was made through new_device has no node, but its panel is its child. */
	char *device __autofree = realpath(chip ?: panel->path, NULL);

	if (device)
		note_users(panel, is_i2c_bus, device, "is the I2C bus of");
	if (uses_header_gpios(root, node))
		note_users(panel, is_gpio_memory, device, "can change the pins of");
}
