// SPDX-License-Identifier: GPL-2.0-only
#include <kunit/test.h>
#include <linux/prandom.h>

#include "../image.h"

struct fixture {
	struct stlcd_screen screen;
	struct stlcd_rendering rendering;
	struct st7066u_image wanted[ST7066U_MAX_CONTROLLERS];
	struct st7066u_image shadow, before, now;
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

	for (i = 0; i < 8; i++)
		KUNIT_EXPECT_EQ(test, codes[2 + i], i);

	show(f, L"żЖĄĆĘ  ÓŚŹ");
	KUNIT_EXPECT_EQ(test, codes[0], 3);
	KUNIT_EXPECT_EQ(test, codes[1], 4);
	KUNIT_EXPECT_EQ(test, codes[9], 7);
}

static void slots_go_to_those_who_would_lose_most(struct kunit *test)
{
	struct fixture *f = new_fixture(test, (struct stlcd_layout){ 16, 2 });
	const s16 *codes = show(f, L"ĄĆĘŁŃÓŚŹ");

	/* Ж has no lookalike, Ź comes twice, and м can be shown as a capital. */
	show(f, L"ĄĆĘŁŃÓŚŹŹЖм");
	KUNIT_EXPECT_LT(test, codes[8], 8);
	KUNIT_EXPECT_LT(test, codes[9], 8);
	KUNIT_EXPECT_EQ(test, codes[6], 'S');
	KUNIT_EXPECT_EQ(test, codes[10], 'M');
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

		count = st7066u_plan(f->steps, &f->shadow, f->wanted, 0);
		carry_out(f, count, &counter);
		for (i = 0; i < 256; i++)
			if (f->wanted[0].ram[i] != ST7066U_UNKNOWN)
				KUNIT_ASSERT_EQ(test, f->ram[i], f->wanted[0].ram[i]);
		KUNIT_ASSERT_EQ(test, counter, 0x80 + round % 20);
		KUNIT_ASSERT_EQ(test, st7066u_plan(f->steps, &f->shadow, f->wanted, 0), 0);
	}
}

/* The dots of a slot, or else the ROM code in the top byte. */
static u64 look_of(const s16 *ram, unsigned int address)
{
	unsigned int row;
	u64 dots = 0;

	if (ram[address] >= STLCD_FIRST_ROM_CODE)
		return (u64)ram[address] << 56;
	for (row = 0; row < STLCD_GLYPH_ROWS; row++)
		dots = dots << 5 | ram[0x40 + ram[address] * STLCD_GLYPH_ROWS + row];
	return dots;
}

/* Every step leaves each cell as it was, as it is to be, or with its new glyph's stand-in. */
static void carry_out_and_watch(struct kunit *test, struct fixture *f, unsigned int count)
{
	const s16 *wanted = f->wanted[0].ram;
	struct st7066u_image *now = &f->now;
	unsigned int i, at;

	f->before = *now;
	for (i = 0; i < count; i++) {
		if (f->steps[i] & ST7066U_DATA)
			now->ram[now->counter++] = (u8)f->steps[i];
		else if (f->steps[i] >= 0x40)
			now->counter = f->steps[i];

		for (at = 0x80; at < 0x90; at++)
			if (look_of(now->ram, at) != look_of(f->before.ram, at) &&
			    look_of(now->ram, at) != look_of(wanted, at))
				KUNIT_ASSERT_EQ(test, now->ram[at], wanted[at] >= STLCD_SLOTS ? -1 :
						f->wanted[0].stand_ins[wanted[at]]);
	}
}

static void no_wrong_glyph_shows_and_the_past_does_not_count(struct kunit *test)
{
	struct fixture *f = new_fixture(test, (struct stlcd_layout){ 16, 1 });
	struct fixture *fresh = new_fixture(test, (struct stlcd_layout){ 16, 1 });
	struct rnd_state random;
	unsigned int round, i;
	u16 text[17] = { };

	prandom_seed_state(&random, 7066);
	for (i = 0x80; i < 0x90; i++)
		f->now.ram[i] = ' ';
	for (round = 0; round < 200; round++) {
		for (i = 0; i < 16; i++)
			if (!round || prandom_u32_state(&random) % 3 == 0)
				text[i] = L'а' + prandom_u32_state(&random) % 32;
		show(f, text);
		carry_out_and_watch(test, f, st7066u_plan(f->steps, &f->shadow, f->wanted, 0));

		memset(&fresh->rendering, 0, sizeof(fresh->rendering));
		show(fresh, text);
		for (i = 0x80; i < 0x90; i++)
			KUNIT_ASSERT_EQ(test, look_of(f->now.ram, i),
					look_of(fresh->wanted[0].ram, i));
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE(rows_start_where_the_specs_say),
	KUNIT_CASE(a_visible_glyph_keeps_its_slot),
	KUNIT_CASE(slots_go_to_those_who_would_lose_most),
	KUNIT_CASE(no_wrong_glyph_shows_and_the_past_does_not_count),
	KUNIT_CASE(programs_keep_their_slots),
	KUNIT_CASE(a_large_glyph_takes_two_slots),
	KUNIT_CASE(any_plan_gives_the_wanted_image),
	{ }
};

static struct kunit_suite st7066u_image_suite = { .name = "st7066u-image", .test_cases = cases };
kunit_test_suite(st7066u_image_suite);
