// SPDX-License-Identifier: GPL-2.0-only
#include <linux/errno.h>

#include "text.h"

#define ESC		0x1b
#define DEL		0x7f
#define TAB_COLUMNS	8
#define REPLACEMENT	0xfffd

enum { PLAIN, AFTER_ESC, IN_CSI, IN_STRING };

/* Latin-1 has controls at 0x80 to 0x9f, but text that uses those codes is from Windows. */
static const u16 *const windows_1252 = L"€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ";

static u32 *cell_at(struct st7066u_screen *screen, unsigned int column, unsigned int row)
{
	return &screen->cells[st7066u_screen_index(screen, column, row, screen->shift)];
}

static void start_row(struct st7066u_screen *screen)
{
	unsigned int column;

	for (column = 0; column < screen->layout.columns; column++)
		*cell_at(screen, column, screen->text.row) = ' ';
	screen->text.column = 0;
}

static void next_row(struct st7066u_screen *screen)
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

/* Line ends wait for the text after them, or a one-row panel would never show its line. */
static void put_cell(struct st7066u_screen *screen, u32 cell)
{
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

static void put_control(struct st7066u_screen *screen, u32 ch)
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
		st7066u_screen_clear(screen);
		break;
	case '\b':
		if (screen->text.column)
			screen->text.column--;
		break;
	case '\t':
		do {
			put_cell(screen, ' ');
		} while (screen->text.column % TAB_COLUMNS &&
			 screen->text.column < screen->layout.columns);
		break;
	}
}

/* The sequences of ECMA-48. A line end stops one, so a broken one costs a line at most. */
static bool swallowed_by_escape(struct st7066u_writer *writer, u32 ch)
{
	unsigned int state = writer->escape;

	if (ch == ESC) {
		writer->escape = AFTER_ESC;
	} else if (state == PLAIN || ch == '\n' || ch == '\f' || (state != IN_STRING && ch >= DEL)) {
		writer->escape = PLAIN;
		return false;
	} else if (state == AFTER_ESC && (ch == '[' || ch == ']')) {
		writer->escape = ch == '[' ? IN_CSI : IN_STRING;
	} else if (state == IN_STRING ? ch == '\a' : ch >= (state == IN_CSI ? '@' : '0')) {
		writer->escape = PLAIN;
	}
	return true;
}

static void put_char(struct st7066u_writer *writer, struct st7066u_screen *screen, u32 ch)
{
	unsigned int column;

	if (writer->replace || screen->banner)
		st7066u_screen_clear(screen);
	writer->replace = false;
	column = screen->text.column;

	if (swallowed_by_escape(writer, ch))
		return;

	if (screen->raw && ch >= ' ')
		put_cell(screen, ST7066U_RAW | ch);
	else if (ch < ' ' || (ch >= DEL && ch < 0xa0))
		put_control(screen, ch);
	else if (!st7066u_zero_width(ch))
		put_cell(screen, ch);
	else if (column && column <= screen->layout.columns && !screen->text.newlines)
		st7066u_screen_combine(screen, cell_at(screen, column - 1, screen->text.row), ch);
}

static void put_latin_1(struct st7066u_writer *writer, struct st7066u_screen *screen, u8 byte)
{
	bool windows = byte >= 0x80 && byte < 0xa0 && !screen->raw;

	put_char(writer, screen, windows ? windows_1252[byte - 0x80] : byte);
}

static void give_up_pending(struct st7066u_writer *writer, struct st7066u_screen *screen)
{
	unsigned int i;

	for (i = 0; i < writer->pending.len; i++)
		put_latin_1(writer, screen, writer->pending.bytes[i]);
	writer->pending.len = 0;
}

static void put_byte(struct st7066u_writer *writer, struct st7066u_screen *screen, u8 byte)
{
	struct st7066u_utf8 *pending = &writer->pending;
	bool may_be_mark = !writer->started && byte >= 0xfe;
	u32 ch;

	writer->started = true;
	if (!st7066u_utf8_continues(pending, byte)) {
		/* FF FE or FE FF. Neither byte is held anywhere but at the start. */
		writer->refused = pending->len && byte >= 0xfe && pending->bytes[0] == (byte ^ 1);
		if (writer->refused)
			return;

		give_up_pending(writer, screen);
		if (screen->raw || !(may_be_mark || st7066u_utf8_length(byte))) {
			put_latin_1(writer, screen, byte);
			return;
		}
	}

	ch = st7066u_utf8_add(pending, byte);
	if (ch)
		put_char(writer, screen, ch);
}

int st7066u_text_write(struct st7066u_writer *writer, struct st7066u_screen *screen,
		       const u8 *bytes, size_t len)
{
	while (len-- && !writer->refused)
		put_byte(writer, screen, *bytes++);
	return writer->refused ? -EILSEQ : 0;
}

void st7066u_text_finish(struct st7066u_writer *writer, struct st7066u_screen *screen)
{
	if (writer->refused)
		return;

	give_up_pending(writer, screen);
	if (writer->replace)
		st7066u_screen_clear(screen);
	writer->replace = false;
}

size_t st7066u_text_read(const struct st7066u_screen *screen, char out[ST7066U_TEXT_MAX_BYTES])
{
	unsigned int column, row;
	size_t len = 0;

	for (row = 0; row < screen->layout.rows; row++) {
		size_t end = len;

		for (column = 0; column < screen->layout.columns; column++) {
			u32 cell = screen->cells[st7066u_screen_index(screen, column, row,
								      screen->shift)];
			u32 ch = st7066u_screen_char(screen, cell) ?: REPLACEMENT;

			len += st7066u_utf8_encode(ch, out + len);
			if (ch != ' ')
				end = len;
		}
		out[end] = '\n';
		len = end + 1;
	}
	return len;
}
