// SPDX-License-Identifier: GPL-2.0-only
/*
 * The font of character panels. Big digits have seven segments, built from block characters.
 * The driver draws those that the ROM lacks.
 */
#include "layout/font.h"

#define DIGIT_COLUMNS	3

#define UPPER_BAR	0x23ba
#define LOWER_BAR	0x2582
#define BOTH_BARS	0x268c
#define UPPER_HALF	0x2580
#define LOWER_HALF	0x2584
#define FULL_BLOCK	0x2588
#define MIDDLE_DOT	0x00b7
#define DEGREE		0x00b0

enum segment { TOP, UPPER_RIGHT, LOWER_RIGHT, BOTTOM, LOWER_LEFT, UPPER_LEFT, MIDDLE };

/* Returns a bit for each segment, or 0 if the character is drawn at its normal size. */
static u8 segments_of(const struct font *font, u32 ch)
{
	static const u8 digits[] = { 0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f };

	if (font->height == 1)
		return 0;
	if (ch == '-')
		return BIT(MIDDLE);
	return ch >= '0' && ch <= '9' ? digits[ch - '0'] : 0;
}

static bool has_vertical(u8 segments, int column, bool upper)
{
	if (column == 0)
		return segments & BIT(upper ? UPPER_LEFT : LOWER_LEFT);
	return column == DIGIT_COLUMNS - 1 && (segments & BIT(upper ? UPPER_RIGHT : LOWER_RIGHT));
}

static u32 cell_of_two_rows(u8 segments, int column, int row)
{
	static const u32 bars[] = { ' ', UPPER_BAR, LOWER_BAR, BOTH_BARS };
	bool upper = !row && (segments & BIT(TOP)), lower = segments & BIT(row ? BOTTOM : MIDDLE);

	if (has_vertical(segments, column, !row))
		return FULL_BLOCK;
	return bars[upper + 2 * lower];
}

/* The digit is an odd number of half rows high, so that its middle bar is in the middle. */
static bool half_row_is_set(u8 segments, int column, int half, int rows)
{
	int middle = rows - 1, bottom = 2 * middle;

	if ((half <= middle && has_vertical(segments, column, true)) ||
	    (half >= middle && half <= bottom && has_vertical(segments, column, false)))
		return true;
	return (half == 0 && (segments & BIT(TOP))) ||
	       (half == middle && (segments & BIT(MIDDLE))) ||
	       (half == bottom && (segments & BIT(BOTTOM)));
}

static u32 digit_cell(u8 segments, int column, int row, int rows)
{
	static const u32 halves[] = { ' ', UPPER_HALF, LOWER_HALF, FULL_BLOCK };

	if (rows == 2)
		return cell_of_two_rows(segments, column, row);
	return halves[half_row_is_set(segments, column, 2 * row, rows) +
		      2 * half_row_is_set(segments, column, 2 * row + 1, rows)];
}

/* Only two adjacent digits get a gap between them, so that "12:34" fits in 16 columns. */
static int digits_advance(struct font *font, u32 ch, u32 next)
{
	return segments_of(font, ch) ? DIGIT_COLUMNS + !!segments_of(font, next) : 1;
}

static void digits_draw(struct font *font, struct field *field, int x, int y, u32 ch)
{
	int rows = font->height, i;
	u8 segments = segments_of(font, ch);

	if (segments) {
		for (i = 0; i < rows * DIGIT_COLUMNS; i++)
			field_put(field, x + i / rows, y + i % rows,
				  digit_cell(segments, i / rows, i % rows, rows));
	} else if (ch == ':' && rows > 1) {
		field_put(field, x, y + rows / 2 - 1, MIDDLE_DOT);
		field_put(field, x, y + rows / 2, MIDDLE_DOT);
	} else {
		field_put(field, x, ch == DEGREE ? y : y + rows - 1, ch);
	}
}

struct font *digits_open(int rows)
{
	struct font *font = allocate(1, sizeof(*font));

	*font = (struct font){
		.height = rows, .grid = 1, .step = 1,
		.advance = digits_advance, .draw = digits_draw,
	};
	return font;
}
