// SPDX-License-Identifier: GPL-2.0-only
#include "cells.h"

static bool stlcd_cells_is_line_end(u32 ch)
{
	return ch == '\n' || ch == '\r';
}

/* An accent belongs to the row of the cell before it. Return: as stlcd_row_put(). */
static u32 stlcd_cells_place(struct stlcd_cell_writer *writer, struct stlcd_screen *screen, u32 ch)
{
	unsigned int columns = screen->layout.columns;
	unsigned int y = (writer->position - stlcd_zero_width(ch)) / columns;
	struct stlcd_row row = stlcd_screen_row(screen, y, screen->shift);
	unsigned int x = writer->position - y * columns;

	ch = stlcd_row_put(&row, &x, ch);
	writer->position = y * columns + (x < columns ? x : columns);
	return ch;
}

/* Return: false if @ch needs a cell, and the screen has none left. */
static bool stlcd_cells_put(struct stlcd_cell_writer *writer, struct stlcd_screen *screen, u32 ch)
{
	unsigned int columns = screen->layout.columns, size = stlcd_screen_size(screen);
	bool after_text = writer->last && !stlcd_cells_is_line_end(writer->last);
	u32 next;

	ch = stlcd_screen_encode(screen, ch);
	if (stlcd_zero_width(ch)) {
		if (after_text)
			stlcd_cells_place(writer, screen, ch);
		return true;
	}
	if (stlcd_is_control(ch) && ch && ch != '\t' && !stlcd_cells_is_line_end(ch))
		return true;

	/* A line end does nothing after text that filled its row, or as the LF of CR LF. */
	if (stlcd_cells_is_line_end(ch) && ((after_text && !(writer->position % columns)) ||
					    (ch == '\n' && writer->last == '\r'))) {
		writer->last = ch;
		return true;
	}
	if (writer->position >= size)
		return false;

	writer->last = ch;
	if (stlcd_cells_is_line_end(ch)) {
		do {
			stlcd_cells_place(writer, screen, ' ');
		} while (writer->position % columns);
	} else if (!ch) {
		writer->position++;
	} else {
		next = stlcd_cells_place(writer, screen, ch);
		if (next && writer->position < size)
			stlcd_cells_place(writer, screen, next);
	}
	return true;
}

size_t stlcd_cells_write(struct stlcd_cell_writer *writer, struct stlcd_screen *screen,
			 const u8 *bytes, size_t len)
{
	struct stlcd_chars chars;
	size_t taken = 0, at;
	unsigned int i;

	for (at = 0; at < len; at++) {
		stlcd_decode(&writer->decoder, bytes[at], screen->raw, &chars);
		for (i = 0; i < chars.count; i++)
			if (!stlcd_cells_put(writer, screen, chars.values[i]))
				return taken;
		taken = writer->decoder.pending.len ? taken : at + 1;
	}
	return len;
}

void stlcd_cells_finish(struct stlcd_cell_writer *writer, struct stlcd_screen *screen)
{
	struct stlcd_chars chars;
	unsigned int i;

	stlcd_decode_end(&writer->decoder, &chars);
	for (i = 0; i < chars.count; i++)
		stlcd_cells_put(writer, screen, chars.values[i]);
}
