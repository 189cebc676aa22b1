// SPDX-License-Identifier: GPL-2.0-only
#include "layout/page.h"

#define MARQUEE_GAP_STEPS	3
#define MARQUEE_REST_MS		1500
#define MIN_FONT_PIXELS		4

static int usable_width(const struct page *page)
{
	return page->field.width - page->field.width % page->font->grid;
}

static int advance_at(const struct page *page, const u32 *chars, size_t len, size_t at)
{
	return page->font->advance(page->font, chars[at], at + 1 < len ? chars[at + 1] : 0);
}

/* Returns how many characters fit in a line. The first one always counts as fitting. */
static size_t chars_fitting(const struct page *page, const struct text_line *line,
			    struct font *shaper)
{
	const u32 *chars = line->chars;
	size_t at;
	int x = 0;

	if (shaper)
		return shaper->line_ops->fitting(shaper, line, usable_width(page));

	for (at = 0; at < line->len; x += advance_at(page, chars, line->len, at++))
		if (at && x + page->font->advance(page->font, chars[at], 0) > usable_width(page))
			break;
	return at;
}

/* A partial field holds one line, or with --wrap as many as the text needs. */
static void count_room(struct page *page)
{
	page->room = MAX(page->field.height / page->font->height, 1);
	if (page->field.is_partial && !page->style->wrap)
		page->room = 1;
}

static void free_line(struct page_line *line)
{
	free(line->text.chars);
	free(line->shaped);
}

static void drop_first_line(struct page *page)
{
	free_line(page->lines);
	memmove(page->lines, page->lines + 1, --page->count * sizeof(*page->lines));
}

/* Measuring a line with high marks can raise the font's height, and so leave less room. */
static struct page_line new_line(struct page *page, struct text_line text, struct font *shaper,
				 bool continues)
{
	struct page_line line = {
		.text = { .chars = allocate(text.len, sizeof(*text.chars)), .len = text.len },
		.shaper = shaper,
	};

	memcpy(line.text.chars, text.chars, text.len * sizeof(*text.chars));
	line_reorder(&line.text, continues ? &page->lines[page->count - 1].text : NULL);
	if (shaper) {
		/* A shaper needs the line's direction, but sorts the characters itself. */
		text.right_to_left = line.text.right_to_left;
		line.shaped = shaper->line_ops->shape(shaper, &text, &line.width);
		count_room(page);
		return line;
	}
	for (size_t at = 0; at < line.text.len; at++)
		line.width += advance_at(page, line.text.chars, line.text.len, at);
	return line;
}

bool page_add(struct page *page, const struct text *text)
{
	const struct style *style = page->style;
	struct font *font = page->font, *shaper = NULL;
	bool whole = true;
	size_t next = 0;

	for (int added = 0; added < page->room && next < text->len; added++) {
		bool continues = next && text->chars[next - 1] != '\n';
		size_t start = next, fit;
		struct page_line made;
		struct text_line line;

		text_take_line(text, start, text->len, &line);
		if (font->shaper && !continues)
			shaper = font->shaper(font, &line);
		fit = chars_fitting(page, &line, shaper);
		next = text_take_line(text, start, style->wrap ? fit : text->len, &line);
		whole &= next > start + line.len && (style->marquee || line.len <= fit);
		if (!style->marquee && line.len > fit) {
			line.len = fit;
			page->is_cut = true;
		}
		made = new_line(page, line, shaper, continues);
		if (added >= page->room) {
			free_line(&made);
			page->is_cut = true;
			return false;
		}
		while (page->count >= page->room)
			drop_first_line(page);
		page->lines[page->count++] = made;
		whole &= style->marquee || made.width <= usable_width(page);
	}
	page->is_cut |= next < text->len;
	return whole && next >= text->len && font->height <= page->field.height;
}

static void drop_lines(struct page *page)
{
	while (page->count)
		drop_first_line(page);
}

