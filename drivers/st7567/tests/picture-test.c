// SPDX-License-Identifier: GPL-2.0-only
#include <kunit/test.h>
#include <linux/prandom.h>

#include "../plan.h"

struct fixture {
	struct st7567_picture ram, wanted;
	struct st7567_plan plan;
	u8 chip[ST7567_PAGES][ST7567_COLUMNS];
};

static struct fixture *new_fixture(struct kunit *test)
{
	struct fixture *f = kunit_kzalloc(test, sizeof(*f), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, f);
	return f;
}

/* Return: the dots of one row of eight pixels, leftmost in bit 0. */
static u8 convert_row(struct kunit *test, const void *pixels, unsigned int bpp)
{
	const struct stlcd_geometry geometry = { .width = 8, .height = 1 };
	struct fixture *f = new_fixture(test);

	st7567_put_pixels(&f->wanted, &geometry, 0, pixels, bpp, false);
	return f->wanted.rows[0][0];
}

static void luminance_decides(struct kunit *test)
{
	static const u8 mono = 0x13, grey[] = { 0, 1, 127, 128, 255, 0, 0, 0 };
	/* Black, almost black, red, green, blue, two greys around the middle, white. */
	static const u16 rgb565[] = { 0, 1, 0xf800, 0x07e0, 0x001f, 0x7bef, 0x8410, 0xffff };
	static const u16 plain[] = { 0xffff, 0, 0, 0xffff, 0xffff, 0xffff, 0, 0xfffe };
	static const u32 xrgb[] = {
		0xff000000, 1, 0xff0000, 0x00ff00, 0x0000ff, 0x7f7f7f, 0x808080, 0xffffff,
	};

	KUNIT_EXPECT_EQ(test, convert_row(test, &mono, 1), 0x13);
	KUNIT_EXPECT_EQ(test, convert_row(test, grey, 8), 0b00011000);
	KUNIT_EXPECT_EQ(test, convert_row(test, rgb565, 16), 0b11001000);
	KUNIT_EXPECT_EQ(test, convert_row(test, plain, 16), 0b10111001);
	KUNIT_EXPECT_EQ(test, convert_row(test, xrgb, 32), 0b11001000);
}

static void dithering_keeps_the_grey_level(struct kunit *test)
{
	const struct stlcd_geometry geometry = { .width = 4, .height = 4 };
	struct fixture *f = new_fixture(test);
	unsigned int level, y, dots;
	u8 pixels[4];

	for (level = 0; level <= 255; level++) {
		memset(pixels, level, sizeof(pixels));
		for (y = 0, dots = 0; y < 4; y++) {
			st7567_put_pixels(&f->wanted, &geometry, y, pixels, 8, true);
			dots += hweight_long(f->wanted.rows[y][0]);
		}
		KUNIT_EXPECT_EQ(test, dots, DIV_ROUND_CLOSEST(level, 16));
	}
}

static void plan_and_carry_out(struct fixture *f, unsigned int rows, unsigned int cost)
{
	const struct st7567_change change = { &f->ram, f->plan.start_line, &f->wanted, rows, cost };
	u8 bytes[ST7567_PAGE_BUFFER_BYTES];
	unsigned int i;

	st7567_plan(&f->plan, &change);
	st7567_note_plan(&f->plan, &change);
	for (i = 0; i < f->plan.count; i++) {
		struct st7567_run run = f->plan.runs[i];

		st7567_get_page(&f->ram, run.page, run.column, run.len, bytes);
		memcpy(&f->chip[run.page][run.column], bytes + run.column, run.len);
	}
}

static bool shows_wanted(const struct fixture *f, unsigned int rows)
{
	unsigned int x, y;

	for (y = 0; y < rows; y++) {
		unsigned int line = (y + f->plan.start_line) % ST7567_ROWS;

		for (x = 0; x < ST7567_COLUMNS; x++)
			if ((f->chip[line / 8][x] >> line % 8 & 1) !=
			    test_bit(x, f->wanted.rows[y]))
				return false;
	}
	return true;
}

static void any_plan_gives_the_wanted_picture(struct kunit *test)
{
	struct fixture *f = new_fixture(test);
	unsigned int round, i, scrolls = 0;
	struct rnd_state random;

	prandom_seed_state(&random, 7567);
	for (round = 0; round < 400; round++) {
		unsigned int line = f->plan.start_line, cost = round % 13;
		unsigned int rows = round < 200 ? 64 : 32, up = round % 3 == 2 ? round % 20 : 0;

		memmove(f->wanted.rows, f->wanted.rows[up], (64 - up) * sizeof(f->wanted.rows[0]));
		for (i = prandom_u32_state(&random) % BIT(round % 14); i; i--)
			__change_bit(prandom_u32_state(&random) % ST7567_COLUMNS,
				     f->wanted.rows[prandom_u32_state(&random) % ST7567_ROWS]);

		plan_and_carry_out(f, rows, cost);
		KUNIT_ASSERT_TRUE(test, shows_wanted(f, rows));
		KUNIT_ASSERT_LE(test, f->plan.cost, 8 * (3 + 2 * cost + 132));
		scrolls += f->plan.start_line != line;
	}
	KUNIT_EXPECT_GT(test, scrolls, 20);
}

static void the_most_runs_fit(struct kunit *test)
{
	struct fixture *f = new_fixture(test);
	unsigned int column, row;

	for (row = 0; row < ST7567_ROWS; row++)
		for (column = 0; column < ST7567_COLUMNS; column += 5)
			__set_bit(column, f->wanted.rows[row]);
	plan_and_carry_out(f, ST7567_ROWS, 0);
	KUNIT_EXPECT_EQ(test, f->plan.count, ST7567_MAX_RUNS);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(luminance_decides),
	KUNIT_CASE(dithering_keeps_the_grey_level),
	KUNIT_CASE(any_plan_gives_the_wanted_picture),
	KUNIT_CASE(the_most_runs_fit),
	{ }
};

static struct kunit_suite st7567_picture_suite = { .name = "st7567-picture", .test_cases = cases };
kunit_test_suite(st7567_picture_suite);
