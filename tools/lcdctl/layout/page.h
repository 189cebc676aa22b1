/* SPDX-License-Identifier: GPL-2.0-only */
/* Lines of text, laid out in a field. */
#ifndef LCDCTL_PAGE_H
#define LCDCTL_PAGE_H

#include "layout/font.h"
#include "layout/lines.h"

/* A line owns a copy of its characters. If it has a @shaper, it owns its glyphs too. */
struct page_line {
	struct text_line text;
	struct font *shaper;
	struct shaped_line *shaped;
	int width;
};

/**
 * struct page - what a field shows
 * @style: what the user asked for
 * @field: where the text is drawn
 * @font: the font that it is drawn in
 * @lines: the lines, from the top
 * @count: the number of @lines
 * @room: how many lines the field can hold
 * @is_cut: page_set() has had to leave out some of the text
 * @used: the greatest height that the text has had. A partial field is cleared that far.
 */
struct page {
	const struct style *style;
	struct field field;
	struct font *font;
	struct page_line *lines;
	int count, room;
	bool is_cut;
	int used;
};

struct page page_new(struct field field, const struct style *style);
/* Replaces the page's lines. */
void page_set(struct page *page, const struct text *text);
/*
 * Adds lines at the bottom, and drops old ones to make room. Returns whether all of the text
 * is visible, with no word broken.
 */
bool page_add(struct page *page, const struct text *text);

/* Whether the marquee is still running at this step. */
bool page_moves(const struct page *page, size_t step);
/* How long to show this step; 0 if it is the last. Each loop rests at first, to be readable. */
long page_step_ms(const struct page *page, size_t step);
/* Draws the lines into the field, at their positions for this step of the marquee. */
void page_draw(struct page *page, size_t step);

#endif /* LCDCTL_PAGE_H */
