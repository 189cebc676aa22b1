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
#include <vterm.h>

#include "device/panel.h"
#include "drivers/text/accents.h"
#include "drivers/text/font.h"

#define READ_BYTES	4096
#define FIRST_BOX_CHAR	0x2500
/* What libvterm puts in the second cell of a wide character. */
#define WIDE_FILLER	((u32)-1)
/* These are the exit statuses that a shell would report. */
#define CANNOT_RUN	126
#define NOT_FOUND	127
#define SIGNALLED	128
/* This drains a full pseudo-terminal, but ends even if a child of the program keeps writing. */
#define LAST_READS	64

/* @keys holds the input that the program has not yet accepted. */
struct terminal {
	const struct panel *panel;
	struct grid grid;
	VTerm *vt;
	VTermScreen *screen;
	pid_t child;
	int master;
	char keys[READ_BYTES];
	size_t key_count;
};

static struct termios users_modes;

static struct pixel colour_of(const struct terminal *t, VTermColor colour, struct pixel fallback)
{
	if (t->panel->kind != COLOUR || (colour.type & VTERM_COLOR_DEFAULT_MASK))
		return fallback;
	vterm_screen_convert_color_to_rgb(t->screen, &colour);
	return (struct pixel){ colour.rgb.red, colour.rgb.green, colour.rgb.blue, 255 };
}

static struct grid_cell cell_at(const struct terminal *t, VTermPos position)
{
	VTermScreenCell cell = { };
	struct pixel fg, bg;
	u32 ch;

	vterm_screen_get_cell(t->screen, position, &cell);
	ch = cell.chars[0] && cell.chars[0] != WIDE_FILLER ? cell.chars[0] : ' ';
	for (int i = 1; cell.chars[0] && i < VTERM_MAX_CHARS_PER_CELL && cell.chars[i]; i++)
		ch = stlcd_compose(ch, cell.chars[i]) ?: ch;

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

static void show_screen(struct terminal *t)
{
	VTermPos at;

	for (at.row = 0; at.row < t->grid.rows; at.row++)
		for (at.col = 0; at.col < t->grid.columns; at.col++)
			grid_put(&t->grid, at.col, at.row, cell_at(t, at));
	show_field(t->panel, &t->grid.field, t->grid.field.height);
	t->grid.due_ms = 0;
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

/* Returns false at the end of the input. */
static bool take_keys(struct terminal *t)
{
	static const VTermKey arrows[] = {
		VTERM_KEY_UP, VTERM_KEY_DOWN, VTERM_KEY_RIGHT, VTERM_KEY_LEFT,
	};
	static bool mid_line;
	char bytes[READ_BYTES / 2];
	ssize_t len = read(STDIN_FILENO, bytes, sizeof(bytes)), i;

	for (i = 0; i < len; i++) {
		/* Translate arrow keys, since the program may have asked for other codes. */
		if (i + 2 < len && !memcmp(bytes + i, "\033[", 2) && bytes[i + 2] >= 'A' &&
		    bytes[i + 2] <= 'D') {
			i += 2;
			vterm_keyboard_key(t->vt, arrows[bytes[i] - 'A'], VTERM_MOD_NONE);
		} else {
			queue_keys(bytes + i, 1, t);
		}
		mid_line = bytes[i] != '\n';
	}
	if (len > 0 || (len < 0 && errno == EAGAIN))
		return true;

	/* In the middle of a line, the first Ctrl-D only ends that line. */
	queue_keys((const char[]){ CEOF, CEOF }, 1 + mid_line, t);
	return false;
}

static ssize_t take_output(struct terminal *t)
{
	char bytes[READ_BYTES];
	ssize_t len = read(t->master, bytes, sizeof(bytes));

	if (len > 0) {
		vterm_input_write(t->vt, bytes, len);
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

static void restore_keyboard(void)
{
	tcsetattr(STDIN_FILENO, TCSANOW, &users_modes);
}

/* Returns false in a background job, which would be stopped if it read the keyboard. */
static bool take_keyboard(void)
{
	struct termios raw;

	if (tcgetattr(STDIN_FILENO, &users_modes))
		return true;
	if (tcgetpgrp(STDIN_FILENO) > 0 && tcgetpgrp(STDIN_FILENO) != getpgrp())
		return false;

	raw = users_modes;
	cfmakeraw(&raw);
	raw.c_oflag = users_modes.c_oflag;
	atexit(restore_keyboard);
	tcsetattr(STDIN_FILENO, TCSANOW, &raw);
	return true;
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
static void start(struct terminal *t, char **args)
{
	struct winsize size = { t->grid.rows, t->grid.columns };
	int errors = fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);

	t->vt = vterm_new(t->grid.rows, t->grid.columns);
	vterm_set_utf8(t->vt, true);
	vterm_output_set_callback(t->vt, queue_keys, t);
	t->screen = vterm_obtain_screen(t->vt);
	vterm_screen_reset(t->screen, true);

	t->child = forkpty(&t->master, NULL, NULL, &size);
	if (!t->child)
		become_program(args, errors);
	if (t->child < 0 || fcntl(t->master, F_SETFL, O_NONBLOCK))
		err(EXIT_FAILURE, "cannot make a pseudo-terminal");
}

int run_in_terminal(const struct panel *panel, struct grid grid, char **args)
{
	static const int passed[] = { SIGCHLD, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2 };
	struct terminal t = { panel, grid };
	int signals = catch_signals(passed, ARRAY_SIZE(passed)), status = -1, i;
	bool has_keys = take_keyboard(), has_line = true;

	/* If SIGCHLD were ignored, the program's exit status would be lost. */
	signal(SIGCHLD, SIG_DFL);
	tolerate_bus_errors();
	start(&t, args);
	while (status < 0) {
		struct pollfd fds[] = {
			{ has_line ? t.master : -1, POLLIN | (t.key_count ? POLLOUT : 0) },
			{ has_keys && !t.key_count ? STDIN_FILENO : -1, POLLIN },
			{ signals, POLLIN },
		};

		poll(fds, ARRAY_SIZE(fds), grid_timeout_ms(&t.grid));
		if (fds[0].revents & POLLOUT)
			pass_keys(&t);
		if (fds[0].revents & ~POLLOUT)
			has_line = take_output(&t) > 0 || errno == EAGAIN;
		if (fds[1].revents)
			has_keys = take_keys(&t);
		if (fds[2].revents)
			status = take_signal(&t, signals);
		if (!grid_timeout_ms(&t.grid))
			show_screen(&t);
	}

	for (i = 0; i < LAST_READS && take_output(&t) > 0; i++)
		;
	if (t.grid.due_ms)
		show_screen(&t);
	return WIFEXITED(status) ? WEXITSTATUS(status) : SIGNALLED + WTERMSIG(status);
}
