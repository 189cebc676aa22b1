// SPDX-License-Identifier: GPL-2.0-only
#include <kunit/test.h>

#include "../cells.h"
#include "../font.h"
#include "../stream.h"
#include "../substitute.h"

static struct stlcd_screen *new_screen(struct kunit *test, u8 columns, u8 rows)
{
	struct stlcd_screen *screen = kunit_kzalloc(test, sizeof(*screen), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, screen);
	screen->layout = (struct stlcd_layout){ columns, rows };
	stlcd_screen_reset(screen);
	return screen;
}

static const char *text_of(struct kunit *test, const struct stlcd_screen *screen)
{
	char *text = kunit_kzalloc(test, STLCD_TEXT_MAX_BYTES + 1, GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, text);
	text[stlcd_stream_read(screen, text)] = '\0';
	return text;
}

/* On a 10x2 screen, and the same wherever the stream is cut in two. */
static void expect_bytes(struct kunit *test, const char *input, size_t len, const char *expected)
{
	size_t cut;

	for (cut = 0; cut <= len; cut++) {
		struct stlcd_screen *screen = new_screen(test, 10, 2);
		struct stlcd_writer writer = { };

		stlcd_stream_write(&writer, screen, input, cut);
		stlcd_stream_write(&writer, screen, input + cut, len - cut);
		stlcd_stream_finish(&writer, screen);
		KUNIT_EXPECT_STREQ(test, text_of(test, screen), expected);
	}
}

static void expect_text(struct kunit *test, const char *input, const char *expected)
{
	expect_bytes(test, input, strlen(input), expected);
}

static void lines_scroll_only_for_more_text(struct kunit *test)
{
	expect_text(test, "a\nb\n", "a\nb\n");
	expect_text(test, "a\nb\n\n\n\n", "a\nb\n");
	expect_text(test, "a\nb\nc", "b\nc\n");
	expect_text(test, "a\n\nb", "\nb\n");
	expect_text(test, "\nb", "\nb\n");
	expect_text(test, "0123456789abc\nd", "0123456789\nd\n");
}

static void controls(struct kunit *test)
{
	expect_text(test, "a\r\nb\r\n", "a\nb\n");
	expect_text(test, "100%\r9%", "9%\n\n");
	expect_text(test, "a\tb\tc", "a       b\n\n");
	expect_text(test, "a\nb\fc", "c\n\n");
	expect_text(test, "ab\bc\a\x01\x7f", "ac\n\n");
}

static void terminal_escapes_are_dropped(struct kunit *test)
{
	expect_text(test, "\x1b[1;31mhot\x1b[0m!", "hot!\n\n");
	expect_text(test, "a\x1b(B\x1b[mb", "ab\n\n");
	expect_text(test, "a\x1b]0;tïtle\ab\x1b]8;;x\x1b\\c", "abc\n\n");
	expect_text(test, "a\x1b[12\nb", "a\nb\n");
}

static void accents_join_their_letters(struct kunit *test)
{
	expect_text(test, "\ufeffe\u0301z\u030cИ\u0306", "éžЙ\n\n");
	expect_text(test, "q\u0301\u200dx", "qx\n\n");
	expect_text(test, "012345678e\u0301", "012345678é\n\n");
	expect_text(test, "012345678ea\u0301", "012345678e\n\n");
	expect_text(test, "e\n\u0301", "e\n\n");
}

static void other_bytes_are_latin_1(struct kunit *test)
{
	expect_text(test, "caf\xe9", "café\n\n");
	expect_text(test, "\xff\xb0\xc3\x28\x80", "ÿ°Ã(€\n\n");
	/* An overlong form, a surrogate, and a value past U+10FFFF. */
	expect_text(test, "\xc0\xaf\xe0\x83\xa9", "À¯àƒ©\n\n");
	expect_text(test, "\xed\xa1\xb0\xf4\xa1\xb0\xb0", "í¡°ô¡°°\n\n");
	expect_text(test, "a\xff\xfe€😀", "aÿþ€😀\n\n");
}

static void utf_16_is_decoded(struct kunit *test)
{
	expect_bytes(test, "\xff\xfe\x16\x04\r\0\n\0x\0", 10, "Ж\nx\n");
	expect_bytes(test, "\xfe\xff\x04\x16\xd8\x3d\xde\x00", 8, "Ж😀\n\n");
	/* Each half of a pair alone, and a last byte alone. */
	expect_bytes(test, "\xfe\xff\xd8\x3d\0x\xde\x00\xd8\x3d\0", 11,
		     "\ufffdx\ufffd\ufffd\n\n");
}

static void voiced_kana_take_two_cells(struct kunit *test)
{
	expect_text(test, "ガぱヴか\u3099", "カ゛は゜ウ゛か゛\n\n");
}

/* Onto a 4x2 screen of dots, and the same wherever the text is cut in two. */
static void expect_cells(struct kunit *test, unsigned int position, const char *input,
			 const char *expected)
{
	size_t len = strlen(input), cut, i;

	for (cut = 0; cut <= len; cut++) {
		struct stlcd_screen *screen = new_screen(test, 4, 2);
		struct stlcd_cell_writer writer = { position };

		for (i = 0; i < STLCD_MAX_CELLS; i++)
			screen->cells[i] = '.';
		stlcd_cells_write(&writer, screen, input, cut);
		stlcd_cells_write(&writer, screen, input + cut, len - cut);
		stlcd_cells_finish(&writer, screen);
		KUNIT_EXPECT_STREQ(test, text_of(test, screen), expected);
	}
}

