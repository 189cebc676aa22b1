// SPDX-License-Identifier: GPL-2.0-only
/* The expected bytes are those of Command Table-1 in the Tianma board's datasheet. */
#include <kunit/test.h>

#include "../commands.h"

static void expect(struct kunit *test, struct st7628_command command, const char *hex)
{
	char got[16];
	int len = sprintf(got, "%02x", command.opcode);

	if (command.len)
		sprintf(got + len, " %*ph", command.len, command.parameters);
	KUNIT_EXPECT_STREQ(test, &got[0], hex);
}

static void commands_without_parameters(struct kunit *test)
{
	expect(test, st7628_plain(ST7628_NOP), "00");
	expect(test, st7628_plain(ST7628_SWRESET), "01");
	expect(test, st7628_plain(ST7628_SLPIN), "10");
	expect(test, st7628_plain(ST7628_SLPOUT), "11");
	expect(test, st7628_plain(ST7628_PTLON), "12");
	expect(test, st7628_plain(ST7628_NORON), "13");
	expect(test, st7628_plain(ST7628_INVOFF), "20");
	expect(test, st7628_plain(ST7628_INVON), "21");
	expect(test, st7628_plain(ST7628_DISPOFF), "28");
	expect(test, st7628_plain(ST7628_DISPON), "29");
	expect(test, st7628_plain(ST7628_RAMWR), "2c");
	expect(test, st7628_plain(ST7628_TEOFF), "34");
	expect(test, st7628_plain(ST7628_IDMOFF), "38");
	expect(test, st7628_plain(ST7628_IDMON), "39");
}

static void reads(struct kunit *test)
{
	static const struct {
		enum st7628_opcode opcode;
		u8 byte, len;
	} table[] = {
		{ ST7628_RDDID, 0x04, 3 }, { ST7628_RDDST, 0x09, 4 }, { ST7628_RDDPM, 0x0a, 1 },
		{ ST7628_RDDMADCTR, 0x0b, 1 }, { ST7628_RDDCOLMOD, 0x0c, 1 },
		{ ST7628_RDDIM, 0x0d, 1 }, { ST7628_RDDSM, 0x0e, 1 }, { ST7628_RDDSDR, 0x0f, 1 },
		{ ST7628_RDID1, 0xda, 1 }, { ST7628_RDID2, 0xdb, 1 }, { ST7628_RDID3, 0xdc, 1 },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(table); i++) {
		KUNIT_EXPECT_EQ(test, st7628_plain(table[i].opcode).opcode, table[i].byte);
		KUNIT_EXPECT_EQ(test, st7628_reply_len(table[i].opcode), table[i].len);
	}
}

static void a_window_takes_two_bytes(struct kunit *test)
{
	expect(test, st7628_range(ST7628_CASET, 0, 97), "2a 00 61");
	expect(test, st7628_range(ST7628_CASET, 97, 97), "2a 61 61");
	expect(test, st7628_range(ST7628_RASET, 0, 0), "2b 00 00");
	expect(test, st7628_range(ST7628_RASET, 69, 69), "2b 45 45");
	expect(test, st7628_range(ST7628_PTLAR, 0, 69), "30 00 45");
	expect(test, st7628_range(ST7628_PTLAR, 69, 69), "30 45 45");
}

static void scrolling(struct kunit *test)
{
	expect(test, st7628_scroll_area(0, 0), "33 00 46 00");
	expect(test, st7628_scroll_area(70, 0), "33 46 00 00");
	expect(test, st7628_scroll_area(0, 70), "33 00 00 46");
	expect(test, st7628_scroll_start(0), "37 00");
	expect(test, st7628_scroll_start(69), "37 45");
}

static void modes(struct kunit *test)
{
	expect(test, st7628_tearing_on(false), "35 00");
	expect(test, st7628_tearing_on(true), "35 01");
	expect(test, st7628_memory_access(0), "36 00");
	expect(test, st7628_memory_access(ST7628_MADCTR_MY), "36 80");
	expect(test, st7628_memory_access(ST7628_MADCTR_MX), "36 40");
	expect(test, st7628_memory_access(ST7628_MADCTR_MV), "36 20");
	expect(test, st7628_memory_access(ST7628_MADCTR_ML), "36 10");
	expect(test, st7628_memory_access(ST7628_MADCTR_BGR), "36 08");
	expect(test, st7628_memory_access(0xff), "36 f8");
	expect(test, st7628_pixel_format(ST7628_8_BPP), "3a 02");
	expect(test, st7628_pixel_format(ST7628_16_BPP), "3a 05");
	expect(test, st7628_pixel_format(ST7628_24_BPP), "3a 07");
}

/* Vop is from the datasheet's worked example and its formula. */
static void drive(struct kunit *test)
{
	expect(test, st7628_contrast(0), "25 00");
	expect(test, st7628_contrast(127), "25 7f");
	expect(test, st7628_vop(3600), "c0 00 00");
	expect(test, st7628_vop(9200), "c0 8c 00");
	expect(test, st7628_vop(9800), "c0 9b 00");
	expect(test, st7628_vop(12000), "c0 d2 00");
	expect(test, st7628_vop(18000), "c0 68 01");
}

static void colour_table(struct kunit *test)
{
	static const u8 ends[][2] = {
		{ 0, 0 }, { 15, 31 }, { 16, 0 }, { 31, 63 }, { 32, 0 }, { 47, 31 },
	};
	u8 tones[48];
	unsigned int i;

	expect(test, st7628_plain(ST7628_RGBSET), "2d");
	st7628_even_tones(tones);
	for (i = 0; i < ARRAY_SIZE(ends); i++)
		KUNIT_EXPECT_EQ(test, tones[ends[i][0]], ends[i][1]);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(commands_without_parameters),
	KUNIT_CASE(reads),
	KUNIT_CASE(a_window_takes_two_bytes),
	KUNIT_CASE(scrolling),
	KUNIT_CASE(modes),
	KUNIT_CASE(drive),
	KUNIT_CASE(colour_table),
	{ }
};

static struct kunit_suite st7628_commands_suite = {
	.name = "st7628-commands",
	.test_cases = cases,
};

kunit_test_suite(st7628_commands_suite);
