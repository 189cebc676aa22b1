// SPDX-License-Identifier: GPL-2.0-only
/* The expected bytes are those of the instruction tables in the three modules' datasheets. */
#include <kunit/test.h>

#include "../commands.h"

static void clear_and_home(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, ST7066U_CLEAR, 0b00000001);
	KUNIT_EXPECT_EQ(test, ST7066U_HOME, 0b00000010);
}

static void entry_mode(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, st7066u_entry_mode(false, false), 0b00000100);
	KUNIT_EXPECT_EQ(test, st7066u_entry_mode(true, false), 0b00000110);
	KUNIT_EXPECT_EQ(test, st7066u_entry_mode(false, true), 0b00000101);
	KUNIT_EXPECT_EQ(test, st7066u_entry_mode(true, true), 0b00000111);
}

static void display_control(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, st7066u_display_control(false, false, false), 0b00001000);
	KUNIT_EXPECT_EQ(test, st7066u_display_control(true, false, false), 0b00001100);
	KUNIT_EXPECT_EQ(test, st7066u_display_control(false, true, false), 0b00001010);
	KUNIT_EXPECT_EQ(test, st7066u_display_control(false, false, true), 0b00001001);
	KUNIT_EXPECT_EQ(test, st7066u_display_control(true, true, true), 0b00001111);
}

static void cursor_or_display_shift(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, st7066u_shift(false, false), 0b00010000);
	KUNIT_EXPECT_EQ(test, st7066u_shift(false, true), 0b00010100);
	KUNIT_EXPECT_EQ(test, st7066u_shift(true, false), 0b00011000);
	KUNIT_EXPECT_EQ(test, st7066u_shift(true, true), 0b00011100);
}

static void function_set(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, st7066u_function_set(false, false, false), 0b00100000);
	KUNIT_EXPECT_EQ(test, st7066u_function_set(true, false, false), 0b00110000);
	KUNIT_EXPECT_EQ(test, st7066u_function_set(false, true, false), 0b00101000);
	KUNIT_EXPECT_EQ(test, st7066u_function_set(false, false, true), 0b00100100);
	KUNIT_EXPECT_EQ(test, st7066u_function_set(true, true, true), 0b00111100);
}

static void addresses(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, st7066u_cgram_address(0), 0b01000000);
	KUNIT_EXPECT_EQ(test, st7066u_cgram_address(63), 0b01111111);
	KUNIT_EXPECT_EQ(test, st7066u_ddram_address(0), 0b10000000);
	KUNIT_EXPECT_EQ(test, st7066u_ddram_address(0x67), 0b11100111);
	KUNIT_EXPECT_EQ(test, st7066u_ddram_address(127), 0b11111111);
	/* A value too large must not turn into another instruction. */
	KUNIT_EXPECT_EQ(test, st7066u_cgram_address(128), 0b01000000);
}

static void busy_flag_and_address(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, ST7066U_STATUS_BUSY, 0b10000000);
	KUNIT_EXPECT_EQ(test, ST7066U_STATUS_ADDRESS, 0b01111111);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(clear_and_home),
	KUNIT_CASE(entry_mode),
	KUNIT_CASE(display_control),
	KUNIT_CASE(cursor_or_display_shift),
	KUNIT_CASE(function_set),
	KUNIT_CASE(addresses),
	KUNIT_CASE(busy_flag_and_address),
	{ }
};

static struct kunit_suite st7066u_commands_suite = {
	.name = "st7066u-commands",
	.test_cases = cases,
};

kunit_test_suite(st7066u_commands_suite);
