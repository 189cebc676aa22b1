// SPDX-License-Identifier: GPL-2.0-only
#include <kunit/test.h>
#include <linux/prandom.h>

#include "../image.h"

struct fixture {
	struct stlcd_screen screen;
	struct stlcd_rendering rendering;
	struct st7066u_image wanted[ST7066U_MAX_CONTROLLERS];
	struct st7066u_image shadow;
	u16 steps[ST7066U_MAX_STEPS];
	u8 ram[256];
};

static struct fixture *new_fixture(struct kunit *test, struct stlcd_layout layout)
{
	struct fixture *f = kunit_kzalloc(test, sizeof(*f), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, f);
	f->screen.layout = layout;
	stlcd_screen_reset(&f->screen);
	st7066u_forget(&f->shadow);
	return f;
}

/* Return: the codes of the first row. */
static const s16 *show(struct fixture *f, const u16 *text)
{
	unsigned int i;

	for (i = 0; text[i]; i++)
		f->screen.cells[i] = text[i];
	stlcd_render(&f->rendering, &f->screen);
	st7066u_compose_images(f->wanted, &f->rendering, &f->screen);
	return &f->wanted[0].ram[0x80];
}

static void rows_start_where_the_specs_say(struct kunit *test)
{
	static const struct {
		struct stlcd_layout layout;
		u8 column, row, controller, address;
	} table[] = {
		{ { 16, 1, .split = true }, 7, 0, 0, 0x07 },
		{ { 16, 1, .split = true }, 8, 0, 0, 0x40 },
		{ { 16, 1 }, 8, 0, 0, 0x08 },
		{ { 40, 2 }, 39, 1, 0, 0x67 },
		{ { 16, 4 }, 0, 2, 0, 0x10 },
		{ { 16, 4 }, 0, 3, 0, 0x50 },
		{ { 20, 4 }, 0, 2, 0, 0x14 },
		{ { 20, 4 }, 19, 3, 0, 0x67 },
		{ { 40, 4, .dual = true }, 0, 2, 1, 0x00 },
		{ { 40, 4, .dual = true }, 39, 3, 1, 0x67 },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(table); i++) {
		struct st7066u_place at = st7066u_place(&table[i].layout, table[i].column,
							table[i].row);

		KUNIT_EXPECT_EQ(test, at.controller, table[i].controller);
		KUNIT_EXPECT_EQ(test, at.address, table[i].address);
	}
}

static void a_visible_glyph_keeps_its_slot(struct kunit *test)
{
	struct fixture *f = new_fixture(test, (struct stlcd_layout){ 16, 2 });
	const s16 *codes = show(f, L"  ĄĆĘŁŃÓŚŹ");
	unsigned int i;

	show(f, L"żЖ");
	KUNIT_EXPECT_EQ(test, codes[0], 'z');
	KUNIT_EXPECT_EQ(test, codes[1], '?');
	for (i = 0; i < 8; i++)
		KUNIT_EXPECT_EQ(test, codes[2 + i], i);

	show(f, L"żЖĄĆĘ ");
	KUNIT_EXPECT_EQ(test, codes[0], 3);
}

static void programs_keep_their_slots(struct kunit *test)
{
	struct fixture *f = new_fixture(test, (struct stlcd_layout){ 16, 2 });

	f->screen.defined = BIT(0);
	f->screen.cgram[0] = 0x15;
	f->screen.cells[5] = STLCD_RAW | 9;
	KUNIT_EXPECT_EQ(test, show(f, L"€")[0], 2);
	KUNIT_EXPECT_EQ(test, f->wanted[0].ram[0x40], 0x15);

	f->screen.defined |= BIT(2);
	KUNIT_EXPECT_EQ(test, show(f, L"€")[0], 3);
}

static void a_large_glyph_takes_two_slots(struct kunit *test)
{
	struct fixture *f = new_fixture(test, (struct stlcd_layout){ 8, 1, .large_font = true });
	const s16 *codes = show(f, L"ĄĆĘŁŃ");

	KUNIT_EXPECT_EQ(test, codes[1], 2);
	KUNIT_EXPECT_EQ(test, codes[3], 6);
	KUNIT_EXPECT_EQ(test, codes[4], 'N');
	KUNIT_EXPECT_EQ(test, f->wanted[0].ram[0x40 + 10], 0);
}

/* A two-line controller, as far as its RAM goes. */
static void carry_out(struct fixture *f, unsigned int count, u8 *counter)
{
	unsigned int i;

	for (i = 0; i < count; i++) {
		if (f->steps[i] & ST7066U_DATA) {
			f->ram[*counter] = f->steps[i];
			*counter = *counter == 0xa7 ? 0xc0 : *counter + 1;
		} else if (f->steps[i] >= 0x40) {
			*counter = f->steps[i];
		}
	}
}

static void any_plan_gives_the_wanted_image(struct kunit *test)
{
	struct fixture *f = new_fixture(test, (struct stlcd_layout){ 20, 4 });
	unsigned int round, i, count;
	struct rnd_state random;
	u8 counter = 0;

	prandom_seed_state(&random, 7066);
	f->screen.mode.cursor = true;
	for (round = 0; round < 300; round++) {
		for (i = prandom_u32_state(&random) % (round % 90 + 1); i; i--)
			f->screen.cells[prandom_u32_state(&random) % 80] =
				' ' + prandom_u32_state(&random) % 0x160;
		f->screen.cursor.column = round % 20;
		show(f, L"");

		count = st7066u_plan(f->steps, &f->shadow, f->wanted, false);
		carry_out(f, count, &counter);
		for (i = 0; i < 256; i++)
			if (f->wanted[0].ram[i] != ST7066U_UNKNOWN)
				KUNIT_ASSERT_EQ(test, f->ram[i], f->wanted[0].ram[i]);
		KUNIT_ASSERT_EQ(test, counter, 0x80 + round % 20);
		KUNIT_ASSERT_EQ(test, st7066u_plan(f->steps, &f->shadow, f->wanted, false), 0);
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE(rows_start_where_the_specs_say),
	KUNIT_CASE(a_visible_glyph_keeps_its_slot),
	KUNIT_CASE(programs_keep_their_slots),
	KUNIT_CASE(a_large_glyph_takes_two_slots),
	KUNIT_CASE(any_plan_gives_the_wanted_image),
	{ }
};

static struct kunit_suite st7066u_image_suite = { .name = "st7066u-image", .test_cases = cases };
kunit_test_suite(st7066u_image_suite);
