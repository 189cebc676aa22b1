// SPDX-License-Identifier: GPL-2.0-only
/* Accented letters are put together from a letter and a mark, and blocks are computed. */
#include <linux/bsearch.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "accents.h"
#include "charset.h"
#include "font.h"

#define LETTER_ROWS	7
#define DOTLESS_I	0x0131
#define DOTLESS_J	0x0237
/* A horn stands in the last column, clear of a mark above. */
#define MARK_DOTS	GENMASK(4, 1)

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

static bool is_tall(const u8 *rows)
{
	return rows[0] || (rows[1] & MARK_DOTS);
}

/* To make room for a mark, a tall letter drops a repeated row and moves into the cursor's row. */
static void make_room_above(u8 *rows)
{
	unsigned int spare = 1, i;

	for (i = LETTER_ROWS - 1; i; i--)
		if (rows[i] == rows[i - 1])
			spare = i;
	memmove(rows + spare + STLCD_MARK_ROWS, rows + spare + 1, LETTER_ROWS - spare - 1);
	memmove(rows + STLCD_MARK_ROWS, rows, spare);
	memset(rows, 0, STLCD_MARK_ROWS);
}

/* Return: false if the mark's place is taken, by the letter's tail or by another mark. */
static bool draw_accented(u32 ch, u8 *rows)
{
	const struct stlcd_accent *accent, *inner;
	u32 base, plain;

	accent = stlcd_decompose(ch, &base);
	if (!accent)
		return false;

	if (accent->below) {
		if (!stlcd_font_draw(base, rows) || rows[LETTER_ROWS])
			return false;
		rows[LETTER_ROWS] = accent->below;
		return true;
	}

	inner = stlcd_decompose(base, &plain);
	base = base == 'i' ? DOTLESS_I : base == 'j' ? DOTLESS_J : base;
	if ((inner && inner->above[0]) || !stlcd_font_draw(base, rows) ||
	    (is_tall(rows) && rows[LETTER_ROWS]))
		return false;

	if (is_tall(rows))
		make_room_above(rows);
	rows[0] |= accent->above[0];
	rows[1] |= accent->above[1];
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

	ch = stlcd_shape_of(ch);
	if (!stlcd_is_block(ch))
		return copy_glyph(ch, rows) || draw_accented(ch, rows);

	for (row = 0; row < STLCD_GLYPH_ROWS; row++)
		rows[row] = block_row(ch - STLCD_FIRST_BLOCK, row);
	return true;
}

u32 stlcd_font_nearest(u32 ch)
{
	u8 rows[STLCD_GLYPH_ROWS];

	while (ch && !stlcd_font_draw(ch, rows))
		ch = stlcd_base_letter(ch);
	return stlcd_shape_of(ch ?: '?');
}
