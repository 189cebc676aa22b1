// SPDX-License-Identifier: GPL-2.0-only
/* run: a terminal on the panel, through libvterm. */
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pty.h>
#include <signal.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>
#include <utmp.h>
#include <vterm.h>

#include "terminal/keyboard.h"
#include "device/panel.h"
#include "drivers/text/decode.h"
#include "drivers/text/font.h"
#include "drivers/text/row.h"
#include "terminal/escapes.h"

#define READ_BYTES	4096
#define FIRST_BOX_CHAR	0x2500
/* What libvterm puts in the second cell of a wide character. */
#define WIDE_FILLER	((u32)-1)
#define BLINK_MS	500
/* These are the exit statuses that a shell would report. */
#define CANNOT_RUN	126
#define NOT_FOUND	127
#define SIGNALLED	128
/* This drains a full pseudo-terminal, but ends even if a child of the program keeps writing. */
#define LAST_READS	64

/**
 * struct terminal - the program's terminal
 * @panel: where it is shown
 * @grid: its cells there
 * @filter: rewrites the program's output for @vt
 * @vt: the emulator
 * @screen: the emulator's cells
 * @child: the program
 * @master: lcdctl's end of the pseudo-terminal
 * @keys: the input that the program has not yet accepted
 * @key_count: the length of that input
 * @has_typist: the keys come from a terminal. Otherwise nobody needs a cursor.
 * @wants_cursor: the program has not hidden the cursor
 * @shows_cursor: the panel has a cursor on it now
 * @blink_ms: when a blinking cursor changes next, or 0
 * @blinked_off: that cursor now shows the character under it
 */
struct terminal {
	const struct panel *panel;
	struct grid grid;
	struct escape_filter filter;
	VTerm *vt;
	VTermScreen *screen;
	pid_t child;
	int master;
	char keys[READ_BYTES];
	size_t key_count;
	bool has_typist, wants_cursor, shows_cursor;
	long long blink_ms;
	bool blinked_off;
};

/* Terminals differ in what these keys send, and a program may ask for either of two codes. */
static const struct {
	const char *code;
	VTermKey key;
} cursor_keys[] = {
	{ "\033[A", VTERM_KEY_UP }, { "\033OA", VTERM_KEY_UP },
	{ "\033[B", VTERM_KEY_DOWN }, { "\033OB", VTERM_KEY_DOWN },
	{ "\033[C", VTERM_KEY_RIGHT }, { "\033OC", VTERM_KEY_RIGHT },
	{ "\033[D", VTERM_KEY_LEFT }, { "\033OD", VTERM_KEY_LEFT },
	{ "\033[H", VTERM_KEY_HOME }, { "\033OH", VTERM_KEY_HOME },
	{ "\033[1~", VTERM_KEY_HOME }, { "\033[7~", VTERM_KEY_HOME },
	{ "\033[F", VTERM_KEY_END }, { "\033OF", VTERM_KEY_END },
	{ "\033[4~", VTERM_KEY_END }, { "\033[8~", VTERM_KEY_END },
};

static struct pixel colour_of(const struct terminal *t, VTermColor colour, struct pixel fallback)
{
	if (t->panel->kind != COLOUR || (colour.type & VTERM_COLOR_DEFAULT_MASK))
		return fallback;
	vterm_screen_convert_color_to_rgb(t->screen, &colour);
	return (struct pixel){ colour.rgb.red, colour.rgb.green, colour.rgb.blue, 255 };
}

/* A wide character has two cells. A voiced kana has its voicing mark in the second. */
static u32 char_in(const VTermScreenCell *cell, bool second_half)
{
	u32 halves[] = { ' ', ' ' }, ch;
	struct stlcd_row row = {
		.cells = halves, .ring = ARRAY_SIZE(halves), .columns = ARRAY_SIZE(halves),
	};
	unsigned int column = 0;

	for (int i = 0; i < VTERM_MAX_CHARS_PER_CELL && cell->chars[i]; i++)
		stlcd_row_put(&row, &column, cell->chars[i]);
	ch = halves[second_half];
	return ch == WIDE_FILLER || stlcd_is_control(ch) ? ' ' : ch;
}

static struct grid_cell cell_at(const struct terminal *t, VTermPos position)
{
	VTermScreenCell cell = { };
	struct pixel fg, bg;
	bool second_half;
	u32 ch;

	vterm_screen_get_cell(t->screen, position, &cell);
	second_half = cell.chars[0] == WIDE_FILLER && position.col;
	if (second_half) {
		position.col--;
		vterm_screen_get_cell(t->screen, position, &cell);
	}

