// SPDX-License-Identifier: GPL-2.0-only
/* Parses colour names and hex colours. */
#include "layout/picture.h"

/* These are the CSS colours, except that green has full strength. */
static const char *const names[][2] = {
	{ "black", "000" }, { "white", "fff" }, { "red", "f00" }, { "green", "0f0" },
	{ "blue", "00f" }, { "yellow", "ff0" }, { "cyan", "0ff" }, { "magenta", "f0f" },
	{ "orange", "ffa500" }, { "purple", "800080" }, { "navy", "000080" },
	{ "gray", "808080" }, { "grey", "808080" },
};

struct pixel parse_colour(const char *text)
{
	/* In a shell, # starts a comment, so it may be left out. */
	const char *digits = after(text, "#") ?: text;
	unsigned long value;
	size_t len, i;

	for (i = 0; i < ARRAY_SIZE(names); i++)
		if (!strcasecmp(text, names[i][0]))
			digits = names[i][1];

	len = strspn(digits, "0123456789abcdefABCDEF");
	if (digits[len] || (len != 3 && len != 6))
		errx(EXIT_USAGE, "'%s' is not a colour; try a name such as red, or ff8800", text);

	value = strtoul(digits, NULL, 16);
	if (len == 3)
		value = 0x11 * ((value & 0xf00) << 8 | (value & 0xf0) << 4 | (value & 0xf));
	return (struct pixel){ value >> 16, value >> 8, value, 255 };
}
