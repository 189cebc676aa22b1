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
#define MAX_NOTICE_SECONDS	86400

static const char *align, *seconds;
static bool following;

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
		usleep(style.step_ms * 1000);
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
	} while (notice_wait(&notice, moving ? style.step_ms : ms));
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

	if (!f->page->field.is_partial && !style.fit) {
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
	if (f->line.len)
		take_line(f);
	return false;
}

/* The whole screen scrolls like a log, and a field shows the newest line. */
static void follow(const struct panel *panel, struct page *page)
{
	bool whole_kana = wants_whole_text(&page->field, &style), more = true;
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
		next_step_ms = now_ms() + style.step_ms;
	}

	/* Without --loops, a marquee stops at the end of the input. */
	if (moving && style.loops)
		finish(marquee, page, f.step);
	else if (moving)
		show_step(marquee, page, 0);
}

static long parse_seconds_as_ms(const char *text)
{
	char *end;
	double value = strtod(text, &end);

	if (end == text || *end || !(value > 0 && value <= MAX_NOTICE_SECONDS))
		errx(EXIT_USAGE, "--for must be above 0 and at most %d seconds, not '%s'",
		     MAX_NOTICE_SECONDS, text);
	return MAX(value * 1000, 1);
}

static enum align parse_align(const char *name)
{
	if (!strcmp(name, "left"))
		return ALIGN_LEFT;
	if (matches(name, "center|centre"))
		return ALIGN_CENTER;
	if (!strcmp(name, "right"))
		return ALIGN_RIGHT;
	errx(EXIT_USAGE, "--align must be left, center or right, not '%s'", name);
}

static void run_text(char **args)
{
	long notice_ms = seconds ? parse_seconds_as_ms(seconds) : 0;
	const struct panel *panel;
	struct layer *marquee;
	struct page page;
	struct text text;

	style.align = align ? parse_align(align) : ALIGN_DEFAULT;
	style.step_ms = style.step_ms ?: MARQUEE_STEP_MS;
	style.marquee |= style.loops;
	if (style.wrap && style.marquee)
		errx(EXIT_USAGE, "choose one of --wrap and --marquee");
	if (!!style.scale + !!style.size + style.fit > 1)
		errx(EXIT_USAGE, "choose one of --scale, --size and --fit");
	if (style.scale && style.font)
		errx(EXIT_USAGE, "--font works with --size or --fit, but not with --scale");
	if (following && *args)
		errx(EXIT_USAGE, "--follow reads standard input, so give it no text");
	if (following && seconds)
		errx(EXIT_USAGE, "choose one of --follow and --for");

	panel = choose_panel(panel_name, NEED_ANY);
	page = page_new(panel_field(panel, &style), &style);
	if (following) {
		follow(panel, &page);
		return;
	}

	text = text_read(args, wants_whole_text(&page.field, &style));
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
	"text", run_text, "[WORD]...", 0, INT_MAX,
	"Show the words, or the text from standard input.",
	{ "lcdctl text --wrap 'The kettle has boiled'",
	  "date +%T | lcdctl text --row 1 --align right" },
	(const struct command_option[]){
		{ 0, "align", "SIDE", "left, center or right", .text = &align },
		{ 'w', "wrap", NULL, "break long lines between words", .flag = &style.wrap },
		{ 'm', "marquee", NULL, "scroll long lines until replaced",
		  .flag = &style.marquee },
		LOOPS_OPTION(style.loops, "scroll them only this many times"),
		DELAY_OPTION(style.step_ms, "milliseconds between two steps of scrolling"),
		{ 'f', "follow", NULL, "show each line of a pipe as it comes", .flag = &following },
		{ 0, "for", "SECONDS", "show it this long, then restore what it covered",
		  .text = &seconds },
		SCALE_OPTION("enlarge the text, or show digits N rows high"),
		{ 0, "font", "FILE|NAME", "use this font, on a graphic display",
		  .text = &style.font },
		{ 0, "size", "PIXELS", "the size of that font", .number = &style.size,
		  .max = MAX_FONT_PIXELS },
		{ 0, "fit", NULL, "use the largest size that fits", .flag = &style.fit },
		{ }
	},
	.has_field = true,
};
