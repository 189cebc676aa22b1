/* SPDX-License-Identifier: GPL-2.0-only */
/* The ST7066U's instructions. */
#ifndef ST7066U_COMMANDS_H
#define ST7066U_COMMANDS_H

#include <linux/bits.h>
#include <linux/types.h>

#define ST7066U_CLEAR		0x01
#define ST7066U_HOME		0x02

#define ST7066U_STATUS_BUSY	BIT(7)
#define ST7066U_STATUS_ADDRESS	GENMASK(6, 0)

/* The address of the second line of DDRAM. */
#define ST7066U_SECOND_LINE	0x40

static inline u8 st7066u_entry_mode(bool increment, bool shift_display)
{
	return 0x04 | increment << 1 | shift_display;
}

static inline u8 st7066u_display_control(bool display, bool cursor, bool blink)
{
	return 0x08 | display << 2 | cursor << 1 | blink;
}

static inline u8 st7066u_shift(bool display, bool right)
{
	return 0x10 | display << 3 | right << 2;
}

static inline u8 st7066u_function_set(bool eight_bit, bool two_lines, bool large_font)
{
	return 0x20 | eight_bit << 4 | two_lines << 3 | large_font << 2;
}

static inline u8 st7066u_cgram_address(unsigned int address)
{
	return 0x40 | (address & GENMASK(5, 0));
}

static inline u8 st7066u_ddram_address(unsigned int address)
{
	return 0x80 | (address & GENMASK(6, 0));
}

#endif /* ST7066U_COMMANDS_H */
