// SPDX-License-Identifier: GPL-2.0-only
#include "cells.h"

static u32 *stlcd_cell(struct stlcd_screen *screen, unsigned int position)
{
	return &screen->cells[stlcd_screen_index_at(screen, position)];
}

static bool stlcd_cells_is_line_end(u32 ch)
{
	return ch == '\n' || ch == '\r';
}

/* Up to the next multiple of @columns in the row, or to its end. */
static void stlcd_cells_blank(struct stlcd_cell_writer *writer, struct stlcd_screen *screen,
			      unsigned int columns)
{
	do {
		*stlcd_cell(screen, writer->position++) = ' ';
	} while (writer->position % screen->layout.columns % columns);
}

/* Return: false if @ch needs a cell, and the screen has none left. */
static bool stlcd_cells_put(struct stlcd_cell_writer *writer, struct stlcd_screen *screen, u32 ch)
{
	unsigned int columns = screen->layout.columns, size = stlcd_screen_size(screen);
	bool after_text = writer->last && !stlcd_cells_is_line_end(writer->last);
	bool is_raw = screen->raw && ch >= ' ';
	u32 second = stlcd_split_kana(&ch);

	if (!is_raw && stlcd_zero_width(ch)) {
		if (after_text)
			stlcd_screen_combine(screen, stlcd_cell(screen, writer->position - 1), ch);
		return true;
	}
	if (!is_raw && stlcd_is_control(ch) && ch && ch != '\t' && !stlcd_cells_is_line_end(ch))
		return true;

	/* A row that the text has filled is ended already, as is one after a return. */
	if (stlcd_cells_is_line_end(ch) && ((after_text && !(writer->position % columns)) ||
					    (ch == '\n' && writer->last == '\r'))) {
		writer->last = ch;
		return true;
	}
	if (writer->position >= size)
		return false;

	if (stlcd_cells_is_line_end(ch) || ch == '\t')
		stlcd_cells_blank(writer, screen, ch == '\t' ? STLCD_TAB_COLUMNS : columns);
	else if (ch)
		*stlcd_cell(screen, writer->position++) = is_raw ? STLCD_RAW | ch : ch;
	else
		writer->position++;

	if (second && writer->position < size)
		*stlcd_cell(screen, writer->position++) = second;
	writer->last = ch;
	return true;
}

size_t stlcd_cells_write(struct stlcd_cell_writer *writer, struct stlcd_screen *screen,
			 const u8 *bytes, size_t len)
{
	struct stlcd_chars chars;
	size_t taken = 0, at;
	unsigned int i;

	if (screen->banner)
		stlcd_screen_clear(screen);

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
