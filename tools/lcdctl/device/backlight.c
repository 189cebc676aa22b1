// SPDX-License-Identifier: GPL-2.0-only
/* A panel's backlight, which may be a GPIO, a backlight device or an LED. */
#include "device/backlight.h"

#define MAX_LEVEL	255

static bool has_status(const struct panel *panel, const char *wanted)
{
	char *status __autofree = read_attribute(panel->path, "backlight_status");

	return status && !strcmp(status, wanted);
}

bool has_backlight(const struct panel *panel)
{
	return has_attribute(panel, "backlight");
}

bool backlight_is_missing(const struct panel *panel)
{
	return has_attribute(panel, "of_node/sitronix,light-trigger") &&
	       (!has_attribute(panel, "backlight_led") || has_status(panel, "unreachable"));
}

bool backlight_is_blanked(const struct panel *panel)
{
	return has_status(panel, "blanked");
}

bool backlight_is_lit(const struct panel *panel)
{
	char *status __autofree = read_attribute(panel->path, "backlight_status");

	return !status || !is_one_of(status, "off", "blanked");
}

void switch_backlight(const struct panel *panel, bool on)
{
	write_number(panel->path, "backlight", on);
}

void switch_backlight_on_for(const struct panel *panel, long ms)
{
	write_number(panel->path, "backlight_timer", ms);
}

void set_backlight(const struct panel *panel, long percent)
{
	const char *link = has_attribute(panel, "backlight_device") ? "backlight_device" :
								      "backlight_led";
	char *dimmer __autofree = format("%s/%s", panel->path, link);

	if (percent && has_attribute(panel, link))
		write_number(dimmer, "brightness",
			     howmany(percent * read_number(dimmer, "max_brightness"), 100));
	switch_backlight(panel, percent);
}

bool set_backlight_colour(const struct panel *panel, struct pixel colour)
{
	int levels[] = { colour.red, colour.green, colour.blue };
	int full = MAX_LEVEL, most, i;
	char *led = format("%s/backlight_led", panel->path);

	if (strcmp(read_attribute(led, "multi_index") ?: "", "red green blue"))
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
