/* SPDX-License-Identifier: GPL-2.0-only */
/* The ST7567's instructions. The test command (0xfe, 0xff) is left out on purpose. */
#ifndef ST7567_COMMANDS_H
#define ST7567_COMMANDS_H

#include <linux/bits.h>
#include <linux/types.h>

#define ST7567_COLUMNS		132
#define ST7567_ROWS		64
#define ST7567_PAGE_ROWS	8
#define ST7567_PAGES		(ST7567_ROWS / ST7567_PAGE_ROWS)
/* The chip has one more row, in a page of its own. No supported display uses it. */
#define ST7567_ICON_PAGE	8
#define ST7567_MIN_BOOSTER	4
#define ST7567_MAX_RATIO	7
#define ST7567_MAX_VOLUME	63

#define ST7567_READ_MODIFY_WRITE	0xe0
#define ST7567_END_MODIFY		0xee
#define ST7567_RESET			0xe2
#define ST7567_NOP			0xe3

/* These take a second byte, which is sent as a command too. */
#define ST7567_SET_VOLUME	0x81
#define ST7567_SET_BOOSTER	0xf8

#define ST7567_POWER_FOLLOWER	BIT(0)
#define ST7567_POWER_REGULATOR	BIT(1)
#define ST7567_POWER_BOOSTER	BIT(2)
#define ST7567_POWER_ALL	GENMASK(2, 0)

#define ST7567_STATUS_RESET		BIT(4)
#define ST7567_STATUS_DISPLAY_OFF	BIT(5)
#define ST7567_STATUS_SEG_REVERSED	BIT(6)

static inline u8 st7567_display(bool on)
{
	return 0xae | on;
}

static inline u8 st7567_start_line(unsigned int line)
{
	return 0x40 | (line & GENMASK(5, 0));
}

static inline u8 st7567_page(unsigned int page)
{
	return 0xb0 | (page & GENMASK(3, 0));
}

static inline u8 st7567_column_high(unsigned int column)
{
	return 0x10 | (column >> 4 & GENMASK(3, 0));
}

static inline u8 st7567_column_low(unsigned int column)
{
	return column & GENMASK(3, 0);
}

static inline u8 st7567_seg_direction(bool reversed)
{
	return 0xa0 | reversed;
}

static inline u8 st7567_com_direction(bool reversed)
{
	return 0xc0 | reversed << 3;
}

static inline u8 st7567_inverse(bool on)
{
	return 0xa6 | on;
}

/* With the display off, this is power save. */
static inline u8 st7567_all_pixels(bool on)
{
	return 0xa4 | on;
}

/* At a duty of 1/65, @high chooses a bias of 1/7 instead of 1/9. */
static inline u8 st7567_bias(bool high)
{
	return 0xa2 | high;
}

static inline u8 st7567_power_control(unsigned int stages)
{
	return 0x28 | (stages & ST7567_POWER_ALL);
}

static inline u8 st7567_ratio(unsigned int ratio)
{
	return 0x20 | (ratio & ST7567_MAX_RATIO);
}

/* V0 = (3 + ratio / 2) x 2.1 V x (99 + volume) / 162 */
static inline u32 st7567_microvolts(unsigned int ratio, unsigned int volume)
{
	return (6 + ratio) * 1050000 * (99 + volume) / 162;
}

static inline u8 st7567_volume_level(unsigned int volume)
{
	return volume & ST7567_MAX_VOLUME;
}

/* x4, x5, or on an ST7565R x6. */
static inline u8 st7567_booster_level(unsigned int factor)
{
	return factor == 6 ? 3 : factor == 5;
}

#endif /* ST7567_COMMANDS_H */
