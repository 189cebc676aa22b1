// SPDX-License-Identifier: GPL-2.0-only
/* The expected bytes are those of the instruction table in the Tianma board's datasheet. */
#include <kunit/test.h>

#include "../commands.h"

static void switches(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, st7567_display(false), 0b10101110);
	KUNIT_EXPECT_EQ(test, st7567_display(true), 0b10101111);
	KUNIT_EXPECT_EQ(test, st7567_seg_direction(false), 0b10100000);
	KUNIT_EXPECT_EQ(test, st7567_seg_direction(true), 0b10100001);
	KUNIT_EXPECT_EQ(test, st7567_inverse(false), 0b10100110);
	KUNIT_EXPECT_EQ(test, st7567_inverse(true), 0b10100111);
	KUNIT_EXPECT_EQ(test, st7567_all_pixels(false), 0b10100100);
	KUNIT_EXPECT_EQ(test, st7567_all_pixels(true), 0b10100101);
	KUNIT_EXPECT_EQ(test, st7567_com_direction(false), 0b11000000);
	KUNIT_EXPECT_EQ(test, st7567_com_direction(true), 0b11001000);
}

static void addresses(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, st7567_start_line(0), 0b01000000);
	KUNIT_EXPECT_EQ(test, st7567_start_line(63), 0b01111111);
	KUNIT_EXPECT_EQ(test, st7567_page(0), 0b10110000);
	KUNIT_EXPECT_EQ(test, st7567_page(8), 0b10111000);
	KUNIT_EXPECT_EQ(test, st7567_page(15), 0b10111111);
	KUNIT_EXPECT_EQ(test, st7567_column_high(0), 0b00010000);
	KUNIT_EXPECT_EQ(test, st7567_column_low(0), 0b00000000);
	KUNIT_EXPECT_EQ(test, st7567_column_high(131), 0b00011000);
	KUNIT_EXPECT_EQ(test, st7567_column_low(131), 0b00000011);
	KUNIT_EXPECT_EQ(test, st7567_column_high(255), 0b00011111);
	KUNIT_EXPECT_EQ(test, st7567_column_low(255), 0b00001111);
	/* A value too large must not turn into the test command. */
	KUNIT_EXPECT_EQ(test, st7567_page(0x4f), 0b10111111);
}

static void drive(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, st7567_bias(false), 0b10100010);
	KUNIT_EXPECT_EQ(test, st7567_bias(true), 0b10100011);
	KUNIT_EXPECT_EQ(test, st7567_power_control(0), 0b00101000);
	KUNIT_EXPECT_EQ(test, st7567_power_control(ST7567_POWER_BOOSTER), 0b00101100);
	KUNIT_EXPECT_EQ(test, st7567_power_control(ST7567_POWER_REGULATOR), 0b00101010);
	KUNIT_EXPECT_EQ(test, st7567_power_control(ST7567_POWER_FOLLOWER), 0b00101001);
	KUNIT_EXPECT_EQ(test, st7567_power_control(ST7567_POWER_ALL), 0b00101111);
	KUNIT_EXPECT_EQ(test, st7567_ratio(0), 0b00100000);
	KUNIT_EXPECT_EQ(test, st7567_ratio(7), 0b00100111);
}

static void double_commands(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, ST7567_SET_VOLUME, 0b10000001);
	KUNIT_EXPECT_EQ(test, st7567_volume_level(0), 0b00000000);
	KUNIT_EXPECT_EQ(test, st7567_volume_level(63), 0b00111111);
	KUNIT_EXPECT_EQ(test, ST7567_SET_BOOSTER, 0b11111000);
	KUNIT_EXPECT_EQ(test, st7567_booster_level(4), 0b00000000);
	KUNIT_EXPECT_EQ(test, st7567_booster_level(5), 0b00000001);
}

static void fixed_commands_and_status(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, ST7567_READ_MODIFY_WRITE, 0b11100000);
	KUNIT_EXPECT_EQ(test, ST7567_END_MODIFY, 0b11101110);
	KUNIT_EXPECT_EQ(test, ST7567_RESET, 0b11100010);
	KUNIT_EXPECT_EQ(test, ST7567_NOP, 0b11100011);
	KUNIT_EXPECT_EQ(test, ST7567_STATUS_SEG_REVERSED, 0b01000000);
	KUNIT_EXPECT_EQ(test, ST7567_STATUS_DISPLAY_OFF, 0b00100000);
	KUNIT_EXPECT_EQ(test, ST7567_STATUS_RESET, 0b00010000);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(switches),
	KUNIT_CASE(addresses),
	KUNIT_CASE(drive),
	KUNIT_CASE(double_commands),
	KUNIT_CASE(fixed_commands_and_status),
	{ }
};

static struct kunit_suite st7567_commands_suite = {
	.name = "st7567-commands",
	.test_cases = cases,
};

kunit_test_suite(st7567_commands_suite);
