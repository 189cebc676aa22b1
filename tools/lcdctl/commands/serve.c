// SPDX-License-Identifier: GPL-2.0-only
#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

#include "command.h"
#include "device/backlight.h"
#include "terminal/handover.h"
#include "device/voltage.h"
#include "terminal/orbital.h"

#define DEFAULT_FOLDER	"/run/lcdctl"
#define DEFAULT_PATH	DEFAULT_FOLDER "/lcd"
#define READ_BYTES	4096
/* After this time, assume that the client of a partial command or an unread reply has gone. */
#define STALE_MS	500
/* Clients' default contrast suits other displays, so they only move ours by 1/8 of its range. */
#define CONTRAST_PARTS	8
#define FIRST_LATIN_1	0xa0
#define FIRST_LETTER	0xc0
#define ROM_DEGREE	0xdf
#define ROM_BLOCK	0xff

static struct {
	const char *panel, *encoding;
	struct style style;
} options;

/* @sent is the state that the panel was last given. It starts as a display with no cells. */
struct server {
	const struct panel *panel;
	struct grid grid;
	struct orbital display, sent;
	u8 slots_sent;
	struct port port;
	bool systemd_has_port;
	long long received_ms, replied_ms;
	long base_contrast;
};

static bool is_letter(u8 code)
{
	return isalpha(code) || (code >= FIRST_LETTER && code != ROM_BLOCK);
}

/*
 * LCDd's clients send Latin-1, and LCDd passes it on. Two codes keep the ROM's meaning all the
 * same. LCDd itself draws bars with the block. And many clients send the ROM's degree sign, which
 * is the sharp s of Latin-1. No word begins with that letter, but a scrolling row may.
 */
static bool is_latin_1(const struct orbital *display, int index)
{
	u8 code = display->cells[index];

	if (options.encoding ? strcmp(options.encoding, "latin1") : !display->is_lcdd)
		return false;
	if (code == ROM_DEGREE)
		return !(index % display->columns) || is_letter(display->cells[index - 1]);
	return code >= FIRST_LATIN_1 && code != ROM_BLOCK;
}

static void send_glyphs(struct server *s, u8 slots)
{
	for (int slot = 0; slot < STLCD_SLOTS; slot++) {
		const u8 *dots = s->display.glyphs[slot];
		char text[sizeof("0 ") + 2 * STLCD_GLYPH_ROWS];

		if (!(slots & BIT(slot)) || ((s->slots_sent & BIT(slot)) &&
					     !memcmp(dots, s->sent.glyphs[slot], STLCD_GLYPH_ROWS)))
			continue;

		sprintf(text, "%d ", slot);
		for (int row = 0; row < STLCD_GLYPH_ROWS; row++)
			sprintf(text + strlen(text), "%02x", dots[row]);
		write_attribute(s->panel->path, "glyphs", text);
		memcpy(s->sent.glyphs[slot], dots, STLCD_GLYPH_ROWS);
		s->slots_sent |= BIT(slot);
	}
}

static void send_cells(struct server *s)
{
	struct grid *grid = &s->grid;
	u8 slots = 0;

	for (int i = 0; i < grid->columns * grid->rows; i++) {
		struct grid_cell cell = { .fg = grid->field.fg, .bg = grid->field.bg };
		u8 code = s->display.cells[i];

		if (code < STLCD_SLOTS) {
			cell.ch = STLCD_FIRST_SLOT_CHAR + code;
			cell.dots = s->display.glyphs[code];
			slots |= BIT(code);
		} else if (code == '\\' || is_latin_1(&s->display, i)) {
			/* The ROM has a yen sign for the backslash, but clients send ASCII. */
			cell.ch = code;
		} else {
			cell.ch = stlcd_rom_char(STLCD_ROM_0A, code) ?: ' ';
		}
		grid_put(grid, i % grid->columns, i / grid->columns, cell);
	}
	if (grid->field.cells)
		send_glyphs(s, slots);
	show_field(s->panel, &grid->field, grid->field.height);
	grid->due_ms = 0;
}

