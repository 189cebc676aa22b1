// SPDX-License-Identifier: GPL-2.0-only
/* text: shows words, a file or a pipe. */
#include <errno.h>
#include <poll.h>
#include <unistd.h>

#include "device/output.h"
#include "layout/page.h"

#define MARQUEE_STEP_MS	300
#define MAX_LINE_CHARS	4096
#define READ_BYTES	65536

static void show_step(const struct panel *panel, struct page *page, size_t step)
{
	page_draw(page, step);
	show_field(panel, &page->field, page->used);
}

/* Runs the marquee from this step on, if there is one, and then shows the text standing still. */
static void finish(const struct panel *panel, struct page *page, size_t step)
{
	for (; page_moves(page, step); step++) {
		show_step(panel, page, step);
		sleep_ms(page->options->step_ms ?: MARQUEE_STEP_MS);
	}
	show_step(panel, page, 0);
}

struct follower {
	struct page *page;
	struct text line, shown;
	bool changed;
	size_t step;
};

static void take_line(struct follower *f)
{
	size_t size = f->line.len * sizeof(*f->line.chars);

	if (!f->page->field.is_part && !f->page->options->fit) {
		page_add(f->page, &f->line);
		f->changed = true;
	} else if (f->line.len != f->shown.len || memcmp(f->line.chars, f->shown.chars, size)) {
		/* Only then, or a loop that repeats a title would keep restarting its marquee. */
		page_set(f->page, &f->line);
		memcpy(f->shown.chars, f->line.chars, size);
		f->shown.len = f->line.len;
		f->changed = true;
	}
	f->line.len = 0;
	f->line.line_start = 0;
}

/* Return: false at the end of the input. */
static bool take_input(struct follower *f)
{
	static u8 bytes[READ_BYTES];
	ssize_t len = read(STDIN_FILENO, bytes, sizeof(bytes)), i;

	if (len < 0 && errno != EAGAIN)
		err(EXIT_FAILURE, "standard input");

	for (i = 0; i < len; i++) {
		text_add(&f->line, bytes[i]);
		if (f->line.line_start)
			take_line(f);
	}
	if (len)
		return true;

	text_add(&f->line, EOF);
	if (f->line.len)
		take_line(f);
	return false;
}

/* The whole screen scrolls like a log, and a field shows the newest line. */
static void follow(const struct panel *panel, struct page *page)
{
	bool whole_kana = wants_font(page->options), more = true;
	struct follower f = {
		page, text_new(MAX_LINE_CHARS, whole_kana), text_new(MAX_LINE_CHARS, whole_kana),
	};
	struct pollfd input = { STDIN_FILENO, POLLIN };
	long long next_step_ms = 0;

	outlast_bus_errors();
	while (more) {
		if (poll(&input, 1, page_moves(page, f.step) ? ms_until(next_step_ms) : -1) > 0)
			more = take_input(&f);
		if (!f.changed && (!page_moves(page, f.step) || ms_until(next_step_ms)))
			continue;

		f.step = f.changed ? 0 : f.step + 1;
		f.changed = false;
		show_step(panel, page, f.step);
		next_step_ms = now_ms() + (page->options->step_ms ?: MARQUEE_STEP_MS);
	}

	/* A marquee with no count of loops ends with its pipe. */
	if (page->options->loops)
		finish(panel, page, f.step);
	else if (f.step)
		show_step(panel, page, 0);
}

int cmd_text(const struct options *options, char **args)
{
	const struct panel *panel = choose_panel(options, NEED_ANY);
	struct page page = page_new(panel_field(panel, options), options);
	struct text text;

	if (options->follow && *args)
		errx(EXIT_USAGE, "--follow reads standard input, and takes no words");
	if (options->follow) {
		follow(panel, &page);
		return EXIT_SUCCESS;
	}

	text = text_read(args, wants_font(options));
	page_set(&page, &text);
	finish(panel, &page, 0);
	return EXIT_SUCCESS;
}
