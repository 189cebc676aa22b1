// SPDX-License-Identifier: GPL-2.0-only
#include <signal.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "command.h"
#include "device/backlight.h"
#include "device/keys.h"
#include "device/layer.h"
#include "status/job.h"
#include "status/pages.h"

/* A page that the user has turned to stays at least this long. */
#define CHOSEN_MS	20000

static struct {
	const char *panel, *interval, *resume, *idle;
	bool no_keys;
} options = { .interval = "5", .resume = "120" };

static char *usual_pages[] = { "address", "cpu", "memory", "disks", "clock", NULL };

/**
 * struct status - the pages, and whose turn it is
 * @panel: where they show
 * @canvas: what they are drawn on
 * @layer: holds that. During a pause it is empty, and only reports other programs' writes.
 * @names: the user's pages. The warning has the next number after them.
 * @count: the number of @names
 * @at: the page that shows, or whose @job is running
 * @direction: 1 or -1, the way in which the pages were last turned
 * @tried: how many pages had nothing to show since then
 * @job: reads a page of the user's own, while the last page still shows
 * @card: the page that shows
 * @live: fills @card again after each sample, or NULL
 * @screen: the part of @card that shows
 * @screens: the number of its parts
 * @interval_ms: how long a screen shows
 * @stay_ms: the same for this one
 * @shown_ms: when it appeared
 * @draw_ms: when it must be drawn again
 * @resume_ms: how long a pause lasts
 * @paused_until_ms: 0 unless another program has the display
 * @idle_ms: after this long without a press, the backlight goes off; 0 for never
 * @active_ms: when that time began
 */
struct status {
	const struct panel *panel;
	struct canvas canvas;
	struct layer layer;
	char **names;
	int count, at, direction, tried;
	struct job job;
	struct card card;
	const struct built_in_page *live;
	int screen, screens;
	long long interval_ms, stay_ms, shown_ms, draw_ms;
	long long resume_ms, paused_until_ms;
	long long idle_ms, active_ms;
};

static const struct built_in_page *find_built_in(const char *name)
{
	for (const struct built_in_page *page = built_in_pages; page->name; page++)
		if (!strcmp(page->name, name))
			return page;
	return NULL;
}

/* A path may come to exist later, but a plain word that is no file is a typing error. */
static void check_name(const char *name)
{
	if (!find_built_in(name) && !strchr(name, '/') && access(name, F_OK))
		errx(EXIT_USAGE, "there is no page or file '%s'; try " PAGE_NAMES, name);
}

static void show_screen(struct status *s, int screen)
{
	s->screen = screen;
	s->shown_ms = now_ms();
	s->draw_ms = s->shown_ms;
}

/* Returns false if the card is empty, and another page is left to try. */
static bool show_card(struct status *s, struct card next, const struct built_in_page *page)
{
	if (!next.count && !next.picture.pixels && s->tried++ < s->count)
		return false;
	card_clear(&s->card);
	s->card = next;
	s->screens = 0;
	s->live = page && page->is_live ? page : NULL;
	show_screen(s, s->direction > 0 ? 0 : INT_MAX);
	return true;
}

static bool on_is_dark(const struct panel *panel)
{
	return panel->kind == MONO && !read_number(panel->path, "invert");
}

static void load_next_page(struct status *s)
{
	const struct built_in_page *page;
	struct card card = { };

	do {
		s->at = (s->at + s->direction + s->count + 1) % (s->count + 1);
		page = s->at < s->count ? find_built_in(s->names[s->at]) : &warning_page;
		if (!page) {
			s->job = job_start(s->names[s->at], &s->canvas.field, on_is_dark(s->panel));
			return;
		}
		page->fill(&card);
	} while (!show_card(s, card, page));
}

static void turn(struct status *s, int direction, long long stay_ms)
{
	int screen = s->screen + direction;

	s->direction = direction;
	s->stay_ms = MAX(stay_ms, s->interval_ms);
	if (!s->job.pid && screen >= 0 && screen < s->screens) {
		show_screen(s, screen);
		return;
	}
	job_stop(&s->job);
	s->tried = 0;
	load_next_page(s);
}

/* Goes to the first page that has something to show after page number @at. */
static void turn_after(struct status *s, int at)
{
	s->at = at;
	s->screens = 0;
	turn(s, 1, 0);
}

static void wake(struct status *s)
{
	if (s->idle_ms)
		switch_backlight(s->panel, true);
	s->active_ms = now_ms();
}

/* Whoever turns the backlight on, the idle time starts again from then. */
static void darken_if_idle(struct status *s)
{
	if (!backlight_is_lit(s->panel))
		s->active_ms = now_ms();
	else if (now_ms() - s->active_ms >= s->idle_ms)
		switch_backlight(s->panel, false);
}

/* A layer reports only the first write, so each one needs a new layer. */
static void renew_layer(struct status *s)
{
	struct layer old = s->layer;

	s->layer = layer_open(s->panel, STLCD_LAYER_IDLE, &s->canvas.field, s->panel->height);
	layer_close(&old);
}

static void pause_pages(struct status *s)
{
	renew_layer(s);
	job_stop(&s->job);
	keys_lend(true);
	/* The backlight is the other program's from now on. */
	if (!s->paused_until_ms)
		wake(s);
	s->paused_until_ms = now_ms() + s->resume_ms;
}

static bool was_overwritten(const struct status *s)
{
	struct pollfd layer = { .fd = s->layer.fd, .events = POLLIN };

	return poll(&layer, 1, 0) > 0;
}

