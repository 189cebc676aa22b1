/* SPDX-License-Identifier: GPL-2.0-only */
/* Text that is written at a position, and replaces only the cells that it covers. */
#ifndef STLCD_CELLS_H
#define STLCD_CELLS_H

#include "decode.h"
#include "screen.h"

/**
 * struct stlcd_cell_writer - text from one position on. All else begins as zero.
 * @position: the next cell, counted row by row
 * @last: the last character, or 0
 * @decoder: turns its bytes into characters
 */
struct stlcd_cell_writer {
	unsigned int position;
	u32 last;
	struct stlcd_decoder decoder;
};

/* Return: how many bytes were taken, which is fewer than @len if the screen has ended. */
size_t stlcd_cells_write(struct stlcd_cell_writer *writer, struct stlcd_screen *screen,
			 const u8 *bytes, size_t len);
void stlcd_cells_finish(struct stlcd_cell_writer *writer, struct stlcd_screen *screen);

#endif /* STLCD_CELLS_H */