static void text_at_a_position_covers_only_its_cells(struct kunit *test)
{
	expect_cells(test, 3, "Жe\u0301", "...Ж\né...\n");
	expect_cells(test, 1, "\u0301x\ny", ".x\ny...\n");
	expect_cells(test, 0, "abcd\r\n", "abcd\n....\n");
	expect_cells(test, 0, "a\rb\r", "a\nb\n");
	expect_cells(test, 4, "\n", "....\n\n");
	expect_cells(test, 1, "\f\b\x1b[2Jx\xe9", ".xé.\n....\n");
	expect_cells(test, 6, "xガz", "....\n..xカ\n");
}

static void all_that_is_drawn_has_a_substitute(struct kunit *test)
{
	struct stlcd_repertoire rom = { };
	u8 rows[STLCD_GLYPH_ROWS];
	u32 ch;

	for (ch = '@'; ch <= 0xffff; ch++) {
		if (!stlcd_font_draw(ch, rows) || stlcd_shape_of(ch) == '?' || ch == L'¿')
			continue;
		for (rom.rom = 0; rom.rom < STLCD_ROMS; rom.rom++) {
			u32 shown = stlcd_substitute(&rom, ch).ch;

			KUNIT_EXPECT_NE_MSG(test, shown, '?', "U+%04X", ch);
			KUNIT_EXPECT_GT_MSG(test, stlcd_rom_code(rom.rom, shown), 0, "U+%04X", ch);
		}
	}
}

static void every_rom_maps_both_ways(struct kunit *test)
{
	unsigned int rom, code;

	for (rom = 0; rom < STLCD_ROMS; rom++) {
		for (code = 0; code <= 0xff; code++) {
			u32 ch = stlcd_rom_char(rom, code);

			if (ch)
				KUNIT_EXPECT_EQ(test, stlcd_rom_code(rom, ch), code);
		}
		KUNIT_EXPECT_EQ(test, stlcd_rom_code(rom, 0x10041), -1);
	}
	KUNIT_EXPECT_EQ(test, stlcd_rom_code(STLCD_ROM_0A, '\\'), -1);
	KUNIT_EXPECT_EQ(test, stlcd_rom_code(STLCD_ROM_0A, 0xff71), 0xb1);
}

static void the_font_covers_latin_1_and_blocks(struct kunit *test)
{
	u8 rows[STLCD_GLYPH_ROWS];
	unsigned int i;
	u32 ch;

	for (i = 1; i < stlcd_glyph_count; i++)
		KUNIT_EXPECT_LT(test, stlcd_glyphs[i - 1].ch, stlcd_glyphs[i].ch);

	for (ch = '!'; ch <= 0x259f; ch = ch == '~' ? 0xa1 : ch == 0xff ? 0x2580 : ch + 1) {
		if (stlcd_zero_width(ch))
			continue;
		KUNIT_ASSERT_TRUE_MSG(test, stlcd_font_draw(ch, rows), "U+%04X", ch);
		KUNIT_EXPECT_NOT_NULL(test, memchr_inv(rows, 0, sizeof(rows)));
		for (i = 0; i < STLCD_GLYPH_ROWS; i++)
			KUNIT_EXPECT_LE(test, rows[i], 0x1f);
	}
}

static void the_letters_of_an_alphabet_all_differ(struct kunit *test)
{
	static const u16 *const alphabets[] = {
		L"AaĄąCcĆćEeĘęLlŁłNnŃńOoÓóSsŚśZzŹźŻż",
		L"AaÁáCcČčDdĎďEeÉéĚěIiÍíNnŇňOoÓóRrŘřSsŠšTtŤťUuÚúŮůYyÝýZzŽž",
		L"АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯабвгдеёжзийклмнопрстуфхцчшщъыьэюя",
		L"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖØÙÚÛÜÝÞßàáâãäåæçèéêëìíîïðñòóôõöøùúûüýþÿ",
	};
	u8 one[STLCD_GLYPH_ROWS], other[STLCD_GLYPH_ROWS];
	const u16 *a, *b;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(alphabets); i++) {
		for (a = alphabets[i]; *a; a++) {
			KUNIT_ASSERT_TRUE_MSG(test, stlcd_font_draw(*a, one), "U+%04X", *a);
			for (b = alphabets[i]; b < a; b++) {
				stlcd_font_draw(*b, other);
				KUNIT_EXPECT_NE_MSG(test, memcmp(one, other, sizeof(one)), 0,
						    "U+%04X and U+%04X", *a, *b);
			}
		}
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE(lines_scroll_only_for_more_text),
	KUNIT_CASE(controls),
	KUNIT_CASE(terminal_escapes_are_dropped),
	KUNIT_CASE(accents_join_their_letters),
	KUNIT_CASE(other_bytes_are_latin_1),
	KUNIT_CASE(utf_16_is_decoded),
	KUNIT_CASE(voiced_kana_take_two_cells),
	KUNIT_CASE(text_at_a_position_covers_only_its_cells),
	KUNIT_CASE(all_that_is_drawn_has_a_substitute),
	KUNIT_CASE(every_rom_maps_both_ways),
	KUNIT_CASE(the_font_covers_latin_1_and_blocks),
	KUNIT_CASE(the_letters_of_an_alphabet_all_differ),
	{ }
};

static struct kunit_suite stlcd_text_suite = { .name = "stlcd-text", .test_cases = cases };
kunit_test_suite(stlcd_text_suite);
