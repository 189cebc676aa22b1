// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <poll.h>
#include <unistd.h>

#include "command.h"
#include "device/notice.h"
#include "layout/page.h"

#define MARQUEE_STEP_MS	300
#define MAX_LINE_CHARS	4096
#define READ_BYTES	65536

static struct {
	const char *panel, *align, *seconds;
	struct style style;
	bool following;
} options;

/* Returns false if another program has written to the layer's cells. */
static bool show_step(struct layer *layer, struct page *page, size_t step)
{
	page_draw(page, step);
	return layer_show(layer, &page->field, page->used);
}

/* Shows new text. If that scrolls, this returns the layer for its next steps, and else NULL. */
static struct layer *start(const struct panel *panel, struct page *page)
{
	struct layer *layer = page_moves(page, 0) ? layer_open(panel, false) : NULL;

	if (layer) {
		show_step(layer, page, 0);
	} else {
		page_draw(page, 0);
		show_field(panel, &page->field, page->used);
	}
	return layer;
}

/* Runs the rest of a marquee that shows this step. After its last loop, the text stands still. */
static void finish(struct layer *layer, struct page *page, size_t step)
{
	while (page_moves(page, step)) {
		usleep(page_step_ms(page, step) * 1000);
		if (!show_step(layer, page, ++step))
			break;
	}
	layer_close(layer);
}

static void show_notice(const struct panel *panel, struct page *page, long ms)
{
	struct notice notice = notice_begin(panel, ms);
	bool moving = true;
	size_t step = 0;

	do {
		moving = moving && show_step(notice.layer, page, step) && page_moves(page, step++);
	} while (notice_wait(&notice, moving ? page_step_ms(page, step - 1) : ms));
	notice_end(&notice);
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

	if (!f->page->field.is_partial && !options.style.fit) {
		if (f->line.new_screen)
			page_set(f->page, &f->line);
		else
			page_add(f->page, &f->line);
		f->changed = true;
	} else if (f->line.len != f->shown.len || memcmp(f->line.chars, f->shown.chars, size)) {
		/* A repeated line is skipped, so that it does not restart the marquee. */
		page_set(f->page, &f->line);
		memcpy(f->shown.chars, f->line.chars, size);
		f->shown.len = f->line.len;
		f->changed = true;
	}
	f->line.len = 0;
	f->line.line_start = 0;
	f->line.new_screen = false;
}

/* Returns false at the end of the input. */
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
	if (f->line.len || f->line.new_screen)
		take_line(f);
	return false;
}

/* The whole screen scrolls like a log, and a field shows the newest line. */
static void follow(const struct panel *panel, struct page *page)
{
	bool whole_kana = wants_whole_text(&page->field, &options.style), more = true;
	struct follower f = {
		page, text_new(MAX_LINE_CHARS, whole_kana), text_new(MAX_LINE_CHARS, whole_kana),
	};
	struct pollfd input = { STDIN_FILENO, POLLIN };
	struct layer *marquee = NULL;
	long long next_step_ms = 0;
	bool moving = false;

	tolerate_bus_errors();
	while (more) {
		if (poll(&input, 1, moving ? ms_until(next_step_ms) : -1) > 0)
			more = take_input(&f);

		if (f.changed) {
			if (marquee)
				layer_close(marquee);
			marquee = start(panel, page);
			moving = marquee;
			f.step = 0;
			f.changed = false;
		} else if (moving && !ms_until(next_step_ms)) {
			moving = show_step(marquee, page, ++f.step) && page_moves(page, f.step);
		} else {
			continue;
		}
		next_step_ms = now_ms() + page_step_ms(page, f.step);
	}

	/* Without --loops, a marquee stops at the end of the input. */
	if (moving && options.style.loops)
		finish(marquee, page, f.step);
	else if (moving)
		show_step(marquee, page, 0);
}

static enum align parse_align(const char *name)
{
	if (!strcmp(name, "left"))
		return ALIGN_LEFT;
	if (is_one_of(name, "center", "centre"))
		return ALIGN_CENTER;
	if (!strcmp(name, "right"))
		return ALIGN_RIGHT;
	errx(EXIT_USAGE, "--align must be left, center or right, not '%s'", name);
}

static void run_text(char **args)
{
	long notice_ms = options.seconds ? parse_seconds_as_ms("--for", options.seconds) : 0;
	const struct panel *panel;
	struct layer *marquee;
	struct page page;
	struct text text;

	options.style.align = options.align ? parse_align(options.align) : ALIGN_DEFAULT;
	options.style.step_ms = options.style.step_ms ?: MARQUEE_STEP_MS;
	options.style.marquee |= options.style.loops;
	if (options.style.wrap && options.style.marquee)
		errx(EXIT_USAGE, "choose one of --wrap and --marquee");
	if (!!options.style.scale + !!options.style.size + options.style.fit > 1)
		errx(EXIT_USAGE, "choose one of --scale, --size and --fit");
	if (options.style.scale && options.style.font)
		errx(EXIT_USAGE, "--font works with --size or --fit, but not with --scale");
	if (options.following && *args)
		errx(EXIT_USAGE, "--follow reads standard input, so give it no text");
	if (options.following && options.seconds)
		errx(EXIT_USAGE, "choose one of --follow and --for");

	panel = choose_panel(options.panel, NEED_ANY);
	page = page_new(panel_field(panel, &options.style), &options.style);
	if (options.following) {
		follow(panel, &page);
		return;
	}

	text = text_read(args, wants_whole_text(&page.field, &options.style));
	page_set(&page, &text);
	if (notice_ms) {
		show_notice(panel, &page, notice_ms);
		return;
	}

	marquee = start(panel, &page);
	if (marquee)
		finish(marquee, &page, 0);
}

const struct command text_command = {
	.name = "text",
	.run = run_text,
	.arguments = "[WORD]...",
	.max_args = INT_MAX,
	.summary = "Show the words, or the text from standard input.",
	.examples = { "lcdctl text --wrap 'The kettle has boiled'",
		      "date +%T | lcdctl text --row 1 --align right" },
	.options = (const struct command_option[]){
		OPT_PANEL(options.panel),
		OPT_TEXT(0, "align", "SIDE", options.align, "left, center or right"),
		OPT_FLAG('w', "wrap", options.style.wrap, "break long lines between words"),
		OPT_FLAG('m', "marquee", options.style.marquee, "scroll long lines until replaced"),
		OPT_LOOPS(options.style.loops, "scroll them only this many times"),
		OPT_DELAY(options.style.step_ms, "milliseconds between two steps of scrolling"),
		OPT_FLAG('f', "follow", options.following, "show each line of a pipe as it comes"),
		OPT_TEXT(0, "for", "SECONDS", options.seconds,
			 "show it this long, then restore what it covered"),
		OPT_SCALE(options.style.scale, "enlarge the text, or show digits N rows high"),
		OPT_TEXT(0, "font", "FILE|NAME", options.style.font,
			 "use this font, on a graphic display"),
		OPT_NUMBER(0, "size", "PIXELS", options.style.size, MAX_FONT_PIXELS,
			   "the size of that font"),
		OPT_FLAG(0, "fit", options.style.fit, "use the largest size that fits"),
		{ }
	},
	.field = &options.style,
};
