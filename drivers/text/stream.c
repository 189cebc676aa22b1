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
				*cell_at(screen, column, row - 1) =
					*cell_at(screen, column, row) & ~STLCD_SEEN;
	}
	start_row(screen);
}

static bool row_is_blank(struct stlcd_screen *screen, unsigned int row)
{
	unsigned int column;

	for (column = 0; column < screen->layout.columns; column++)
		if (stlcd_cell_char(screen->rom, *cell_at(screen, column, row)) != ' ')
			return false;
	return true;
}

/* An appended line goes below all text, even text written at a position or through /dev/lcd. */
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

/* A line end acts only when text follows it, or a one-row panel would never show its line. */
static void apply_line_ends(struct stlcd_screen *screen)
{
	if (screen->text.newlines || !screen->text.begun)
		skip_used_rows(screen);
	screen->text.begun = true;

	if (screen->text.returned && !screen->text.newlines)
		start_row(screen);
	screen->text.returned = false;
	for (; screen->text.newlines; screen->text.newlines--)
		next_row(screen);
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
	}
}

static void put_char(struct stlcd_writer *writer, struct stlcd_screen *screen, u32 ch)
{
	struct stlcd_row row;

	ch = stlcd_screen_encode(screen, ch);
	if (stlcd_is_control(ch) && ch != '\t')
		return put_control(screen, ch == '\r' && writer->return_ends_line ? '\n' : ch);

	if (!stlcd_zero_width(ch))
		apply_line_ends(screen);
	else if (screen->text.newlines)
		return;

	row = stlcd_screen_row(screen, screen->text.row, screen->shift);
	stlcd_row_put(&row, &screen->text.column, ch);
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
			u32 ch = stlcd_cell_char(screen->rom, cell) ?: STLCD_REPLACEMENT;

			len += stlcd_utf8_encode(ch, out + len);
			if (ch != ' ')
				end = len;
		}
		out[end] = '\n';
		len = end + 1;
	}
	return len;
}
