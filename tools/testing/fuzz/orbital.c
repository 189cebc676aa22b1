// SPDX-License-Identifier: GPL-2.0-only
#include "entry.h"
#include "layout/orbital.h"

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
	free(display.cells);
	return 0;
}
