// SPDX-License-Identifier: GPL-2.0-only
#include <kunit/test.h>
#include <linux/module.h>

#include "../geometry.h"
#include "../runs.h"

static void corners_follow_rotation_and_mirrors(struct kunit *test)
{
	/* Where the picture's top left corner, and the pixel to its right, land. */
	static const struct {
		u32 rotation;
		bool mirror_x, mirror_y;
		struct stlcd_point corner, next;
	} table[] = {
		{ 0, false, false, { 4, 2 }, { 5, 2 } },
		{ 90, false, false, { 4, 11 }, { 4, 10 } },
		{ 180, false, false, { 23, 11 }, { 22, 11 } },
		{ 270, false, false, { 23, 2 }, { 23, 3 } },
		{ 0, true, false, { 23, 2 }, { 22, 2 } },
		{ 0, false, true, { 4, 11 }, { 5, 11 } },
		{ 90, true, false, { 4, 2 }, { 4, 3 } },
		{ 90, false, true, { 23, 11 }, { 23, 10 } },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(table); i++) {
		struct stlcd_geometry g = {
			20, 10, 4, 2, table[i].rotation, table[i].mirror_x, table[i].mirror_y
		};
		struct stlcd_point at = stlcd_locate(&g, 0, 0), step = stlcd_row_step(&g);

		KUNIT_EXPECT_EQ(test, at.x, table[i].corner.x);
		KUNIT_EXPECT_EQ(test, at.y, table[i].corner.y);
		KUNIT_EXPECT_EQ(test, at.x + step.x, table[i].next.x);
		KUNIT_EXPECT_EQ(test, at.y + step.y, table[i].next.y);
	}
}

static void runs_bridge_only_cheap_gaps(struct kunit *test)
{
	unsigned long changed = BIT(0) | BIT(3) | BIT(7) | BIT(8) | BIT(19);
	static const struct stlcd_run expected[] = { { 0, 4 }, { 7, 9 }, { 19, 20 } };
	struct stlcd_run run = { };
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(expected); i++) {
		KUNIT_ASSERT_TRUE(test, stlcd_next_run(&changed, 20, 2, &run));
		KUNIT_EXPECT_EQ(test, run.start, expected[i].start);
		KUNIT_EXPECT_EQ(test, run.end, expected[i].end);
	}
	KUNIT_EXPECT_FALSE(test, stlcd_next_run(&changed, 20, 2, &run));
}

static struct kunit_case cases[] = {
	KUNIT_CASE(corners_follow_rotation_and_mirrors),
	KUNIT_CASE(runs_bridge_only_cheap_gaps),
	{ }
};

static struct kunit_suite stlcd_graphic_suite = { .name = "stlcd-graphic", .test_cases = cases };
kunit_test_suite(stlcd_graphic_suite);

MODULE_DESCRIPTION("Unit tests of the Sitronix LCD drivers");
MODULE_LICENSE("GPL");
