// SPDX-License-Identifier: GPL-2.0-only
#include <kunit/test.h>
#include <linux/prandom.h>

#include "../plan.h"

struct fixture {
	struct st7628_picture ram, wanted;
	struct st7628_plan plan;
};

static struct fixture *new_fixture(struct kunit *test)
{
	struct fixture *f = kunit_kzalloc(test, sizeof(*f), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, f);
	return f;
}

static void pixels_go_high_byte_first(struct kunit *test)
{
	const struct stlcd_geometry geometry = { .width = 8, .height = 8 };
	const __le32 xrgb[] = { cpu_to_le32(0x12ff0000), cpu_to_le32(0xff00), cpu_to_le32(0xff) };
	const __le16 rgb565 = cpu_to_le16(0x1234);
	struct fixture *f = new_fixture(test);

	st7628_put_pixels(&f->wanted, &geometry, 0, 0, xrgb, 3, 4);
	st7628_put_pixels(&f->wanted, &geometry, 3, 0, &rgb565, 1, 2);
	KUNIT_EXPECT_EQ(test, memcmp(f->wanted.pixels[0], "\xf8\x00\x07\xe0\x00\x1f\x12\x34", 8),
			0);
}

static void carry_out(struct fixture *f)
{
	unsigned int i, x, y;

	for (i = 0; i < f->plan.count; i++) {
		struct st7628_window w = f->plan.windows[i];

		for (y = w.top; y <= w.bottom; y++)
			for (x = w.left; x <= w.right; x++)
				f->ram.pixels[y][x] =
					st7628_ram_row(&f->wanted, y, f->plan.scroll)[x];
	}
}

static void any_plan_gives_the_wanted_picture(struct kunit *test)
{
	const size_t row_bytes = ST7628_COLUMNS * sizeof(__be16);
	struct fixture *f = new_fixture(test);
	unsigned int round, i, scrolls = 0;
	struct rnd_state random;

	prandom_seed_state(&random, 7628);
	for (round = 0; round < 150; round++) {
		unsigned int scroll = f->plan.scroll, cost = round % 11, rows = round % 3 * 4;

		memmove(f->wanted.pixels, f->wanted.pixels[rows], (ST7628_ROWS - rows) * row_bytes);
		for (i = prandom_u32_state(&random) % BIT(round % 13); i; i--)
			f->wanted.pixels[prandom_u32_state(&random) % ST7628_ROWS]
					[prandom_u32_state(&random) % ST7628_COLUMNS] =
				cpu_to_be16(prandom_u32_state(&random));

		st7628_plan(&f->plan, &f->ram, scroll, &f->wanted, cost, round % 2);
		carry_out(f);
		for (i = 0; i < ST7628_ROWS; i++)
			KUNIT_ASSERT_EQ(test, 0,
					memcmp(f->ram.pixels[(i + f->plan.scroll) % ST7628_ROWS],
					       f->wanted.pixels[i], row_bytes));
		KUNIT_ASSERT_LE(test, f->plan.cost, 7 + 6 * cost + sizeof(f->ram));
		KUNIT_ASSERT_TRUE(test, round % 2 || f->plan.scroll == scroll);
		scrolls += f->plan.scroll != scroll;
	}
	KUNIT_EXPECT_GT(test, scrolls, 10);
}

static void near_changes_share_a_window(struct kunit *test)
{
	struct fixture *f = new_fixture(test);

	f->wanted.pixels[10][10] = cpu_to_be16(1);
	f->wanted.pixels[13][14] = cpu_to_be16(1);
	st7628_plan(&f->plan, &f->ram, 0, &f->wanted, 0, false);
	KUNIT_EXPECT_EQ(test, f->plan.count, 2);
	st7628_plan(&f->plan, &f->ram, 0, &f->wanted, 10, false);
	KUNIT_EXPECT_EQ(test, f->plan.count, 1);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(pixels_go_high_byte_first),
	KUNIT_CASE(any_plan_gives_the_wanted_picture),
	KUNIT_CASE(near_changes_share_a_window),
	{ }
};

static struct kunit_suite st7628_picture_suite = { .name = "st7628-picture", .test_cases = cases };
kunit_test_suite(st7628_picture_suite);
