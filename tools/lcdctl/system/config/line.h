/* SPDX-License-Identifier: GPL-2.0-only */
/* A display's line, which is what follows "dtoverlay=". A parameter is NAME or NAME=VALUE. */
#ifndef LCDCTL_LINE_H
#define LCDCTL_LINE_H

#include "chips.h"

/* Reads a line as a person types it. This exits if it is not the line of a display. */
const char *line_from_user(const char *typed);
/* The firmware also takes a colon after the overlay's name. The functions below do not. */
const char *line_with_comma(const char *line);

const char *line_overlay(const char *line);
/* Returns the parameter called @name, or NULL. */
const char *line_find(const char *line, const char *name);
const char *line_without(const char *line, const char *name);
/* Puts NAME=VALUE at the end, in place of any parameter of that name. */
const char *line_set(const char *line, const char *name, long value);
/* Adds a parameter that has no value, or removes it if it is there. */
const char *line_toggle(const char *line, const char *name);
/* Returns the name of each parameter in a list that has commas between them, and then NULL. */
const char **parameter_names(const char *list);

#define I2C_ADDRESSES		0x80
#define LAST_MCP_ADDRESS	0x27

/* The PCF8574 and the MCPs have the first range. The PCF8574A and displays have the second. */
static inline bool is_display_address(long address)
{
	return (address >= 0x20 && address <= LAST_MCP_ADDRESS) ||
	       (address >= 0x38 && address <= 0x3f);
}

#endif /* LCDCTL_LINE_H */
