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
	/* No datasheet says what follows the last address of either RAM. */
	if (address == st7066u_ddram_address(two_lines * ST7066U_SECOND_LINE + line_end) ||
	    address == st7066u_cgram_address(STLCD_CGRAM_BYTES - 1))
		return ST7066U_UNKNOWN;
	return address + 1;
}

/* Return: the number of steps. An address costs as much as a cell, so gaps are never filled. */
static unsigned int st7066u_plan_byte(u16 *steps, struct st7066u_image *shadow,
				      unsigned int address, u8 value)
{
	unsigned int count = 0;

	if (shadow->counter != address)
		steps[count++] = address;
	steps[count++] = ST7066U_DATA | value;
	shadow->ram[address] = value;
	shadow->counter = st7066u_address_after(shadow, address);
	return count;
}

/* Bit n: the dots of slot n are to change. */
static u8 st7066u_changing_slots(const struct st7066u_image *shadow,
				 const struct st7066u_image *wanted)
{
	unsigned int slot, first;
	u8 slots = 0;

	for (slot = 0; slot < STLCD_SLOTS; slot++) {
		first = st7066u_cgram_address(slot * STLCD_GLYPH_ROWS);
		if (wanted->ram[first] != ST7066U_UNKNOWN &&
		    memcmp(&wanted->ram[first], &shadow->ram[first],
			   STLCD_GLYPH_ROWS * sizeof(*wanted->ram)))
			slots |= BIT(slot);
	}
	return slots;
}

static bool st7066u_shows_one_of(int code, u8 slots)
{
	return code >= 0 && code < STLCD_FIRST_ROM_CODE && (slots & BIT(code % STLCD_SLOTS));
}

/* A cell shows its slot's new dots at once, so it must first move off a slot that changes. */
static unsigned int st7066u_plan_vacating(u16 *steps, struct st7066u_image *shadow,
					  const struct st7066u_image *wanted)
{
	u8 changing = st7066u_changing_slots(shadow, wanted);
	unsigned int address, count = 0;

	for (address = st7066u_ddram_address(0); changing && address < ARRAY_SIZE(shadow->ram);
	     address++) {
		int code = wanted->ram[address];

		if (code == ST7066U_UNKNOWN ||
		    !st7066u_shows_one_of(shadow->ram[address], changing))
			continue;
		if (st7066u_shows_one_of(code, changing)) {
			u8 stand_in = wanted->stand_ins[code % STLCD_SLOTS];

			/* A program that redefines a glyph in place wants it to be seen. */
			if (!stand_in && code == shadow->ram[address])
				continue;
			code = stand_in ?: ' ';
		}
		count += st7066u_plan_byte(steps + count, shadow, address, code);
	}
	return count;
}

unsigned int st7066u_plan(u16 steps[ST7066U_MAX_STEPS], struct st7066u_image *shadow,
			  const struct st7066u_image *wanted, u8 fixed_function)
{
	unsigned int address, count = 0;

	if (shadow->function != wanted->function) {
		/* No datasheet says how one line of DDRAM maps to two. */
		st7066u_forget(shadow);
		shadow->function = wanted->function;
		steps[count++] = wanted->function | fixed_function;
	}

	count += st7066u_plan_vacating(steps + count, shadow, wanted);
	/* In order of address, glyphs come before the cells that show them. */
	for (address = st7066u_cgram_address(0); address < ARRAY_SIZE(shadow->ram); address++) {
		int value = wanted->ram[address];

		if (value != ST7066U_UNKNOWN && value != shadow->ram[address])
			count += st7066u_plan_byte(steps + count, shadow, address, value);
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
