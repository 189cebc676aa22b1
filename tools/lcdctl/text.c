// SPDX-License-Identifier: GPL-2.0-only
/* text: lays text out in a field. */
#include <sys/param.h>

#include "field.h"
#include "lines.h"

#define MARQUEE_STEP_MS	300
#define MARQUEE_GAP	3

struct page {
	struct field field;
	enum align align;
	struct text_line *lines;
	size_t longest;
};

/* The cells before a line that fits. */
static size_t indent_of(const struct page *page, const struct text_line *line)
{
	size_t spare = page->field.columns - line->len;

	if (page->align == ALIGN_CENTER)
		return spare / 2;
	if (page->align == ALIGN_RIGHT || (page->align == ALIGN_NATURAL && line->right_to_left))
		return spare;
	return 0;
}

/* A line that does not fit is a ring, which shows its start at step 0. */
static u32 char_at(const struct page *page, int column, int row, size_t step)
{
	const struct text_line *line = &page->lines[row];
	size_t columns = page->field.columns, ring = line->len + MARQUEE_GAP, at;

	if (line->len <= columns)
		at = column - indent_of(page, line);
	else if (line->right_to_left)
		at = (line->len - columns + column + ring - step % ring) % ring;
	else
		at = (column + step) % ring;
	return at < line->len ? line->chars[at] : ' ';
}

static void draw(const struct page *page, size_t step)
{
	int columns = page->field.columns, i;
	u32 *cells = allocate(columns * page->field.rows, sizeof(*cells));

	for (i = 0; i < columns * page->field.rows; i++)
		cells[i] = char_at(page, i % columns, i / columns, step);
	field_show(&page->field, cells);
	free(cells);
}

/* A part of the screen is one row, or with --wrap as many as the text needs. */
static void lay_out(struct page *page, const struct text *text, const struct options *options)
{
	struct field *field = &page->field;
	int rows = field->is_part && !options->wrap ? 1 : field->rows, row;
	size_t next = 0;

	page->lines = allocate(rows, sizeof(*page->lines));
	for (row = 0; row < rows && next < text->len; row++) {
		struct text_line *line = &page->lines[row];
		bool continues = next && text->chars[next - 1] != '\n';

		next = text_take_line(text, next, options->wrap ? field->columns : text->len, line);
		if (!options->marquee)
			line->len = MIN(line->len, field->columns);
		line_reorder(line, continues ? line - 1 : NULL);
		page->longest = MAX(page->longest, line->len);
	}
	if (field->is_part)
		field->rows = MAX(row, 1);
}

int cmd_text(const struct options *options, char **args)
{
	struct page page = { field_choose(options), options->align };
	struct text text = text_read(args);
	size_t step;
	long loop;

	lay_out(&page, &text, options);
	for (loop = 0; page.longest > page.field.columns &&
	     (!options->loops || loop < options->loops); loop++) {
		for (step = 0; step < page.longest + MARQUEE_GAP; step++) {
			draw(&page, step);
			sleep_ms(options->step_ms ?: MARQUEE_STEP_MS);
		}
	}
	draw(&page, 0);
	return EXIT_SUCCESS;
}
