// SPDX-License-Identifier: GPL-2.0-only
/* A panel's backlight, which may be a GPIO, a backlight device or an LED. */
#include <glob.h>

#include "device/panel.h"

#define PHANDLE_BYTES	4
#define MAX_LEVEL	255

static bool is_its_backlight(const struct panel *panel, const char *device)
{
	char *wanted __autofree = read_file_in(panel->path, "of_node/backlight", NULL);
	char *phandle __autofree = read_file_in(device, "device/of_node/phandle", NULL);

	return wanted && phandle && !memcmp(phandle, wanted, PHANDLE_BYTES);
}

/* An LED outside the panel's node belongs to it if its current or default trigger matches. */
static bool has_its_trigger(const struct panel *panel, const char *led)
{
	char *wanted __autofree = read_attribute(panel->path, "of_node/sitronix,light-trigger");
	char *first __autofree = read_attribute(led, "device/of_node/linux,default-trigger");
	char *choices __autofree = read_attribute(led, "trigger");
	char *chosen __autofree = format("[%s]", wanted ?: "");

	return wanted &&
	       ((first && !strcmp(first, wanted)) || (choices && strstr(choices, chosen)));
}

/* Returns the first path that matches @pattern and passes the optional @test, or NULL. */
static char *find(const struct panel *panel, const char *pattern,
		  bool (*test)(const struct panel *panel, const char *path))
{
	glob_t found = { };
	char *path = NULL;

	glob(pattern, 0, NULL, &found);
	for (size_t i = 0; !path && i < found.gl_pathc; i++)
		if (!test || test(panel, found.gl_pathv[i]))
			path = format("%s", found.gl_pathv[i]);
	globfree(&found);
	return path;
}

static char *find_led(const struct panel *panel)
{
	char *inside __autofree = format("%s/*-light/leds/*", panel->path);
	char *led = find(panel, inside, NULL);

	if (!led && has_attribute(panel, "of_node/sitronix,light-trigger"))
		led = find(panel, "/sys/class/leds/*", has_its_trigger);
	return led;
}

bool backlight_is_missing(const struct panel *panel)
{
	return has_attribute(panel, "of_node/sitronix,light-trigger") && !find_led(panel);
}

void switch_backlight(const struct panel *panel, bool on)
{
	char *led __autofree = find_led(panel);

	write_number(panel->path, "backlight", on);
	/* An LED no longer follows the panel once somebody has written 0 to its brightness. */
	if (led && on != !!read_number(led, "brightness"))
		write_number(led, "brightness", on ? read_number(led, "max_brightness") : 0);
}

void set_backlight(const struct panel *panel, long percent)
{
	char *device __autofree = find(panel, "/sys/class/backlight/*", is_its_backlight);

	if (!device)
		device = find_led(panel);
	if (device && percent)
		write_number(device, "brightness",
			     (percent * read_number(device, "max_brightness") + 99) / 100);
	switch_backlight(panel, percent);
}

bool set_backlight_colour(const struct panel *panel, struct pixel colour)
{
	int levels[] = { colour.red, colour.green, colour.blue };
	int full = MAX_LEVEL, most, i;
	char *led = find_led(panel);

	if (!led || strcmp(read_attribute(led, "multi_index") ?: "", "red green blue"))
		return false;

	/* LEDs that cannot dim would all be off for a dark colour, so show its hue instead. */
	most = read_number(led, "max_brightness");
	if (most == 1)
		full = MAX(MAX(levels[0], levels[1]), MAX(levels[2], 1));
	for (i = 0; i < ARRAY_SIZE(levels); i++)
		levels[i] = (levels[i] * most + full / 2) / full;

	write_attribute(led, "multi_intensity",
			format("%d %d %d\n", levels[0], levels[1], levels[2]));
	return true;
}
