// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <poll.h>
#include <unistd.h>

#include "command.h"
#include "device/showing.h"
#include "layout/page.h"

#define MARQUEE_STEP_MS	300
#define MAX_LINE_CHARS	4096
#define READ_BYTES	65536

static struct {
	const char *panel, *align;
	struct style style;
	struct notice notice;
	bool following;
} options;

/* A notice scrolls rather than being cut off. Lines for which it has no row join the last row. */
static void scroll_all(struct page *page, struct text *text)
{
	int rows;

	options.style.wrap = false;
	options.style.fit = false;
	options.style.marquee = true;
	page_set(page, text);

	rows = page->room;
	for (size_t at = 0; at + 1 < text->len; at++)
		if (text->chars[at] == '\n' && --rows <= 0)
			text->chars[at] = ' ';
	page_set(page, text);
}

static void show_once(const struct panel *panel, struct page *page, char **words)
{
	struct text text = text_read(words, wants_whole_text(&page->field, &options.style));
	struct showing showing;

	page_set(page, &text);
	if (page->is_cut && is_notice(&options.notice))
		scroll_all(page, &text);

	page_draw(page, 0);
	showing = showing_begin(panel, &options.notice, &page->field, page->used,
				page_moves(page, 0));
	for (size_t step = 0; showing_wait(&showing, page_step_ms(page, step));) {
		page_draw(page, ++step);
		layer_show(&showing.layer, &page->field);
	}
	showing_exit(&showing);
}

struct follower {
	const struct panel *panel;
	u32 kind;
	struct page *page;
	struct layer layer;
	struct text line, shown;
	bool changed, repeated, moving;
	size_t step;
};

/* The whole screen scrolls like a log, and a field shows the newest line. */
static bool is_log(const struct page *page)
{
	return !page->field.is_partial && !options.style.fit;
}

static void take_line(struct follower *f)
{
	size_t size = f->line.len * sizeof(*f->line.chars);

	if (is_log(f->page) && !f->line.new_screen) {
		page_add(f->page, &f->line);
		f->changed = true;
	} else if (is_log(f->page) || f->line.len != f->shown.len ||
		   memcmp(f->line.chars, f->shown.chars, size)) {
		page_set(f->page, &f->line);
		memcpy(f->shown.chars, f->line.chars, size);
		f->shown.len = f->line.len;
		f->changed = true;
	} else {
		f->repeated = true;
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

/* A new layer comes before the old one goes, so that nothing under them shows in between. */
static void show_new_text(struct follower *f)
{
	struct layer old = f->layer;
	struct page *page = f->page;

	f->step = 0;
	f->moving = page_moves(page, 0);
	f->layer.fd = -1;
	page_draw(page, 0);
	if (is_log(page) && !f->moving && !options.notice.top)
		show_field(f->panel, &page->field, page->used);
	else
		f->layer = hold_field(f->panel, f->kind, &page->field, page->used);
	layer_close(&old);
}

static void show_step(struct follower *f, size_t step)
{
	f->step = step;
	page_draw(f->page, step);
	f->moving = layer_show(&f->layer, &f->page->field) && page_moves(f->page, step);
}

static void follow(const struct panel *panel, struct page *page)
{
	bool whole_kana = wants_whole_text(&page->field, &options.style);
	struct follower f = {
		.panel = panel,
		.kind = options.notice.top ? STLCD_LAYER_TOP : STLCD_LAYER_CLAIM,
		.page = page,
		.layer.fd = -1,
		.line = text_new(MAX_LINE_CHARS, whole_kana),
		.shown = text_new(MAX_LINE_CHARS, whole_kana),
	};
	struct pollfd input = { .fd = STDIN_FILENO, .events = POLLIN };
	long long next_step_ms = 0;

	tolerate_bus_errors();
	warn_if_hidden(panel, f.kind);
	/* Without --loops, a marquee stops at the end of the input. */
	while (input.fd >= 0 || (f.moving && options.style.loops)) {
		f.changed = false;
		f.repeated = false;
		if (poll(&input, 1, f.moving ? ms_until(next_step_ms) : -1) > 0 && !take_input(&f))
			input.fd = -1;

		/* A repeated line starts again only if another program has drawn over it. */
		if (f.changed || (f.repeated && !layer_show(&f.layer, &page->field)))
			show_new_text(&f);
		else if (f.moving && !ms_until(next_step_ms))
			show_step(&f, f.step + 1);
		else
			continue;
		next_step_ms = now_ms() + page_step_ms(page, f.step);
	}
	if (f.moving)
		show_step(&f, 0);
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
	const struct panel *panel;
	struct page page;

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
	if (options.following && options.notice.seconds)
		errx(EXIT_USAGE, "choose one of --follow and --for");

	/* This is a notice too, but the text that it may have to scroll is not known yet. */
	if (options.following && options.notice.top && !options.style.wrap && !options.style.fit)
		options.style.marquee = true;

	panel = choose_panel(options.panel, NEED_ANY);
	page = page_new(panel_field(panel, &options.style), &options.style);
	if (options.following)
		follow(panel, &page);
	else
		show_once(panel, &page, args);
}

const struct command text_command = {
	.name = "text",
	.run = run_text,
	.arguments = "[WORD]...",
	.max_args = INT_MAX,
	.summary = "Show the words, or the text from standard input.",
	.examples = { "lcdctl text --wrap 'The kettle has boiled'" },
	.options = (const struct command_option[]){
		OPT_PANEL(options.panel),
		OPT_TEXT(0, "align", "SIDE", options.align, "left, center or right"),
		OPT_FLAG('w', "wrap", options.style.wrap, "break long lines between words"),
		OPT_FLAG('m', "marquee", options.style.marquee, "scroll long lines until replaced"),
		OPT_LOOPS(options.style.loops, "scroll them only this many times"),
		OPT_DELAY(options.style.step_ms, "milliseconds between two steps of scrolling"),
		OPT_FLAG('f', "follow", options.following, "show each line of a pipe as it comes"),
		OPT_FOR(options.notice.seconds),
		OPT_TOP(options.notice.top),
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
