// SPDX-License-Identifier: GPL-2.0-only
/* text: lays text out in cells, for any kind of panel. */
#include <errno.h>
#include <sys/param.h>

#include "../../drivers/text/charset.h"
#include "../../drivers/text/decode.h"
#include "../../drivers/text/font.h"
#include "framebuffer.h"

#define MAX_TEXT_BYTES	MIB
#define MARQUEE_STEP_MS	300
#define MARQUEE_GAP	3
#define TAB_COLUMNS	8

struct text {
	u32 *chars;
	size_t len, line_start;
};

struct line {
	const u32 *chars;
	size_t len;
};

struct page {
	const struct panel *panel;
	int columns, rows;
	struct line *lines;
};

/* Of the controls only line ends and tabs are kept, so nothing acts as an escape. */
static void append(struct text *text, u32 ch)
{
	u32 *last = text->len ? &text->chars[text->len - 1] : NULL;

	if (ch == '\t') {
		do {
			text->chars[text->len++] = ' ';
		} while ((text->len - text->line_start) % TAB_COLUMNS);
	} else if (stlcd_zero_width(ch)) {
		if (last)
			*last = stlcd_compose(*last, ch) ?: *last;
	} else if (ch == '\n' || !stlcd_is_control(ch)) {
		text->chars[text->len++] = ch;
		text->line_start = ch == '\n' ? text->len : text->line_start;
	}
}

static struct text decode(const char *bytes, size_t len)
{
	struct text text = { allocate(len * TAB_COLUMNS, sizeof(u32)) };
	struct stlcd_decoder decoder = { };
	struct stlcd_chars chars;
	size_t at, i;

	for (at = 0; at <= len; at++) {
		if (at < len ? stlcd_decode(&decoder, bytes[at], false, &chars) :
			       stlcd_decode_end(&decoder, &chars))
			errx(EXIT_FAILURE, "the text is UTF-16; save it as UTF-8");
		for (i = 0; i < chars.count; i++)
			append(&text, chars.values[i]);
	}
	return text;
}

static struct text read_text(char **words)
{
	char *bytes = *words;
	size_t len;

	if (!bytes) {
		bytes = read_file("-", MAX_TEXT_BYTES, &len);
		if (!bytes && errno == EFBIG)
			errx(EXIT_FAILURE, "the text is longer than 1 MiB");
		if (!bytes)
			err(EXIT_FAILURE, "standard input");
		return decode(bytes, len);
	}

	while (*++words)
		bytes = format("%s %s", bytes, *words);
	return decode(bytes, strlen(bytes));
}

/* Return: where the next line starts. */
static size_t take_line(const struct text *text, size_t start, size_t wrap_at, struct line *line)
{
	size_t end = start, space;

	while (end < text->len && text->chars[end] != '\n')
		end++;
	*line = (struct line){ text->chars + start, end - start };
	if (line->len <= wrap_at)
		return end + 1;

	for (space = wrap_at; space && line->chars[space] != ' '; space--)
		;
	line->len = space ?: wrap_at;
	for (start += line->len; start < end && text->chars[start] == ' '; start++)
		;
	return start + (start == end);
}

static u32 char_at(const struct page *page, int column, int row, size_t step)
{
	const struct line *line = &page->lines[row];
	bool scrolls = line->len > page->columns;
	size_t at = scrolls ? (column + step) % (line->len + MARQUEE_GAP) : column;

	return at < line->len ? line->chars[at] : ' ';
}

static void draw_characters(const struct page *page, size_t step)
{
	char *bytes = allocate(page->rows, page->columns * STLCD_UTF8_MAX + 1);
	int column, row;
	size_t len = 0;

	for (row = 0; row < page->rows; row++) {
		for (column = 0; column < page->columns; column++)
			len += stlcd_utf8_encode(char_at(page, column, row, step), bytes + len);
		bytes[len++] = '\n';
	}
	write_screen(page->panel, bytes, len);
	free(bytes);
}

static void draw_pixels(const struct page *page, size_t step)
{
	struct picture picture = picture_new(page->panel->width, page->panel->height, BLACK);
	int column, row;

	for (row = 0; row < page->rows; row++)
		for (column = 0; column < page->columns; column++)
			picture_draw_char(&picture, column * CELL_WIDTH, row * CELL_HEIGHT,
					  char_at(page, column, row, step), WHITE);
	framebuffer_write(page->panel, &picture);
	free(picture.pixels);
}

int cmd_text(const struct options *options, char **args)
{
	const struct panel *panel = choose_panel(options, false);
	bool graphic = panel->kind != CHARACTER;
	void (*draw)(const struct page *page, size_t step) =
		graphic ? draw_pixels : draw_characters;
	struct text text = read_text(args);
	struct page page = {
		panel, panel->width / (graphic ? CELL_WIDTH : 1),
		panel->height / (graphic ? CELL_HEIGHT : 1),
	};
	size_t next = 0, longest = 0, step;
	long loop;
	int row;

	page.lines = allocate(page.rows, sizeof(*page.lines));
	for (row = 0; row < page.rows && next < text.len; row++) {
		next = take_line(&text, next, options->wrap ? page.columns : text.len,
				 &page.lines[row]);
		longest = MAX(longest, page.lines[row].len);
	}

	for (loop = 0; options->marquee && longest > page.columns &&
	     (!options->loops || loop < options->loops); loop++) {
		for (step = 0; step < longest + MARQUEE_GAP; step++) {
			draw(&page, step);
			sleep_ms(options->step_ms ?: MARQUEE_STEP_MS);
		}
	}
	draw(&page, 0);
	return EXIT_SUCCESS;
}
