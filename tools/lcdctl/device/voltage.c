// SPDX-License-Identifier: GPL-2.0-only
#include <ctype.h>

#include "device/voltage.h"

static bool is_rated(const struct panel *panel)
{
	return has_attribute(panel, "max_rated_contrast");
}

static double read_volts(const struct panel *panel, const char *name)
{
	return read_number(panel->path, name) / 1000.0;
}

long max_rated_contrast(const struct panel *panel)
{
	return read_number(panel->path, is_rated(panel) ? "max_rated_contrast" : "max_contrast");
}

char *voltage_rating(const struct panel *panel)
{
	char *compatible __autofree = read_attribute(panel->path, "of_node/compatible");
	char *comma = compatible ? strchr(compatible, ',') : NULL;

	if (!is_rated(panel))
		return NULL;

	/* A compatible is the vendor, a comma and the part number in small letters. */
	for (char *letter = comma; letter && *letter; letter++)
		*letter = toupper(*letter);
	return format("the %s is rated for %g to %g V", comma ? comma + 1 : "display",
		      read_volts(panel, "rated_min_millivolts"),
		      read_volts(panel, "rated_max_millivolts"));
}

char *voltage_warning(const struct panel *panel)
{
	char *rating __autofree = voltage_rating(panel);

	if (!rating || read_number(panel->path, "contrast") <= max_rated_contrast(panel))
		return NULL;
	return format("the LCD voltage is %.2f V, but %s", read_volts(panel, "lcd_millivolts"),
		      rating);
}
