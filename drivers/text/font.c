// SPDX-License-Identifier: GPL-2.0-only
/* Accented letters are put together from a letter and a mark, and blocks are computed. */
#include <linux/bsearch.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "charset.h"
#include "font.h"

#define LETTER_ROWS	7
#define MARK_ROWS	2
#define DOTLESS_I	0x0131
#define FIRST_BLOCK	0x2580
#define LAST_BLOCK	0x259f

static const struct accent {
	u16 mark;
	u8 above[MARK_ROWS];
	u8 below;
	const u16 *bases;
	const u16 *letters;
} accents[] = {
	{ 0x300, { 0x08, 0x04 }, 0, L"AEIOUaeiou", L"ÀÈÌÒÙàèìòù" },
	{ 0x301, { 0x02, 0x04 }, 0, L"AEIOUYaeiouyCcLlNnRrSsZz",
	  L"ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹź" },
	{ 0x302, { 0x04, 0x0a }, 0, L"AEIOUaeiouWwYy", L"ÂÊÎÔÛâêîôûŴŵŶŷ" },
	{ 0x303, { 0x0d, 0x12 }, 0, L"ANOano", L"ÃÑÕãñõ" },
	{ 0x304, { 0x0e, 0x00 }, 0, L"AaEeIiOoUu", L"ĀāĒēĪīŌōŪū" },
	{ 0x306, { 0x11, 0x0e }, 0, L"AaGgИиУу", L"ĂăĞğЙйЎў" },
	{ 0x307, { 0x04, 0x00 }, 0, L"EeIZz", L"ĖėİŻż" },
	{ 0x308, { 0x0a, 0x00 }, 0, L"AEIOUYaeiouyЕе", L"ÄËÏÖÜŸäëïöüÿЁё" },
	{ 0x30a, { 0x0e, 0x0a }, 0, L"AaUu", L"ÅåŮů" },
	{ 0x30b, { 0x09, 0x12 }, 0, L"OoUu", L"ŐőŰű" },
	{ 0x30c, { 0x0a, 0x04 }, 0, L"CcDdEeLlNnRrSsTtZz",
	  L"ČčĎďĚěĽľŇňŘřŠšŤťŽž" },
	{ 0x326, { }, 0x08, L"SsTt", L"ȘșȚț" },
	{ 0x327, { }, 0x0c, L"CcSsTt", L"ÇçŞşŢţ" },
	{ 0x328, { }, 0x03, L"AaEeIiUu", L"ĄąĘęĮįŲų" },
	/* No mark makes these. They are drawn whole, and listed here for their base letters. */
	{ 0, { }, 0, L"LlOoDdDdAaOois", L"ŁłØøĐđÐðÆæŒœıß" },
};

u32 stlcd_compose(u32 base, u32 mark)
{
	const struct accent *accent;

	for (accent = accents; accent->mark; accent++) {
		int at = accent->mark == mark ? stlcd_index_of(accent->bases, base) : -1;

		if (at >= 0)
			return accent->letters[at];
	}
	return 0;
}

static const struct accent *decompose(u32 ch, u32 *base)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(accents); i++) {
		int at = stlcd_index_of(accents[i].letters, ch);

		if (at >= 0) {
			*base = accents[i].bases[at];
			return &accents[i];
		}
	}
	return NULL;
}

u32 stlcd_base_letter(u32 ch)
{
	u32 base;

	return decompose(ch, &base) ? base : 0;
}

static int compare_glyph(const void *ch, const void *glyph)
{
	return *(const u32 *)ch - ((const struct stlcd_glyph *)glyph)->ch;
}

static bool copy_glyph(u32 ch, u8 *rows)
{
	const struct stlcd_glyph *glyph =
		bsearch(&ch, stlcd_glyphs, stlcd_glyph_count, sizeof(*glyph), compare_glyph);

	if (glyph)
		memcpy(rows, glyph->rows, sizeof(glyph->rows));
	return glyph;
}

static bool draw_whole(u32 ch, u8 *rows)
{
	return copy_glyph(ch, rows) || copy_glyph(stlcd_lookalike(ch), rows);
}

/* A tall letter loses a repeated row and takes the cursor's, to stay taller than a small one. */
static void make_room_above(u8 *rows)
{
	unsigned int spare = 1, i;

	if (!rows[0] && !rows[1])
		return;

	for (i = LETTER_ROWS - 1; i; i--)
		if (rows[i] == rows[i - 1])
			spare = i;
	memmove(rows + spare + MARK_ROWS, rows + spare + 1, LETTER_ROWS - spare - 1);
	memmove(rows + MARK_ROWS, rows, spare);
}

static bool draw_accented(u32 ch, u8 *rows)
{
	const struct accent *accent;
	u32 base;

	accent = decompose(ch, &base);
	if (!accent || !draw_whole(base == 'i' && !accent->below ? DOTLESS_I : base, rows))
		return false;

	if (accent->below) {
		rows[LETTER_ROWS] = accent->below;
	} else {
		make_room_above(rows);
		memcpy(rows, accent->above, MARK_ROWS);
	}
	return true;
}

/* One row of a block element, U+2580 + @index. */
static u8 block_row(unsigned int index, unsigned int row)
{
	/* Bits 0 to 3: upper left, upper right, lower left, lower right. */
	static const u8 quadrants[] = { 0x4, 0x8, 0x1, 0xd, 0x9, 0x7, 0xb, 0x2, 0x6, 0xe };
	/* Seven eighths down to one, in five columns. */
	static const u8 left_bars[] = { 0x1e, 0x1e, 0x1c, 0x1c, 0x18, 0x10, 0x10 };
	static const u8 shades[][2] = { { 0x11, 0x04 }, { 0x15, 0x0a }, { 0x0e, 0x1b } };
	const u8 full = STLCD_GLYPH_DOTS, left = 0x1c, right = 0x03;
	bool upper = row < STLCD_GLYPH_ROWS / 2;
	unsigned int pair;

	switch (index) {
	case 0x00:
		return upper ? full : 0;
	case 0x01 ... 0x08:
		return row >= STLCD_GLYPH_ROWS - index ? full : 0;
	case 0x09 ... 0x0f:
		return left_bars[index - 0x09];
	case 0x10:
		return right;
	case 0x11 ... 0x13:
		return shades[index - 0x11][row % 2];
	case 0x14:
		return row ? 0 : full;
	case 0x15:
		return 0x01;
	default:
		pair = quadrants[index - 0x16] >> (upper ? 0 : 2);
		return (pair & 1 ? left : 0) | (pair & 2 ? right : 0);
	}
}

bool stlcd_font_draw(u32 ch, u8 rows[STLCD_GLYPH_ROWS])
{
	unsigned int row;

	if (ch < FIRST_BLOCK || ch > LAST_BLOCK)
		return draw_whole(ch, rows) || draw_accented(ch, rows);

	for (row = 0; row < STLCD_GLYPH_ROWS; row++)
		rows[row] = block_row(ch - FIRST_BLOCK, row);
	return true;
}
