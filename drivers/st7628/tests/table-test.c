// SPDX-License-Identifier: GPL-2.0-only
#include <kunit/test.h>

#include "../table.h"

#define BYTES(text)	.bytes = (const u8 *)(text), .len = sizeof(text) - 1

static void a_safe_table_is_measured(struct kunit *test)
{
	struct st7628_table table = {
		BYTES("\xd7\x01\xdf\xe0\x01\x00\x00\x01\x0a\xe3\x00\xe1\x00\x11\x00"
		      "\xc0\x02\xd2\x00\xc0\x02\x94\x00\x25\x01\x39\x29\x00"),
	};

	KUNIT_EXPECT_NULL(test, st7628_check_table(&table));
	KUNIT_EXPECT_EQ(test, table.vop_mv, 12000);
	KUNIT_EXPECT_EQ(test, table.contrast, 0x39);
}

static void a_harmful_byte_is_named(struct kunit *test)
{
	static const struct {
		struct st7628_table table;
		size_t fault;
		const char *word;
	} cases[] = {
		{ { BYTES("\x11\x00\xe2\x00") }, 2, "OTP" },
		{ { BYTES("\xe0\x01\x20") }, 2, "OTP" },
		{ { BYTES("\xe4\x01\x00") }, 0, "OTP" },
		{ { BYTES("\xfb\x00") }, 0, "OTP" },
		{ { BYTES("\x23\x00") }, 0, "test" },
		{ { BYTES("\xde\x00") }, 0, "test" },
		/* 360 steps are 18 V. */
		{ { BYTES("\xc0\x02\x69\x01") }, 2, "18 V" },
		{ { BYTES("\xc0\x02\x68\x01\x25\x01\x40") }, 6, "18 V" },
		{ { BYTES("\x25\x01\x7f\xc0\x02\x29\x01") }, 5, "18 V" },
		{ { BYTES("\xc1\x00") }, 0, "18 V" },
		{ { BYTES("\x25\x01\x80") }, 2, "contrast" },
		/* An ST7735's gamma table, and its power control. */
		{ { BYTES("\xe0\x02\x00\x1c") }, 1, "number" },
		{ { BYTES("\xc0\x03\xa2\x02\x84") }, 1, "number" },
		{ { BYTES("\x2c\x00") }, 0, "no known" },
		{ { BYTES("\x11") }, 0, "short" },
		{ { BYTES("\x11\x00\xc0\x02\x94") }, 2, "short" },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		struct st7628_table table = cases[i].table;
		const char *problem = st7628_check_table(&table) ?: "";

		KUNIT_EXPECT_NOT_NULL_MSG(test, strstr(problem, cases[i].word), "case %u", i);
		KUNIT_EXPECT_EQ_MSG(test, table.fault, cases[i].fault, "case %u", i);
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE(a_safe_table_is_measured),
	KUNIT_CASE(a_harmful_byte_is_named),
	{ }
};

static struct kunit_suite st7628_table_suite = { .name = "st7628-table", .test_cases = cases };
kunit_test_suite(st7628_table_suite);
