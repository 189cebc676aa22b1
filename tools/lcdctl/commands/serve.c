// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <grp.h>
#include <poll.h>
#include <pty.h>
#include <signal.h>
#include <sys/stat.h>
#include <unistd.h>

#include "command.h"
#include "device/panel.h"
#include "layout/orbital.h"

#define DEFAULT_FOLDER	"/run/lcdctl"
#define DEFAULT_PATH	DEFAULT_FOLDER "/lcd"
#define GROUP		"video"
#define READ_BYTES	4096
/* After this time, assume that the client of a partial command or an unread reply has gone. */
#define STALE_MS	500
/* Clients' default contrast suits other displays, so they only move ours by 1/8 of its range. */
#define CONTRAST_PARTS	8

/* @sent is the state that the panel was last given. It starts as a display with no cells. */
struct server {
	const struct panel *panel;
	struct grid grid;
	struct orbital display, sent;
	u8 slots_sent;
	int master, slave;
	long long received_ms, replied_ms;
	long base_contrast;
};

/* The server keeps the clients' end open too, so that it does not hang up between clients. */
static void open_terminal(struct server *s)
{
	struct group *group = getgrnam(GROUP);
	struct termios raw = { .c_cflag = CREAD | B19200 };

	cfmakeraw(&raw);
	if (openpty(&s->master, &s->slave, NULL, &raw, NULL) ||
	    fcntl(s->master, F_SETFL, O_NONBLOCK))
		err(EXIT_FAILURE, "cannot make a pseudo-terminal");
	if (!group)
		errx(EXIT_FAILURE, "there is no " GROUP " group");
	if (fchown(s->slave, -1, group->gr_gid) || fchmod(s->slave, 0660))
		err(EXIT_FAILURE, "cannot give the terminal to the " GROUP " group");
}

static bool links_to(const char *path, const char *pattern)
{
	char target[PATH_MAX] = "";

	return readlink(path, target, sizeof(target) - 1) > 0 && matches(target, pattern);
}

/* This replaces a link that a killed server left behind, but no other file. */
static void publish(const struct server *s, const char *path)
{
	if (links_to(path, "/dev/pts/*"))
		unlink(path);
	if (symlink(ttyname(s->slave), path))
		err(EXIT_FAILURE, "%s", path);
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
		} else if (code == '\\') {
			/* The ROM has a yen sign there, but clients send ASCII. */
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

/* A client that never reads may fill the terminal's buffer. Further replies are then dropped. */
static void take_input(struct server *s)
{
	u8 bytes[READ_BYTES], reply[ORBITAL_MAX_REPLY];
	ssize_t len = read(s->master, bytes, sizeof(bytes)), i;

	for (i = 0; i < len; i++) {
		size_t replied = orbital_take(&s->display, bytes[i], reply);

		if (replied && write(s->master, reply, replied) > 0)
			s->replied_ms = now_ms();
	}
	s->received_ms = now_ms();
	grid_changed(&s->grid);
}

/* Drops a stale partial command or reply. Returns poll()'s timeout until the next check. */
static int drop_stale_data(struct server *s, bool is_idle)
{
	if (is_idle && !ms_until(s->received_ms + STALE_MS))
		s->display.taken = 0;
	if (s->replied_ms && !ms_until(s->replied_ms + STALE_MS)) {
		tcflush(s->slave, TCIFLUSH);
		s->replied_ms = 0;
	}

	if (s->replied_ms)
		return ms_until(s->replied_ms + STALE_MS);
	return s->display.taken ? ms_until(s->received_ms + STALE_MS) : -1;
}

static void serve_until(struct server *s, int signals)
{
	struct pollfd fds[] = { { s->master, POLLIN }, { signals, POLLIN } };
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

static void run_serve(char **args)
{
	static const int stop_signals[] = { SIGINT, SIGTERM, SIGHUP };
	const struct panel *panel = choose_panel(panel_name, NEED_ANY);
	struct server s = { panel, grid_new(panel_field(panel, &style), style.scale) };
	const char *path = args[0] ?: DEFAULT_PATH;
	int signals = catch_signals(stop_signals, ARRAY_SIZE(stop_signals));

	tolerate_bus_errors();
	s.sent = orbital_new(0, 0);
	s.display = orbital_new(s.grid.columns, s.grid.rows);
	if (has_attribute(panel, "contrast"))
		s.base_contrast = read_number(panel->path, "contrast");
	close(open_node(panel, O_WRONLY));
	if (!args[0] && mkdir(DEFAULT_FOLDER, 0755) && errno != EEXIST)
		err(EXIT_FAILURE, "give a path, such as /tmp/lcd: " DEFAULT_FOLDER);

	open_terminal(&s);
	publish(&s, path);
	printf("%s is a Matrix Orbital display of %dx%d\n", path, s.grid.columns, s.grid.rows);
	fflush(stdout);
	serve_until(&s, signals);

	if (links_to(path, ttyname(s.slave)))
		unlink(path);
	if (s.sent.contrast != ORBITAL_UNSET && has_attribute(panel, "contrast"))
		write_number(panel->path, "contrast", s.base_contrast);
}

const struct command serve_command = {
	"serve", run_serve, "[PATH]", 0, 1,
	"Act as a serial display for LCDproc or lcd4linux.",
	{ "lcdctl serve /tmp/lcd" },
	(const struct command_option[]){
		SCALE_OPTION("enlarge the text on a graphic display"),
		{ }
	},
	.has_field = true,
};
