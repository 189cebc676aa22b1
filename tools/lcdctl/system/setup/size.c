// SPDX-License-Identifier: GPL-2.0-only
/* Asks for a display's size, and takes it in the forms that shops use. */
#include "system/setup/setup.h"

#define MIN_COLUMNS	8
#define MAX_COLUMNS	40
#define MAX_ROWS	4

/* Takes 20x4, 20 x 4 and so on. In a name such as LCD2004, the last two digits are the height. */
static bool parse_size(const char *text, int *width, int *height)
{
	int count = sscanf(text + strcspn(text, "0123456789"), "%5d%*[^0-9]%3d", width, height);

	if (count == 1) {
		*height = *width % 100;
		*width /= 100;
	}
	return count >= 1 && *width && *height;
}

static const char *ask_characters(const char *line)
{
	const char *answer;
	int a, b;

	while ((answer = ask_text("How many columns and rows does it have, such as 20x4?"))) {
		/* Some shops give the rows first, as in 4x20. */
		if (!parse_size(answer, &a, &b))
			puts("Give two numbers: the characters in a row, and then the rows.");
		else if (MAX(a, b) < MIN_COLUMNS || MAX(a, b) > MAX_COLUMNS || MIN(a, b) > MAX_ROWS)
			printf("A display has %d to %d columns and up to %d rows, not %dx%d.\n",
			       MIN_COLUMNS, MAX_COLUMNS, MAX_ROWS, a, b);
		else
			return line_set(line_set(line, "display_width", MAX(a, b)),
					"display_height", MIN(a, b));
	}
	return NULL;
}

static const char *ask_pixels(const char *line)
{
	const char *answer;
	int width, height;

	while ((answer = ask_text("How many pixels wide and high is it, such as 128x32?"))) {
		if (parse_size(answer, &width, &height))
			return line_set(line_set(line, "width", width), "height", height);
		puts("Give two numbers: the width, and then the height.");
	}
	return NULL;
}

const char *ask_size(const char *line)
{
	return kind_named(line) == CHARACTER ? ask_characters(line) : ask_pixels(line);
}