	ch = char_in(&cell, second_half);
	fg = colour_of(t, cell.fg, t->grid.field.fg);
	bg = colour_of(t, cell.bg, t->grid.field.bg);
	return (struct grid_cell){
		.ch = ch,
		.fg = cell.attrs.reverse ? bg : fg,
		.bg = cell.attrs.reverse ? fg : bg,
		.joined = ch >= FIRST_BOX_CHAR && ch <= STLCD_LAST_BLOCK,
		.underlined = cell.attrs.underline,
	};
}

/*
 * The cursor is an underline. A character panel cannot underline without using up a slot, so there
 * an underscore takes turns with the character.
 */
static void draw_cursor(struct terminal *t)
{
	struct grid_cell cell;
	VTermPos at;

	vterm_state_get_cursorpos(vterm_obtain_state(t->vt), &at);
	cell = cell_at(t, at);
	cell.underlined = !cell.underlined;
	if (t->grid.field.cells && cell.ch != ' ')
		t->blink_ms = now_ms() + BLINK_MS;
	if (t->grid.field.cells && !t->blinked_off)
		cell.ch = '_';
	grid_put(&t->grid, at.col, at.row, cell);
}

static void show_screen(struct terminal *t)
{
	VTermPos at;

	for (at.row = 0; at.row < t->grid.rows; at.row++)
		for (at.col = 0; at.col < t->grid.columns; at.col++)
			grid_put(&t->grid, at.col, at.row, cell_at(t, at));
	t->blink_ms = 0;
	t->shows_cursor = t->has_typist && t->wants_cursor && !t->filter.holds_line_feed;
	if (t->shows_cursor)
		draw_cursor(t);
	show_field(t->panel, &t->grid.field, t->grid.field.height);
	t->grid.due_ms = 0;
}

/* Updates the panel if it is time for that. Returns poll()'s timeout until the next update. */
static int show_when_due(struct terminal *t)
{
	if (!grid_timeout_ms(&t->grid)) {
		t->blinked_off = false;
		show_screen(t);
	} else if (!t->grid.due_ms && t->blink_ms && !ms_until(t->blink_ms)) {
		t->blinked_off = !t->blinked_off;
		show_screen(t);
	}
	return t->grid.due_ms || !t->blink_ms ? grid_timeout_ms(&t->grid) : ms_until(t->blink_ms);
}

static int set_property(VTermProp property, VTermValue *value, void *terminal)
{
	struct terminal *t = terminal;

	if (property == VTERM_PROP_CURSORVISIBLE)
		t->wants_cursor = value->boolean;
	return true;
}

/* libvterm also calls this with its replies, such as the cursor's position. */
static void queue_keys(const char *bytes, size_t len, void *terminal)
{
	struct terminal *t = terminal;

	if (len > sizeof(t->keys) - t->key_count)
		return;
	memcpy(t->keys + t->key_count, bytes, len);
	t->key_count += len;
}

static void pass_keys(struct terminal *t)
{
	ssize_t len = write(t->master, t->keys, t->key_count);

	if (len < 0)
		len = errno == EAGAIN ? 0 : t->key_count;
	t->key_count -= len;
	memmove(t->keys, t->keys + len, t->key_count);
}

/* Returns how many of the @len bytes it has used. */
static size_t take_key(struct terminal *t, const char *bytes, size_t len)
{
	for (size_t i = 0; i < ARRAY_SIZE(cursor_keys); i++) {
		size_t used = strlen(cursor_keys[i].code);

		if (used <= len && !memcmp(bytes, cursor_keys[i].code, used)) {
			vterm_keyboard_key(t->vt, cursor_keys[i].key, VTERM_MOD_NONE);
			return used;
		}
	}
	queue_keys(bytes, 1, t);
	return 1;
}

/* Returns false at the end of the input. */
static bool take_keys(struct terminal *t)
{
	static bool mid_line;
	char bytes[READ_BYTES / 2];
	ssize_t len = read(STDIN_FILENO, bytes, sizeof(bytes)), i;

	for (i = 0; i < len; i += take_key(t, bytes + i, len - i))
		mid_line = bytes[i] != '\n';
	if (len > 0 || (len < 0 && errno == EAGAIN))
		return true;

	/* In the middle of a line, the first Ctrl-D only ends that line. */
	queue_keys((const char[]){ CEOF, CEOF }, 1 + mid_line, t);
	return false;
}

static ssize_t write_to_emulator(void *vt, const char *bytes, size_t len)
{
	vterm_input_write(vt, bytes, len);
	return len;
}

