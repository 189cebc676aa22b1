// SPDX-License-Identifier: GPL-2.0-only
#include "accents.h"
#include "charset.h"
#include "row.h"

static void stlcd_row_fill(const struct stlcd_row *row, unsigned int *column, u32 cell)
{
	if (*column < row->columns)
		*stlcd_row_cell(row, *column) = cell;
	if (*column <= row->columns)
		++*column;
}

/*
 * Puts @ch at *@column, and advances that. A tab writes spaces up to the next tab stop, an
 * accent joins the letter before it, and a voiced kana takes two cells. Once a character has
 * not fitted, *@column is the row's width plus one, so that its accent is dropped too.
 *
 * Return: the second half of a kana if that did not fit, or else 0.
 */
u32 stlcd_row_put(const struct stlcd_row *row, unsigned int *column, u32 ch)
{
	/* Most text is ASCII or raw codes, and need not be looked up. */
	bool is_simple = ch <= '~' || ch & STLCD_RAW;
	u32 second = is_simple || row->whole_kana ? 0 : stlcd_split_kana(&ch);

	if (ch == '\t') {
		do {
			stlcd_row_fill(row, column, ' ');
		} while (*column % STLCD_TAB_COLUMNS && *column < row->columns);
	} else if (is_simple || !stlcd_zero_width(ch)) {
		stlcd_row_fill(row, column, ch);
	} else if (*column && *column <= row->columns) {
		u32 *cell = stlcd_row_cell(row, *column - 1);

		*cell = stlcd_compose(stlcd_cell_char(row->rom, *cell), ch) ?: *cell;
	}

	if (second)
		stlcd_row_fill(row, column, second);
	return *column > row->columns ? second : 0;
}
