// SPDX-License-Identifier: GPL-2.0-only
#include <kunit/test.h>

#include "../../graphic/pixel.h"
#include "../stack.h"

#define WIDTH	8

/* Puts a layer of two rows on top, at row 1. Its second row has the letter after @letter. */
static struct stlcd_layer *show(struct kunit *test, u32 kind, u32 x, u32 width, char letter)
{
	struct stlcd_layer *layer = kunit_kzalloc(test, struct_size(layer, holes, 1), GFP_KERNEL);
	u32 *values = kunit_kcalloc(test, 2 * width, sizeof(*values), GFP_KERNEL);
	struct stlcd_stack *stack = test->priv;

	KUNIT_ASSERT_TRUE(test, layer && values);
	memset32(values, letter, width);
	memset32(values + width, letter + 1, width);
	layer->area = (struct stlcd_layer_request){
		.kind = kind, .x = x, .y = 1, .width = width, .height = 2
	};
	layer->values = values;
	layer->drawn = true;
	layer->showing = true;
	list_add_tail(&layer->link, &stack->layers);
	return layer;
}

static void expect_row(struct kunit *test, unsigned int y, const char *expected)
{
	char text[WIDTH + 1] = { };
	u32 row[WIDTH];
	unsigned int x;

	memset32(row, '.', WIDTH);
	stlcd_stack_compose(test->priv, y, row);
	for (x = 0; x < WIDTH; x++)
		text[x] = row[x];
	KUNIT_EXPECT_STREQ(test, &text[0], expected);
}

static void each_kind_gives_way_by_its_own_rule(struct kunit *test)
{
	struct stlcd_layer *notice, *top;
	struct stlcd_stack stack;

	test->priv = &stack;
	stlcd_stack_init(&stack);
	show(test, STLCD_LAYER_IDLE, 0, 7, 'i');
	notice = show(test, STLCD_LAYER_NOTICE, 1, 4, 'n');
	top = show(test, STLCD_LAYER_TOP, 4, 2, 't');
	expect_row(test, 0, "........");
	expect_row(test, 1, "innntti.");
	expect_row(test, 2, "jooouuj.");
	expect_row(test, 3, "........");

	stlcd_stack_overwrite(&stack, 0, 0, WIDTH);
	stlcd_stack_overwrite(&stack, 1, 0, 1);
	stlcd_stack_overwrite(&stack, 1, 5, WIDTH);
	expect_row(test, 1, ".nnntt..");
	KUNIT_EXPECT_FALSE(test, notice->overwritten);

	stlcd_stack_overwrite(&stack, 2, 2, WIDTH);
	expect_row(test, 1, ".nnntt..");
	expect_row(test, 2, ".o..uu..");
	KUNIT_EXPECT_TRUE(test, notice->overwritten);
	KUNIT_EXPECT_FALSE(test, top->overwritten);
}

/* The part of a row beside a layer goes through 32 bpp, and must come out as it would without. */
static void a_pixel_survives_32_bpp(struct kunit *test)
{
	static const unsigned int depths[] = { 1, 8, 16 };
	unsigned int i, value, wrong = 0;

	for (i = 0; i < ARRAY_SIZE(depths); i++) {
		for (value = 0; value < BIT(depths[i]); value++) {
			u16 from = value, to = 0;

			stlcd_put_pixel(&to, 0, depths[i], stlcd_get_pixel(&from, 0, depths[i]));
			wrong += to != from;
		}
	}
	KUNIT_EXPECT_EQ(test, wrong, 0);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(each_kind_gives_way_by_its_own_rule),
	KUNIT_CASE(a_pixel_survives_32_bpp),
	{ }
};

static struct kunit_suite stlcd_layers_suite = { .name = "stlcd-layers", .test_cases = cases };
kunit_test_suite(stlcd_layers_suite);