static ssize_t take_output(struct terminal *t)
{
	char bytes[READ_BYTES];
	ssize_t len = read(t->master, bytes, sizeof(bytes));

	if (len > 0) {
		for (ssize_t i = 0; i < len; i++)
			escape_filter_take(&t->filter, bytes[i]);
		fflush(t->filter.out);
		grid_changed(&t->grid);
	}
	return len;
}

/* Passes a signal on. Returns the program's wait status if it has ended, or else -1. */
static int take_signal(struct terminal *t, int signals)
{
	struct signalfd_siginfo info;
	int status;

	if (read(signals, &info, sizeof(info)) > 0 && info.ssi_signo != SIGCHLD &&
	    killpg(t->child, info.ssi_signo))
		kill(t->child, info.ssi_signo);
	return waitpid(t->child, &status, WNOHANG) == t->child ? status : -1;
}

/* An error goes to lcdctl's own standard error, @errors, and not to the panel. */
static void become_program(char **args, int errors)
{
	sigset_t none;
	int status;

	sigemptyset(&none);
	sigprocmask(SIG_SETMASK, &none, NULL);
	setenv("TERM", "xterm-256color", true);
	unsetenv("COLUMNS");
	unsetenv("LINES");
	execvp(args[0], args);

	status = errno == ENOENT ? NOT_FOUND : CANNOT_RUN;
	dprintf(errors, "lcdctl: %s: %m\n", args[0]);
	_exit(status);
}

/* There is no alternate screen, so the program's last output stays on the display. */
static void start_emulator(struct terminal *t)
{
	static const VTermScreenCallbacks callbacks = { .settermprop = set_property };
	static const cookie_io_functions_t stream = { .write = write_to_emulator };

	t->vt = vterm_new(t->grid.rows, t->grid.columns);
	vterm_set_utf8(t->vt, true);
	vterm_output_set_callback(t->vt, queue_keys, t);
	t->screen = vterm_obtain_screen(t->vt);
	vterm_screen_set_callbacks(t->screen, &callbacks, t);
	vterm_screen_reset(t->screen, true);

	t->filter.one_row = t->grid.rows == 1;
	t->filter.out = fopencookie(t->vt, "w", stream);
	if (!t->filter.out)
		errx(EXIT_FAILURE, "out of memory");
}

static void start_child(struct terminal *t, char **args)
{
	struct winsize size = { t->grid.rows, t->grid.columns };
	int errors = fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1), slave;
	struct termios modes;

	if (openpty(&t->master, &slave, NULL, NULL, &size) || tcgetattr(slave, &modes) ||
	    fcntl(t->master, F_SETFL, O_NONBLOCK))
		err(EXIT_FAILURE, "cannot make a pseudo-terminal");
	/* Without this, Backspace would erase only the last byte of a character. */
	modes.c_iflag |= IUTF8;
	tcsetattr(slave, TCSANOW, &modes);

	t->child = fork();
	if (t->child < 0)
		err(EXIT_FAILURE, "cannot start %s", args[0]);
	if (!t->child) {
		close(t->master);
		login_tty(slave);
		become_program(args, errors);
	}
	close(slave);
}

int run_in_terminal(const struct panel *panel, struct grid grid, char **args)
{
	static const int passed[] = { SIGCHLD, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2 };
	struct terminal t = { .panel = panel, .grid = grid };
	int signals = catch_signals(passed, ARRAY_SIZE(passed)), status = -1, i;
	bool has_keys = keyboard_take(), has_line = true;

	/* If SIGCHLD were ignored, the program's exit status would be lost. */
	signal(SIGCHLD, SIG_DFL);
	tolerate_bus_errors();
	t.has_typist = has_keys && isatty(STDIN_FILENO);
	start_emulator(&t);
	start_child(&t, args);
	while (status < 0) {
		struct pollfd fds[] = {
			{ has_line ? t.master : -1, POLLIN | (t.key_count ? POLLOUT : 0) },
			{ has_keys && !t.key_count ? STDIN_FILENO : -1, POLLIN },
			{ signals, POLLIN },
		};

		poll(fds, ARRAY_SIZE(fds), show_when_due(&t));
		if (fds[0].revents & POLLOUT)
			pass_keys(&t);
		if (fds[0].revents & ~POLLOUT)
			has_line = take_output(&t) > 0 || errno == EAGAIN;
		if (fds[1].revents)
			has_keys = take_keys(&t);
		if (fds[2].revents)
			status = take_signal(&t, signals);
	}

	for (i = 0; i < LAST_READS && take_output(&t) > 0; i++)
		;
	t.wants_cursor = false;
	if (t.grid.due_ms || t.shows_cursor)
		show_screen(&t);
	return WIFEXITED(status) ? WEXITSTATUS(status) : SIGNALLED + WTERMSIG(status);
}
