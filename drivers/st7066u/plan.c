// SPDX-License-Identifier: GPL-2.0-only
#include <linux/kernel.h>
#include <linux/string.h>

#include "image.h"

void st7066u_forget(struct st7066u_image *image)
{
	memset(image, ST7066U_UNKNOWN, sizeof(*image));
}

bool st7066u_has_two_lines(const struct st7066u_image *image)
{
	return image->function & (st7066u_function_set(false, true, false) ^
				  st7066u_function_set(false, false, false));
}

/* Where the counter goes after a byte at @address. */
int st7066u_address_after(const struct st7066u_image *image, unsigned int address)
{
	bool two_lines = st7066u_has_two_lines(image);
	unsigned int line_end = two_lines ? STLCD_LINE_CELLS - 1 : STLCD_DDRAM_CELLS - 1;

	if (two_lines && address == st7066u_ddram_address(line_end))
		return st7066u_ddram_address(ST7066U_SECOND_LINE);
	/* No spec says what follows the last address of either RAM. */
	if (address == st7066u_ddram_address(two_lines * ST7066U_SECOND_LINE + line_end) ||
	    address == st7066u_cgram_address(STLCD_CGRAM_BYTES - 1))
		return ST7066U_UNKNOWN;
	return address + 1;
}

/* An address costs what one cell does, so no gap is worth bridging. */
unsigned int st7066u_plan(u16 steps[ST7066U_MAX_STEPS], struct st7066u_image *shadow,
			  const struct st7066u_image *wanted, bool eight_bit)
{
	unsigned int address, count = 0;

	if (shadow->function != wanted->function) {
		/* No spec says how one line of DDRAM maps to two. */
		st7066u_forget(shadow);
		shadow->function = wanted->function;
		steps[count++] = wanted->function | st7066u_function_set(eight_bit, false, false);
	}

	/* In order of address, glyphs come before the cells that show them. */
	for (address = 0; address < ARRAY_SIZE(shadow->ram); address++) {
		int value = wanted->ram[address];

		if (value == ST7066U_UNKNOWN || value == shadow->ram[address])
			continue;
		if (shadow->counter != address)
			steps[count++] = address;
		steps[count++] = ST7066U_DATA | value;
		shadow->ram[address] = value;
		shadow->counter = st7066u_address_after(shadow, address);
	}

	if (wanted->counter != ST7066U_UNKNOWN && wanted->counter != shadow->counter) {
		shadow->counter = wanted->counter;
		steps[count++] = wanted->counter;
	}
	if (wanted->control != shadow->control) {
		shadow->control = wanted->control;
		steps[count++] = wanted->control;
	}
	return count;
}
