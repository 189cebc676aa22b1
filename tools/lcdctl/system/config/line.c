// SPDX-License-Identifier: GPL-2.0-only
/* Reads a display's line, and changes its parameters. */
#include <ctype.h>

#include "system/config/line.h"

/* The PCA9633, whose address rgb_addr sets, is at 0x60 or above on all known boards. */
static bool is_usual_address(const char *name, long address)
{
	return strcmp(name, "addr") ? address >= 0x60 && address <= 0x77 :
				      is_display_address(address);
}

/*
 * i2cdetect shows an address in hexadecimal with no 0x, which the firmware would read as decimal.
 * A number that makes sense in decimal stays so, since it works in config.txt too.
 */
static const char *with_hex_prefix(const char *parameter)
{
	char *value = format("%s", parameter), *end;
	const char *name = strsep(&value, "=");
	long decimal, hex;

	if (!value || !is_one_of(name, "addr", "rgb_addr") || strlen(value) != 2 ||
	    !isxdigit((u8)value[0]) || !isxdigit((u8)value[1]))
		return parameter;

	hex = strtol(value, NULL, 16);
	decimal = strtol(value, &end, 10);
	if (*end || (is_usual_address(name, hex) && !is_usual_address(name, decimal)))
		return format("%s=%#lx", name, hex);
	if (is_usual_address(name, hex))
		warnx("%s is decimal, and means %#lx. If i2cdetect shows %s, write %s=%#lx.",
		      parameter, decimal, value, name, hex);
	return parameter;
}

const char *line_with_comma(const char *line)
{
	int name_len = strcspn(line, ",:");

	return line[name_len] ? format("%.*s,%s", name_len, line, line + name_len + 1) : line;
}

const char *line_from_user(const char *typed)
{
	char *rest = format("%s", line_with_comma(after(typed, "dtoverlay=") ?: typed));
	const char *line = strsep(&rest, ",");

	for (const char *byte = typed; *byte; byte++)
		if (iscntrl((u8)*byte))
			errx(EXIT_USAGE, "the line may have no line break or control character");
	if (kind_named(line) == KINDS || strchr(line, '/'))
		errx(EXIT_USAGE, "'%s' is not the overlay of a display. %s", line,
		     "Give a line from boards.md, such as st7066u-i2c.");

	while (rest)
		line = format("%s,%s", line, with_hex_prefix(strsep(&rest, ",")));
	return line;
}

const char *line_overlay(const char *line)
{
	return format("%.*s", (int)strcspn(line, ","), line);
}

const char *line_find(const char *line, const char *name)
{
	char *rest = format("%s", line), *parameter;

	strsep(&rest, ",");
	while ((parameter = strsep(&rest, ",")))
		if (!strcmp(parameter, name) || after(parameter, format("%s=", name)))
			return parameter;
	return NULL;
}

const char *line_without(const char *line, const char *name)
{
	char *rest = format("%s", line), *result = strsep(&rest, ","), *parameter;

	while ((parameter = strsep(&rest, ",")))
		if (!line_find(format(",%s", parameter), name))
			result = format("%s,%s", result, parameter);
	return result;
}

const char *line_set(const char *line, const char *name, long value)
{
	return format("%s,%s=%ld", line_without(line, name), name, value);
}

const char *line_toggle(const char *line, const char *name)
{
	return line_find(line, name) ? line_without(line, name) : format("%s,%s", line, name);
}

const char **parameter_names(const char *list)
{
	const char **names = allocate(strlen(list) + 2, sizeof(*names)), **name = names;
	char *rest = format("%s", list), *parameter;

	while ((parameter = strsep(&rest, ",")))
		*name++ = strsep(&parameter, "=");
	return names;
}