static void send_contrast(const struct server *s)
{
	const char *path = s->panel->path;
	long max = read_number(path, "max_contrast"), half = (ORBITAL_MAX_LEVEL + 1) / 2;
	long change = (s->display.contrast - half) * max / (half * CONTRAST_PARTS);

	/* A client does not know the display, so it cannot raise the voltage above the rating. */
	max = MAX(max_rated_contrast(s->panel), s->base_contrast);
	write_number(path, "contrast", MIN(MAX(s->base_contrast + change, 0), max));
}

/* LCDd repeats the settings with every frame, so only changes are sent. */
static void send_settings(struct server *s)
{
	const struct panel *panel = s->panel;
	struct orbital *now = &s->display, *sent = &s->sent;

	if (now->contrast != sent->contrast && has_attribute(panel, "contrast"))
		send_contrast(s);

	if ((now->lit != sent->lit || now->brightness != sent->brightness) &&
	    has_attribute(panel, "backlight")) {
		if (now->lit && now->brightness != ORBITAL_UNSET)
			set_backlight(panel, howmany(now->brightness * 100, ORBITAL_MAX_LEVEL));
		else
			switch_backlight(panel, now->lit);
	}
	sent->contrast = now->contrast;
	sent->lit = now->lit;
	sent->brightness = now->brightness;
}

/* Clients send only what changes, so the next run of serve must be told the rest. */
static void remember_screen(const struct server *s)
{
	char *bytes __autofree = NULL;
	size_t len;
	FILE *out = open_memstream(&bytes, &len);

	if (!out)
		errx(EXIT_FAILURE, "out of memory");
	orbital_describe(&s->display, out);
	if (fclose(out) || pwrite(s->port.memory, bytes, len, 0) != len ||
	    ftruncate(s->port.memory, len))
		err(EXIT_FAILURE, "cannot save the screen");
}

static void recall_screen(struct server *s)
{
	u8 bytes[READ_BYTES], reply[ORBITAL_MAX_REPLY];
	ssize_t len;

	for (off_t at = 0; (len = pread(s->port.memory, bytes, sizeof(bytes), at)) > 0; at += len) {
		for (ssize_t i = 0; i < len; i++)
			orbital_take(&s->display, bytes[i], reply);
		grid_changed(&s->grid);
	}
	s->received_ms = now_ms();
}

/* A client that never reads may fill the terminal's buffer. Further replies are then dropped. */
static void take_input(struct server *s)
{
	u8 bytes[READ_BYTES], reply[ORBITAL_MAX_REPLY];
	ssize_t len = read(s->port.master, bytes, sizeof(bytes)), i;

	for (i = 0; i < len; i++) {
		size_t replied = orbital_take(&s->display, bytes[i], reply);

		if (replied && write(s->port.master, reply, replied) > 0)
			s->replied_ms = now_ms();
	}
	remember_screen(s);
	s->received_ms = now_ms();
	grid_changed(&s->grid);
}

/* Drops a stale partial command or reply. Returns poll()'s timeout until the next check. */
static int drop_stale_data(struct server *s, bool is_idle)
{
	if (is_idle && !ms_until(s->received_ms + STALE_MS))
		s->display.taken = 0;
	if (s->replied_ms && !ms_until(s->replied_ms + STALE_MS)) {
		tcflush(s->port.slave, TCIFLUSH);
		s->replied_ms = 0;
	}

	if (s->replied_ms)
		return ms_until(s->replied_ms + STALE_MS);
	return s->display.taken ? ms_until(s->received_ms + STALE_MS) : -1;
}

static void serve_until(struct server *s, int signals)
{
	struct pollfd fds[] = { { s->port.master, POLLIN }, { signals, POLLIN } };
	int timeout_ms = -1;

	while (!fds[1].revents) {
		if (s->grid.due_ms)
			timeout_ms = grid_timeout_ms(&s->grid);
		if (poll(fds, ARRAY_SIZE(fds), timeout_ms) < 0)
			continue;
		if (fds[0].revents)
			take_input(s);
		timeout_ms = drop_stale_data(s, !fds[0].revents);
		if (s->grid.due_ms && (!grid_timeout_ms(&s->grid) || fds[1].revents)) {
			send_cells(s);
			send_settings(s);
			timeout_ms = 0;
		}
	}
}