static void sample(struct status *s)
{
	bool warns = pages_sample();

	if (s->paused_until_ms) {
		if (was_overwritten(s))
			pause_pages(s);
		if (ms_until(s->paused_until_ms))
			return;
		s->paused_until_ms = 0;
		s->active_ms = now_ms();
		keys_lend(false);
		turn_after(s, s->count - 1);
	} else if (warns) {
		wake(s);
		turn_after(s, s->count - 1);
	} else if (s->live) {
		card_clear(&s->card);
		s->live->fill(&s->card);
		s->draw_ms = now_ms();
	}
	if (s->idle_ms)
		darken_if_idle(s);
}

static void draw(struct status *s)
{
	struct canvas *canvas = &s->canvas;

	canvas_begin(canvas, now_ms() - s->shown_ms);
	s->screens = card_draw(&s->card, canvas, s->screen);
	s->screen = MIN(s->screen, s->screens - 1);
	s->draw_ms = canvas->step < canvas->steps ? s->shown_ms + canvas_next_ms(canvas) : NEVER;
	layer_show(&s->layer, &canvas->field);
}

static long long turn_due_ms(const struct status *s)
{
	if (s->job.pid)
		return s->job.due_ms;
	return s->shown_ms + MAX(s->stay_ms, canvas_read_ms(&s->canvas));
}

/* Does what is due, and returns when there will be more. */
static long long advance(struct status *s, enum press press)
{
	struct card card = { };

	if (press) {
		wake(s);
		turn(s, press_direction(press) ?: press == PRESS_BACK ? -1 : 1, CHOSEN_MS);
	}
	if (s->job.pid && job_finish(&s->job, &s->canvas.field, &card) && !show_card(s, card, NULL))
		load_next_page(s);
	/* A new screen is drawn first, since its long lines decide how long it stays. */
	if (now_ms() >= s->draw_ms)
		draw(s);
	if (!s->job.pid && now_ms() >= turn_due_ms(s))
		turn(s, 1, 0);
	return MIN(s->draw_ms, turn_due_ms(s));
}

static bool must_end(int signals)
{
	struct signalfd_siginfo info;

	return read(signals, &info, sizeof(info)) > 0 && info.ssi_signo != SIGCHLD;
}

static void show_pages(struct status *s)
{
	static const int caught[] = { SIGCHLD, SIGHUP, SIGINT, SIGTERM };
	struct pollfd fds[2] = { }, *signals = &fds[0], *layer = &fds[1];
	enum press press = PRESS_NONE;
	long long sample_ms = now_ms() + SAMPLE_MS, until_ms;

	signals->fd = catch_signals(caught, ARRAY_SIZE(caught));
	signals->events = POLLIN;
	pages_sample();
	turn_after(s, s->count - 1);
	while (!signals->revents || !must_end(signals->fd)) {
		if (layer->revents & (POLLHUP | POLLERR))
			errx(EXIT_FAILURE, "%s: the display is gone", s->panel->node);
		if (layer->revents)
			pause_pages(s);
		if (now_ms() >= sample_ms) {
			sample_ms = now_ms() + SAMPLE_MS;
			sample(s);
		}
		until_ms = s->paused_until_ms ? NEVER : advance(s, press);

		/* A busy program may write all the time, so during a pause only sample() looks. */
		layer->fd = s->layer.fd;
		layer->events = s->paused_until_ms ? 0 : POLLIN;
		press = keys_wait(MIN(until_ms, sample_ms), fds, ARRAY_SIZE(fds));
	}
	job_stop(&s->job);
	wake(s);
}

static void run_status(char **args)
{
	struct status s = {
		.names = *args ? args : usual_pages,
		.interval_ms = parse_seconds_as_ms("--interval", options.interval),
		.resume_ms = parse_seconds_as_ms("--resume", options.resume),
		.idle_ms = options.idle ? parse_seconds_as_ms("--idle", options.idle) : 0,
		.active_ms = now_ms(),
		.draw_ms = NEVER,
	};

	while (s.names[s.count])
		check_name(s.names[s.count++]);
	s.panel = choose_panel(options.panel, NEED_ANY);
	if (s.idle_ms && !has_backlight(s.panel)) {
		warnx("warning: this display's backlight cannot be switched, so --idle is ignored");
		s.idle_ms = 0;
	}

	tolerate_bus_errors();
	s.canvas = canvas_new(s.panel->kind, s.panel->width, s.panel->height);
	s.layer = layer_open(s.panel, STLCD_LAYER_IDLE, &s.canvas.field, s.panel->height);
	if (!options.no_keys)
		keys_open_in_background(s.panel, s.idle_ms);
	show_pages(&s);
}

const struct command status_command = {
	.name = "status",
	.run = run_status,
	.arguments = "[PAGE]...",
	.max_args = INT_MAX,
	.summary = "Show the address, CPU, memory, disks and clock, or other pages.",
	.examples = { "lcdctl status", "lcdctl status --idle 60 address disks ./weather.sh" },
	.options = (const struct command_option[]){
		OPT_PANEL(options.panel),
		OPT_TEXT(0, "interval", "SECONDS", options.interval,
			 "show each page this long; the default is 5"),
		OPT_TEXT(0, "resume", "SECONDS", options.resume,
			 "pause this long for another program; default 120"),
		OPT_TEXT(0, "idle", "SECONDS", options.idle,
			 "turn the backlight off after this long unused"),
		OPT_FLAG(0, "no-keys", options.no_keys, "leave the buttons to other programs"),
		{ }
	},
};
