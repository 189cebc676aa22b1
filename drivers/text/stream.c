// SPDX-License-Identifier: GPL-2.0-only
#include <linux/string.h>

#include "stream.h"

static u32 *cell_at(struct stlcd_screen *screen, unsigned int column, unsigned int row)
{
	return &screen->cells[stlcd_screen_index(screen, column, row, screen->shift)];
}

static void start_row(struct stlcd_screen *screen)
{
	unsigned int column;

	for (column = 0; column < screen->layout.columns; column++)
		*cell_at(screen, column, screen->text.row) = ' ';
	screen->text.column = 0;
}

static void next_row(struct stlcd_screen *screen)
{
	unsigned int column, row;

	if (screen->text.row + 1 < screen->layout.rows) {
		screen->text.row++;
	} else {
		for (row = 1; row < screen->layout.rows; row++)
			for (column = 0; column < screen->layout.columns; column++)
				*cell_at(screen, column, row - 1) = *cell_at(screen, column, row);
	}
	start_row(screen);
}

static bool row_is_blank(struct stlcd_screen *screen, unsigned int row)
{
	unsigned int column;

	for (column = 0; column < screen->layout.columns; column++)
		if (stlcd_screen_char(screen, *cell_at(screen, column, row)) != ' ')
			return false;
	return true;
}

/* Text that was put at a position, or through /dev/lcd, is part of the file that a line joins. */
static void skip_used_rows(struct stlcd_screen *screen)
{
	unsigned int row;

	for (row = screen->text.row + screen->text.newlines; row < screen->layout.rows; row++) {
		if (!row_is_blank(screen, row)) {
			screen->text.row = row;
			screen->text.newlines = 1;
		}
	}
}

/* Line ends wait for the text after them, or a one-row panel would never show its line. */
static void put_cell(struct stlcd_screen *screen, u32 cell)
{
	if (screen->text.newlines || !screen->text.begun)
		skip_used_rows(screen);
	screen->text.begun = true;

	if (screen->text.returned && !screen->text.newlines)
		start_row(screen);
	screen->text.returned = false;
	for (; screen->text.newlines; screen->text.newlines--)
		next_row(screen);

	if (screen->text.column < screen->layout.columns)
		*cell_at(screen, screen->text.column, screen->text.row) = cell;
	/* One past the end says that the last character was cut, and so is its accent. */
	if (screen->text.column <= screen->layout.columns)
		screen->text.column++;
}

static void put_control(struct stlcd_screen *screen, u32 ch)
{
	switch (ch) {
	case '\n':
		if (screen->text.newlines < screen->layout.rows)
			screen->text.newlines++;
		break;
	case '\r':
		screen->text.returned = true;
		break;
	case '\f':
		stlcd_screen_clear(screen);
		break;
	case '\b':
		if (screen->text.column)
			screen->text.column--;
		break;
	case '\t':
		do {
			put_cell(screen, ' ');
		} while (screen->text.column % STLCD_TAB_COLUMNS &&
			 screen->text.column < screen->layout.columns);
		break;
	}
}

static void put_char(struct stlcd_writer *writer, struct stlcd_screen *screen, u32 ch)
{
	unsigned int column;
	u32 second;

	if (writer->replace || screen->banner)
		stlcd_screen_clear(screen);
	writer->replace = false;
	column = screen->text.column;

	second = stlcd_split_kana(&ch);
	if (screen->raw && ch >= ' ')
		put_cell(screen, STLCD_RAW | ch);
	else if (stlcd_is_control(ch))
		put_control(screen, ch == '\r' && writer->return_ends_line ? '\n' : ch);
	else if (!stlcd_zero_width(ch))
		put_cell(screen, ch);
	else if (column && column <= screen->layout.columns && !screen->text.newlines)
		stlcd_screen_combine(screen, cell_at(screen, column - 1, screen->text.row), ch);
	if (second)
		put_cell(screen, second);
}

/*
 * A progress line and a file from an old Mac both have lone returns. The file
 * comes in large pieces, with several whole lines and no newline in them.
 */
void stlcd_stream_sniff(struct stlcd_writer *writer, const u8 *bytes, size_t len, bool more)
{
	struct stlcd_decoder decoder = writer->decoder;
	unsigned int lines = 0, i;
	struct stlcd_chars chars;
	u32 last = '\r';

	if (!memchr(bytes, '\r', len) && !writer->return_ends_line)
		return;

	while (len--) {
		stlcd_decode(&decoder, *bytes++, false, &chars);
		for (i = 0; i < chars.count; last = chars.values[i++]) {
			if (chars.values[i] == '\n') {
				writer->return_ends_line = false;
				return;
			}
			lines += chars.values[i] == '\r' && last != '\r';
		}
	}
	writer->return_ends_line |= lines > 1 && (more || last == '\r');
}

void stlcd_stream_write(struct stlcd_writer *writer, struct stlcd_screen *screen, const u8 *bytes,
			size_t len)
{
	struct stlcd_chars chars;
	unsigned int i;

	while (len--) {
		stlcd_decode(&writer->decoder, *bytes++, screen->raw, &chars);
		for (i = 0; i < chars.count; i++)
			put_char(writer, screen, chars.values[i]);
	}
}

void stlcd_stream_finish(struct stlcd_writer *writer, struct stlcd_screen *screen)
{
	struct stlcd_chars chars;
	unsigned int i;

	stlcd_decode_end(&writer->decoder, &chars);
	for (i = 0; i < chars.count; i++)
		put_char(writer, screen, chars.values[i]);
}

size_t stlcd_stream_read(const struct stlcd_screen *screen, char out[STLCD_TEXT_MAX_BYTES])
{
	unsigned int column, row;
	size_t len = 0;

	for (row = 0; row < screen->layout.rows; row++) {
		size_t end = len;

		for (column = 0; column < screen->layout.columns; column++) {
			u32 cell = screen->cells[stlcd_screen_index(screen, column, row,
								      screen->shift)];
			u32 ch = stlcd_screen_char(screen, cell) ?: STLCD_REPLACEMENT;

			len += stlcd_utf8_encode(ch, out + len);
			if (ch != ' ')
				end = len;
		}
		out[end] = '\n';
		len = end + 1;
	}
	return len;
}
