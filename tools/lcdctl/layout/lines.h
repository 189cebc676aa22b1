/* SPDX-License-Identifier: GPL-2.0-only */
/* Text as lines of cells. */
#ifndef LCDCTL_LINES_H
#define LCDCTL_LINES_H

#include "drivers/text/decode.h"
#include "util.h"

/**
 * struct text - a character for each cell, and a newline after each line but perhaps the last
 * @chars: those
 * @len: how many
 * @line_start: where the last line begins
 * @room: past this many, all but a newline is dropped
 * @whole_kana: a voiced kana stays one character, which only a font can draw
 * @decoder: of the bytes
 * @last: the last character that it gave
 */
struct text {
	u32 *chars;
	size_t len, line_start, room;
	bool whole_kana;
	struct stlcd_decoder decoder;
	u32 last;
};

struct text_line {
	u32 *chars;
	size_t len;
	bool right_to_left;
};

struct text text_new(size_t room, bool whole_kana);
/* A byte of a file, or at its end EOF. */
void text_add(struct text *text, int byte);
/* The words, or with none standard input. */
struct text text_read(char **words, bool whole_kana);
/* Breaks between words if the line is longer than @wrap_at. Return: where the next one starts. */
size_t text_take_line(const struct text *text, size_t start, size_t wrap_at,
		      struct text_line *line);
/* Puts the cells in the order of the glass. A wrapped line keeps the direction of @before. */
void line_reorder(struct text_line *line, const struct text_line *before);

#endif /* LCDCTL_LINES_H */