static void use_size(struct page *page, int size)
{
	drop_lines(page);
	font_close(page->font);
	page->font = font_open(&page->field, page->style, size);
	count_room(page);
}

/* Text that does not fit at one size fits at no larger one, so a binary search works. */
static void use_largest_size(struct page *page, const struct text *text)
{
	bool is_font = wants_freetype(page->style);
	int low = is_font ? MIN_FONT_PIXELS : 1;
	int high = page->field.height / (is_font ? 1 : page->field.cell_height);

	while (low < high) {
		int size = (low + high + 1) / 2;

		use_size(page, size);
		if (page_add(page, text))
			low = size;
		else
			high = size - 1;
	}
	use_size(page, low);
}

struct page page_new(struct field field, const struct style *style)
{
	struct page page = { .style = style, .field = field };

	page.lines = allocate(page.field.height, sizeof(*page.lines));
	use_size(&page, style->size ?: style->scale);
	return page;
}

void page_set(struct page *page, const struct text *text)
{
	drop_lines(page);
	if (page->style->fit)
		use_largest_size(page, text);
	count_room(page);
	page->is_cut = false;
	page_add(page, text);
}

/* A line that is too long scrolls in a loop. Returns the steps of one loop, or 0 if it fits. */
static size_t scroll_steps(const struct page *page, const struct page_line *line)
{
	if (!page->style->marquee || line->width <= usable_width(page))
		return 0;
	return howmany(line->width, page->font->step) + MARQUEE_GAP_STEPS;
}

static size_t loop_steps(const struct page *page)
{
	size_t steps = 0;

	for (int i = 0; i < page->count; i++)
		steps = MAX(steps, scroll_steps(page, &page->lines[i]));
	return steps;
}

bool page_moves(const struct page *page, size_t step)
{
	size_t steps = loop_steps(page);

	return steps && (!page->style->loops || step / steps < page->style->loops);
}

long page_step_ms(const struct page *page, size_t step)
{
	if (!page_moves(page, step))
		return 0;
	return MAX(page->style->step_ms, step % loop_steps(page) ? 0 : MARQUEE_REST_MS);
}

static void draw_line_at(struct page *page, const struct page_line *line, int x, int y)
{
	const struct text_line *text = &line->text;

	if (line->shaper) {
		line->shaper->line_ops->draw(line->shaper, &page->field, x, y, line->shaped);
		return;
	}
	for (size_t at = 0; at < text->len && x < usable_width(page); at++) {
		int advance = advance_at(page, text->chars, text->len, at);

		if (x + advance > 0)
			page->font->draw(page->font, &page->field, x, y, text->chars[at]);
		x += advance;
	}
}

static void draw_line(struct page *page, const struct page_line *line, int y, size_t step)
{
	int spare = usable_width(page) - line->width, length, moved;
	enum align align = page->style->align;
	size_t steps = scroll_steps(page, line);

	if (steps) {
		length = steps * page->font->step;
		moved = step % steps * page->font->step;
		moved = line->text.right_to_left ? spare + moved - length : -moved;
		draw_line_at(page, line, moved, y);
		draw_line_at(page, line, moved + length, y);
	} else if (align == ALIGN_CENTER) {
		draw_line_at(page, line, spare / 2 / page->font->grid * page->font->grid, y);
	} else if (align == ALIGN_RIGHT || (align == ALIGN_DEFAULT && line->text.right_to_left)) {
		draw_line_at(page, line, spare, y);
	} else {
		draw_line_at(page, line, 0, y);
	}
}

void page_draw(struct page *page, size_t step)
{
	int spare = page->field.height - page->count * page->font->height;
	int top = page->style->fit && !page->field.is_partial ? MAX(spare / 2, 0) : 0;

	step = page_moves(page, step) ? step % loop_steps(page) : 0;
	field_blank(&page->field);
	for (int i = 0; i < page->count; i++)
		draw_line(page, &page->lines[i], top + i * page->font->height, step);
	page->used = MAX(page->used, MAX(page->count, 1) * page->font->height);
}
