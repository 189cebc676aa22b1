/* SPDX-License-Identifier: GPL-2.0-only */
/* Text as lines of cells. */
#ifndef LCDCTL_LINES_H
#define LCDCTL_LINES_H

#include "lcdctl.h"

/* A character for each cell, and a newline after each line but perhaps the last. */
struct text {
	u32 *chars;
	size_t len, line_start;
};

struct text_line {
	u32 *chars;
	size_t len;
	bool right_to_left;
};

/* The words, or with none standard input. */
struct text text_read(char **words);
/* Breaks between words if the line is longer than @wrap_at. Return: where the next one starts. */
size_t text_take_line(const struct text *text, size_t start, size_t wrap_at,
		      struct text_line *line);
/* Puts the cells in the order of the glass. A wrapped line keeps the direction of @before. */
void line_reorder(struct text_line *line, const struct text_line *before);

#endif /* LCDCTL_LINES_H */
