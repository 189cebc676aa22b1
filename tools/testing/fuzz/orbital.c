// SPDX-License-Identifier: GPL-2.0-only
#include "entry.h"
#include "terminal/orbital.h"

/* A display that is given the description of another must end up the same. */
static void check_description(const struct orbital *display)
{
	struct orbital copy = orbital_new(display->columns, display->rows);
	u8 reply[ORBITAL_MAX_REPLY];
	size_t len, i;
	char *bytes;
	FILE *out = open_memstream(&bytes, &len);

	orbital_describe(display, out);
	fclose(out);
	for (i = 0; i < len; i++)
		orbital_take(&copy, bytes[i], reply);

	if (memcmp(copy.cells, display->cells, copy.columns * copy.rows) ||
	    memcmp(copy.glyphs, display->glyphs, sizeof(copy.glyphs)) ||
	    copy.column != display->column || copy.row != display->row ||
	    copy.wraps != display->wraps || copy.scrolls != display->scrolls ||
	    copy.lit != display->lit || copy.brightness != display->brightness ||
	    copy.contrast != display->contrast || copy.is_lcdd != display->is_lcdd ||
	    copy.taken != display->taken)
		abort();
	free(copy.cells);
	free(bytes);
}

/* The first two bytes give the size. */
int fuzz_one(const u8 *data, size_t size)
{
	u8 reply[ORBITAL_MAX_REPLY];
	struct orbital display;
	size_t i;

	if (size < 2)
		return 0;

	display = orbital_new(2 + data[0] % 39, 1 + data[1] % 16);
	for (i = 2; i < size; i++)
		if (orbital_take(&display, data[i], reply) > sizeof(reply))
			abort();
	check_description(&display);
	free(display.cells);
	return 0;
}
