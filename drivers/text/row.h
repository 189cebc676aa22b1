/* SPDX-License-Identifier: GPL-2.0-only */
/* Places characters in a row of cells. /dev/lcd, /dev/lcdN and lcdctl all do that through this. */
#ifndef STLCD_ROW_H
#define STLCD_ROW_H

#include "rom.h"

#define STLCD_TAB_COLUMNS	8

/**
 * struct stlcd_row - a view of one row
 * @cells: a ring, since a shifted display wraps around
 * @ring: the number of @cells
 * @first: the index of the cell in column 0
 * @columns: the width of the row
 * @rom: gives the meaning of a cell that holds a raw code
 * @whole_kana: a voiced kana takes one cell instead of two, which only a font can draw
 */
struct stlcd_row {
	u32 *cells;
	unsigned int ring;
	unsigned int first;
	unsigned int columns;
	enum stlcd_rom rom;
	bool whole_kana;
};

static inline u32 *stlcd_row_cell(const struct stlcd_row *row, unsigned int column)
{
	return &row->cells[(row->first + column) % row->ring];
}

u32 stlcd_row_put(const struct stlcd_row *row, unsigned int *column, u32 ch);

#endif /* STLCD_ROW_H */
