/* SPDX-License-Identifier: GPL-2.0-only */
/* Lines of text, laid out in a field. */
#ifndef LCDCTL_PAGE_H
#define LCDCTL_PAGE_H

#include "layout/face.h"
#include "layout/lines.h"

/* It has its own copy of the characters. */
struct page_line {
	struct text_line text;
	int width;
};

/**
 * struct page - what a field shows
 * @style: what the user asked for
 * @field: where
 * @face: how
 * @lines: from the top
 * @count: of those
 * @room: how many the field holds
 * @used: the greatest height that it has had, which a part goes on blanking
 */
struct page {
	const struct style *style;
	struct field field;
	struct face *face;
	struct page_line *lines;
	int count, room;
	int used;
};

struct page page_new(struct field field, const struct style *style);
/* Replaces its lines. */
void page_set(struct page *page, const struct text *text);
/*
 * Adds lines at the bottom, and drops old ones to make room.
 * Return: whether all of the text shows, with no word broken.
 */
bool page_add(struct page *page, const struct text *text);

/* Whether the marquee is still running at this step. */
bool page_moves(const struct page *page, size_t step);
/* Draws the lines in the field, as they stand at this step of the marquee. */
void page_draw(struct page *page, size_t step);

#endif /* LCDCTL_PAGE_H */