/*
 * Holds the port until the next run of serve asks for it, or the last client closes it. It goes on
 * reading, since lcd4linux gives up when the terminal's buffer is full. It leaves the panel alone.
 */
static void keep_port(struct server *s, int listener)
{
	struct pollfd fds[] = { { s->port.master, POLLIN }, { listener, POLLIN } };
	int null = open("/dev/null", O_RDWR);
	sigset_t none;

	setsid();
	for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
		if (fd != s->port.master && fd != s->port.memory && fd != listener)
			dup2(null, fd);
	/* The signal that stopped the server is not pending in this new process. */
	sigemptyset(&none);
	sigprocmask(SIG_SETMASK, &none, NULL);

	while (poll(fds, ARRAY_SIZE(fds), -1) > 0 && !(fds[0].revents & ~POLLIN)) {
		if (fds[0].revents)
			take_input(s);
		if (fds[1].revents && handover_send(&s->port, listener))
			return;
	}
}

/* This runs after an error too. It listens first, as the next run starts when the link is gone. */
static void leave(int status, void *server)
{
	struct server *s = server;
	int listener = s->systemd_has_port ? -1 : handover_listen(&s->port);

	if (port_withdraw(&s->port) && listener >= 0 && !fork()) {
		keep_port(s, listener);
		_exit(EXIT_SUCCESS);
	}
}

static void run_serve(char **args)
{
	static const int stop_signals[] = {
		SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGALRM, SIGUSR1, SIGUSR2,
	};
	/* leave() uses this after main() has returned. */
	static struct server s;
	const char *path = args[0] ?: DEFAULT_PATH;
	int signals = catch_signals(stop_signals, ARRAY_SIZE(stop_signals));

	if (options.encoding && !is_one_of(options.encoding, "latin1", "rom"))
		errx(EXIT_USAGE, "--encoding must be latin1 or rom, not '%s'", options.encoding);

	/* The clients do not need anybody to read the message below. */
	signal(SIGPIPE, SIG_IGN);
	tolerate_bus_errors();
	s.panel = choose_panel(options.panel, NEED_ANY);
	s.grid = grid_new(panel_field(s.panel, &options.style), options.style.scale);
	s.sent = orbital_new(0, 0);
	s.display = orbital_new(s.grid.columns, s.grid.rows);
	close(open_node(s.panel, O_WRONLY));
	warn_if_hidden(s.panel, STLCD_LAYER_CLAIM);
	if (!args[0] && mkdir(DEFAULT_FOLDER, 0755) && errno != EEXIST)
		err(EXIT_FAILURE, "give a path, such as /tmp/lcd: " DEFAULT_FOLDER);

	port_claim(path);
	/* By now, the last run has restored the contrast. */
	if (has_attribute(s.panel, "contrast"))
		s.base_contrast = read_number(s.panel->path, "contrast");
	s.port = handover_receive(path);
	port_open(&s.port);
	on_exit(leave, &s);
	recall_screen(&s);

	printf("%s is a Matrix Orbital display of %dx%d\n", path, s.grid.columns, s.grid.rows);
	fflush(stdout);
	s.systemd_has_port = handover_to_systemd(&s.port);
	serve_until(&s, signals);

	if (s.sent.contrast != ORBITAL_UNSET && has_attribute(s.panel, "contrast"))
		write_number(s.panel->path, "contrast", s.base_contrast);
}

const struct command serve_command = {
	.name = "serve",
	.run = run_serve,
	.arguments = "[PATH]",
	.max_args = 1,
	.summary = "Act as a serial display for LCDproc or lcd4linux.",
	.examples = { "lcdctl serve /tmp/lcd" },
	.options = (const struct command_option[]){
		OPT_PANEL(options.panel),
		OPT_SCALE(options.style.scale, "enlarge the text on a graphic display"),
		OPT_TEXT(0, "encoding", "NAME", options.encoding,
			 "latin1 (the default for LCDproc) or rom (for others)"),
		{ }
	},
	.field = &options.style,
};
