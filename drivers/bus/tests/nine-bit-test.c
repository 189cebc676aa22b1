// SPDX-License-Identifier: GPL-2.0-only
#include <kunit/test.h>

#include "../nine-bit.h"

#define MAX_DATA	40

static void a_group_is_seventy_two_bits_in_order(struct kunit *test)
{
	static const u8 cmd = 0x2a, data[] = { 0x00, 0xff, 0x81, 0x00, 0x00, 0x00, 0x01 };
	static const u8 expected[] = { 0x15, 0x40, 0x3f, 0xf8, 0x18, 0x04, 0x02, 0x01, 0x01 };
	struct stlcd_words words = { .cmd = &cmd, .cmd_len = 1, .data = data };
	u8 bytes[STLCD_GROUP_BYTES];

	stlcd_pack_group(&words, 0, bytes);
	KUNIT_EXPECT_EQ(test, memcmp(bytes, expected, sizeof(bytes)), 0);
}

static u16 unpack(const u8 *bytes, unsigned int index)
{
	unsigned int bit;
	u16 word = 0;

	for (bit = 9 * index; bit < 9 * index + 9; bit++)
		word = word << 1 | (bytes[bit / 8] >> (7 - bit % 8) & 1);
	return word;
}

static void every_length_is_padded_in_front(struct kunit *test)
{
	u8 cmd = 0x2c, data[MAX_DATA], bytes[2 * MAX_DATA];
	struct stlcd_words words = { .cmd = &cmd, .cmd_len = 1, .data = data };
	unsigned int len, count, i;

	for (i = 0; i < MAX_DATA; i++)
		data[i] = 37 * i + 1;

	for (len = 0; len <= MAX_DATA; len++) {
		words.padding = stlcd_words_padding(1 + len);
		count = words.padding + 1 + len;
		KUNIT_ASSERT_EQ(test, count, round_up(1 + len, 8));
		for (i = 0; i < count; i += 8)
			stlcd_pack_group(&words, i, bytes + i / 8 * 9);

		for (i = 0; i < words.padding; i++)
			KUNIT_EXPECT_EQ(test, unpack(bytes, i), 0);
		KUNIT_EXPECT_EQ(test, unpack(bytes, words.padding), 0x02c);
		for (i = 0; i < len; i++)
			KUNIT_EXPECT_EQ(test, unpack(bytes, words.padding + 1 + i),
					0x100 | data[i]);
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE(a_group_is_seventy_two_bits_in_order),
	KUNIT_CASE(every_length_is_padded_in_front),
	{ }
};

static struct kunit_suite stlcd_nine_bit_suite = { .name = "stlcd-nine-bit", .test_cases = cases };
kunit_test_suite(stlcd_nine_bit_suite);
