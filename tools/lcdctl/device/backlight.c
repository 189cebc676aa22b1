// SPDX-License-Identifier: GPL-2.0-only
/* A panel's backlight, which may be a GPIO, a backlight device or an LED. */
#include <glob.h>
#include <sys/param.h>

#include "device/panel.h"

#define PHANDLE_BYTES	4
#define MAX_LEVEL	255

static char *read_phandle(const char *directory, const char *name)
{
	char *path = format("%s/%s", directory, name);
	char *phandle = read_file(path, PHANDLE_BYTES, NULL);

	free(path);
	return phandle;
}

static bool is_its_backlight(const struct panel *panel, const char *device)
{
	char *wanted = read_phandle(panel->path, "of_node/backlight");
	char *phandle = read_phandle(device, "device/of_node/phandle");
	bool same = wanted && phandle && !memcmp(phandle, wanted, PHANDLE_BYTES);

	free(wanted);
	free(phandle);
	return same;
}

/* An LED outside the panel's node belongs to it if its current or default trigger matches. */
static bool has_its_trigger(const struct panel *panel, const char *led)
{
	char *wanted = read_attribute(panel->path, "of_node/sitronix,light-trigger");
	char *first, *choices, *chosen;
	bool found;

	if (!wanted)
		return false;

	first = read_attribute(led, "device/of_node/linux,default-trigger");
	choices = read_attribute(led, "trigger");
	chosen = format("[%s]", wanted);
	found = (first && !strcmp(first, wanted)) || (choices && strstr(choices, chosen));
	free(wanted);
	free(first);
	free(choices);
	free(chosen);
	return found;
}

/* Returns the first path that matches @pattern and passes the optional @test, or NULL. */
static char *find(const struct panel *panel, const char *pattern,
		  bool (*test)(const struct panel *panel, const char *path))
{
	glob_t found = { };
	char *path = NULL;
	size_t i;

	glob(pattern, 0, NULL, &found);
	for (i = 0; !path && i < found.gl_pathc; i++)
		if (!test || test(panel, found.gl_pathv[i]))
			path = format("%s", found.gl_pathv[i]);
	globfree(&found);
	return path;
}

static char *find_led(const struct panel *panel)
{
	char *inside = format("%s/*-light/leds/*", panel->path);
	char *led = find(panel, inside, NULL) ?:
		    find(panel, "/sys/class/leds/*", has_its_trigger);

	free(inside);
	return led;
}

bool backlight_is_missing(const struct panel *panel)
{
	return has_attribute(panel, "of_node/sitronix,light-trigger") && !find_led(panel);
}

void switch_backlight(const struct panel *panel, bool on)
{
	char *led = find_led(panel);

	write_number(panel->path, "backlight", on);
	/* An LED no longer follows the panel once somebody has written 0 to its brightness. */
	if (led && on != !!read_number(led, "brightness"))
		write_number(led, "brightness", on ? read_number(led, "max_brightness") : 0);
	free(led);
}

void set_backlight(const struct panel *panel, long percent)
{
	char *device = find(panel, "/sys/class/backlight/*", is_its_backlight) ?: find_led(panel);

	if (device && percent)
		write_number(device, "brightness",
			     (percent * read_number(device, "max_brightness") + 99) / 100);
	switch_backlight(panel, percent);
	free(device);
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
