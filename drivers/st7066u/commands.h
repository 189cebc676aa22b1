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
/* An ST7036's three rows are one line of DDRAM, with this many cells for each row. */
#define ST7036_ROW_CELLS	0x10
#define ST7036_ROWS		3

/* In a function set of an ST7032 or ST7036, this selects the st703x_*() instructions below. */
#define ST703X_TABLE_1		BIT(0)
#define ST703X_MAX_CONTRAST	63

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

/* 1/4 or 1/5. On an ST7032, this also sets the usual frame rate. */
static inline u8 st703x_bias(unsigned int denominator, bool three_rows)
{
	return 0x14 | (denominator == 4) << 3 | three_rows;
}

static inline u8 st703x_power(bool booster, unsigned int contrast)
{
	return 0x50 | booster << 2 | (contrast >> 4 & GENMASK(1, 0));
}

static inline u8 st703x_follower(unsigned int gain)
{
	return 0x68 | (gain & GENMASK(2, 0));
}

static inline u8 st703x_contrast(unsigned int contrast)
{
	return 0x70 | (contrast & GENMASK(3, 0));
}

#endif /* ST7066U_COMMANDS_H */
