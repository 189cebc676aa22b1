/* SPDX-License-Identifier: GPL-2.0-only */
/* Text as lines of cells. */
#ifndef LCDCTL_LINES_H
#define LCDCTL_LINES_H

#include "drivers/text/decode.h"
#include "util.h"

/**
 * struct text - decoded text
 * @chars: a character for each cell, with newlines between the lines
 * @len: the number of @chars
 * @line_start: where the last line begins
 * @room: once there are this many, everything except a newline is dropped
 * @whole_kana: a voiced kana stays one character, and marks and joiners are kept, for a font
 * @new_screen: a form feed has dropped all that came before it
 * @decoder: turns bytes into characters
 * @last: the last character that @decoder gave
 */
struct text {
	u32 *chars;
	size_t len, line_start, room;
	bool whole_kana, new_screen;
	struct stlcd_decoder decoder;
	u32 last;
};

struct text_line {
	u32 *chars;
	size_t len;
	bool right_to_left;
};

struct text text_new(size_t room, bool whole_kana);
/* Adds one byte of a file. Pass EOF at its end. */
void text_add(struct text *text, int byte);
/* Reads the words, or standard input if there are none. */
struct text text_read(char **words, bool whole_kana);
/* Breaks between words if the line is longer than @wrap_at. Return: where the next one starts. */
size_t text_take_line(const struct text *text, size_t start, size_t wrap_at,
		      struct text_line *line);
/* Sorts the cells from left to right. A wrapped line keeps the direction of @before. */
void line_reorder(struct text_line *line, const struct text_line *before);

#endif /* LCDCTL_LINES_H */
