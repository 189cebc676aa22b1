// SPDX-License-Identifier: GPL-2.0-only
/* Backpacks connect the display to their chip's pins in different ways. No read can tell which. */
#include "system/setup/setup.h"

/* The overlay's preset for each pin mapping. The usual backpack needs none. */
static const char *const mappings[] = { "", "mjkdz", "mcp23008", "adafruit-plate" };
/* The mappings of a PCF8574 come first. Only that chip can have an address from 0x38. */
#define PCF8574_MAPPINGS	2

size_t backpack_mapping(const char *line)
{
	size_t mapping = ARRAY_SIZE(mappings) - 1;

	while (mapping && !line_find(line, mappings[mapping]))
		mapping--;
	return mapping;
}

const char *backpack_next_mapping(const char *line, const struct panel *panel)
{
	const char *at = strchr(panel->name, '@');
	long address = at ? strtol(at + 1, NULL, 16) : 0;
	size_t count = address > LAST_MCP_ADDRESS ? PCF8574_MAPPINGS : ARRAY_SIZE(mappings);
	size_t next = (backpack_mapping(line) + 1) % count;

	if (!after(line, "st7066u-i2c") || !address)
		return NULL;

	for (size_t i = 1; i < ARRAY_SIZE(mappings); i++)
		line = line_without(line, mappings[i]);
	/* A preset has an address of its own, so the one that the user confirmed must follow it. */
	line = line_without(line, "addr");
	return format("%s%s%s%s,addr=%#lx", line_overlay(line), next ? "," : "", mappings[next],
		      strchrnul(line, ','), address);
}

const char *backpack_other_backlight(const char *line)
{
	/* A clone of the plate has one backlight, on a pin that the original does not use. */
	if (line_find(line, "adafruit-plate") && !line_find(line, "pin_bl"))
		return format("%s,pin_bl=5,bl_active_low", line);
	if (line_find(line, "bl_active_low"))
		return line_without(line, "bl_active_low");
	return line_set(line, "bl_active_low",
			!line_find(line, "mjkdz") && !line_find(line, "lcm1602"));
}
