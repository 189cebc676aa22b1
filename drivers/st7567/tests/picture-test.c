// SPDX-License-Identifier: GPL-2.0-only
#include <kunit/test.h>
#include <linux/prandom.h>

#include "../plan.h"

struct fixture {
	struct st7567_picture ram, wanted;
	struct st7567_plan plan;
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
	const struct stlcd_source source = { .pixels = pixels, .bpp = bpp };
	struct fixture *f = new_fixture(test);
	unsigned int x, dots = 0;

	st7567_convert(&f->wanted, &source, &geometry, false);
	for (x = 0; x < 8; x++)
		dots |= f->wanted.columns[x] << x;
	return dots;
}

static void luminance_decides(struct kunit *test)
{
	static const u8 mono = 0x13, grey[] = { 0, 1, 127, 128, 255, 0, 0, 0 };
	/* Black, almost black, red, green, blue, two greys around the middle, white. */
	static const u16 rgb565[] = { 0, 1, 0xf800, 0x07e0, 0x001f, 0x7bef, 0x8410, 0xffff };
	static const u32 xrgb[] = {
		0xff000000, 1, 0xff0000, 0x00ff00, 0x0000ff, 0x7f7f7f, 0x808080, 0xffffff,
	};

	KUNIT_EXPECT_EQ(test, convert_row(test, &mono, 1), 0x13);
	KUNIT_EXPECT_EQ(test, convert_row(test, grey, 8), 0b00011000);
	KUNIT_EXPECT_EQ(test, convert_row(test, rgb565, 16), 0b11001000);
	KUNIT_EXPECT_EQ(test, convert_row(test, xrgb, 32), 0b11001000);
}

static void dithering_keeps_the_grey_level(struct kunit *test)
{
	const struct stlcd_geometry geometry = { .width = 4, .height = 4 };
	struct fixture *f = new_fixture(test);
	unsigned int level, x, dots;
	u8 pixels[4];
	const struct stlcd_source source = { .pixels = pixels, .bpp = 8 };

	for (level = 0; level <= 255; level++) {
		memset(pixels, level, sizeof(pixels));
		st7567_convert(&f->wanted, &source, &geometry, true);
		for (x = 0, dots = 0; x < 4; x++)
			dots += hweight64(f->wanted.columns[x]);
		KUNIT_EXPECT_EQ(test, dots, DIV_ROUND_CLOSEST(level, 16));
	}
}

static void carry_out(struct fixture *f)
{
	unsigned int i, column;

	for (i = 0; i < f->plan.count; i++) {
		struct st7567_run run = f->plan.runs[i];
		u64 page = 0xffULL << 8 * run.page;

		for (column = run.column; column < run.column + run.len; column++)
			f->ram.columns[column] = (f->ram.columns[column] & ~page) |
				(st7567_ram_column(&f->wanted, column, f->plan.start_line) & page);
	}
}

static void any_plan_gives_the_wanted_picture(struct kunit *test)
{
	struct fixture *f = new_fixture(test);
	unsigned int round, i, scrolls = 0;
	struct rnd_state random;

	prandom_seed_state(&random, 7567);
	for (round = 0; round < 400; round++) {
		unsigned int line = f->plan.start_line, cost = round % 13;

		for (i = 0; round % 3 == 2 && i < ST7567_COLUMNS; i++)
			f->wanted.columns[i] >>= round % 20;
		for (i = prandom_u32_state(&random) % BIT(round % 14); i; i--)
			f->wanted.columns[prandom_u32_state(&random) % ST7567_COLUMNS] ^=
				BIT_ULL(prandom_u32_state(&random) % ST7567_ROWS);

		st7567_plan(&f->plan, &f->ram, line, &f->wanted, cost);
		carry_out(f);
		for (i = 0; i < ST7567_COLUMNS; i++)
			KUNIT_ASSERT_EQ(test, ror64(f->ram.columns[i], f->plan.start_line),
					f->wanted.columns[i]);
		KUNIT_ASSERT_LE(test, f->plan.cost, 8 * (3 + 2 * cost + 132));
		scrolls += f->plan.start_line != line;
	}
	KUNIT_EXPECT_GT(test, scrolls, 20);
}

static void the_most_runs_fit(struct kunit *test)
{
	struct fixture *f = new_fixture(test);
	unsigned int column;

	for (column = 0; column < ST7567_COLUMNS; column += 5)
		f->wanted.columns[column] = U64_MAX;
	st7567_plan(&f->plan, &f->ram, 0, &f->wanted, 0);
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
