// SPDX-License-Identifier: GPL-2.0-only
/* The facts about this machine that a maintainer needs, without those that identify it. */
#include <ctype.h>
#include <sys/utsname.h>

#include "system/doctor/checks.h"

#define SHORT_SERIAL_DIGITS	8

static void print_system(const struct utsname *system)
{
	char *release = read_file("/etc/os-release", MIB, NULL);
	char *name = strstr(release ?: "", "PRETTY_NAME=");

	printf("lcdctl: " VERSION "\n");
	printf("Model: %s\n", read_attribute(RUNNING_TREE, "model") ?: "unknown");
	printf("Kernel: %s %s, with %d-bit programs\n", system->release, system->machine, LONG_BIT);
	printf("System: %s\n", name ? strtok(strchr(name, '=') + 1, "\"\n") ?: "" : "unknown");
}

/* Other devices' parameters can hold private data, such as a network address. */
static void print_lines(const struct line *line)
{
	bool is_ours = false;

	puts("\nLines of config.txt:");
	for (; line; line = line->next) {
		const char *parameters = line->parameters;

		if (line->directive == DTOVERLAY)
			is_ours = line_kind(line) != KINDS;
		if (!is_ours && !after(parameters ?: "", "i2c") && !after(parameters ?: "", "spi"))
			parameters = NULL;
		if (line->directive > DTPARAM || (line->directive == DTPARAM && !parameters))
			continue;

		if (line->directive == DTOVERLAY)
			printf("  dtoverlay=%s%s%s", line->name, parameters ? "," : "",
			       parameters ?: "");
		else
			printf("  dtparam=%s", parameters);
		if (filters_text(&line->filters))
			printf("  (under %s)", filters_text(&line->filters));
		putchar('\n');
	}
}

static void print_files(const char *folder, const char *names)
{
	for (char **path = find_paths(format("%s/{%s}", folder, names)); *path; path++) {
		const char *name = strrchr(*path, '/') + 1;

		printf("  %s: %s\n", name, read_attribute(folder, name) ?: "cannot be read");
	}
}

static void print_panel(const struct panel *panel)
{
	printf("\nDisplay %s: %s, %dx%d, %s\n", panel->name,
	       read_attribute(panel->path, "of_node/compatible") ?: "not in the device tree",
	       panel->width, panel->height, panel->bound ? panel->node ?: "no node" : "no driver");
	print_files(panel->path, "bus_type,rom,encoding,contrast,max_contrast,invert,dither,idle");
	print_files(panel->path, "partial,backlight,refresh,replug_check,shutdown,blanked,owner");
	print_files(panel->path, "lcd_millivolts");
	print_files(format("/sys/kernel/debug/sitronix-lcd/%s", panel->name),
		    "flushes,bus_bytes,errors,recoveries");
}

static bool is_about_displays(const char *message)
{
	bool is_ours = strstr(message, "sitronix") || strstr(message, "charlcd");

	for (enum kind kind = 0; kind < KINDS; kind++)
		is_ours |= !!strstr(message, chip_names[kind]);
	return is_ours && !strstr(message, "command line");
}

static void print_messages(void)
{
	char *log = kernel_log(), *line;

	puts(*log ? "\nThe drivers' messages:" : "\nUse sudo to get the drivers' messages.");
	while ((line = strsep(&log, "\n")))
		if (is_about_displays(line))
			printf("  %s\n", strchr(line, '[') ?: line);
}

void print_facts(const struct config *config, const struct panel *panels, size_t count)
{
	struct utsname system;

	uname(&system);
	print_system(&system);
	print_lines(config->lines);
	for (size_t i = 0; i < count; i++)
		print_panel(&panels[i]);
	print_messages();
}

/* A name must stand alone, or a host called "pi" would spoil "spi0.0". */
static char *hide(char *text, const char *secret, const char *stand_in, bool whole_word)
{
	size_t len = strlen(secret);

	for (char *at = text; len && (at = strcasestr(at, secret)); at++) {
		if (whole_word && ((at > text && isalnum((u8)at[-1])) || isalnum((u8)at[len])))
			continue;
		return format("%.*s%s%s", (int)(at - text), text, stand_in,
			      hide(at + len, secret, stand_in, whole_word));
	}
	return text;
}

char *without_identity(char *text, const struct config *config)
{
	const char *serial = read_attribute(RUNNING_TREE, "serial-number") ?: "";
	struct utsname system;

	for (const struct line *line = config->lines; line; line = line->next)
		text = hide(text, line->filters.of_type[FILTER_SERIAL] ?: "", "SERIAL", false);
	text = hide(text, serial, "SERIAL", false);
	if (strlen(serial) > SHORT_SERIAL_DIGITS)
		text = hide(text, strchr(serial, '\0') - SHORT_SERIAL_DIGITS, "SERIAL", false);

	uname(&system);
	return hide(text, system.nodename, "HOST", true);
}
