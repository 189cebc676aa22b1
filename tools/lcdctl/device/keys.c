// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <sys/inotify.h>
#include <termios.h>
#include <unistd.h>

#include "device/backlight.h"
#include "device/keys.h"
#include "terminal/keyboard.h"

#define REPEAT_AFTER_MS	400
#define REPEAT_MS	120
#define AWAKE_MS	30000
/*
 * A program opens a node before it locks it, and the kernel reports a close before it drops the
 * lock and the grab. So after either, look again this often, and for this long.
 */
#define SHARE_EVERY_MS	10
#define SHARE_FOR_MS	500
/* The bytes of an arrow key follow its Esc within this time, even over a slow connection. */
#define ESCAPE_MS	100
#define ESC		0x1b
/* There are no more process numbers than this. */
#define MAX_PIDS	BIT(22)
#define NODE_CHANGES	(IN_CREATE | IN_ATTRIB)
#define BUTTON_ADVICE \
	"add dtoverlay=gpio-key lines to config.txt, as 'man lcdctl' shows under BUTTONS"

enum { POLL_TERMINAL = MAX_BUTTONS, POLL_NODES, POLL_OTHERS };

/**
 * struct keys - what this program reads
 * @panel: whose backlight a press turns on
 * @buttons: the input devices
 * @rank: of two programs, the higher gets the buttons
 * @is_lending: see keys_lend()
 * @has_terminal: standard input is the user's terminal
 * @nodes: an inotify file, which reports new input nodes, and programs that open or close one
 * @share_until_ms: see SHARE_FOR_MS
 * @repeat_ms: when a button that is still down counts again
 * @awake_ms: how long a press turns a dark display's backlight on
 * @awake_until_ms: when that time ends
 */
static struct keys {
	const struct panel *panel;
	struct buttons buttons[MAX_BUTTONS];
	long long rank;
	bool is_lending, has_terminal;
	int nodes;
	long long share_until_ms, repeat_ms;
	long long awake_ms, awake_until_ms;
} keys = { .nodes = -1, .awake_ms = AWAKE_MS };

static void share(void)
{
	for (struct buttons *each = keys.buttons; each < keys.buttons + MAX_BUTTONS; each++)
		if (each->node)
			buttons_share(each, keys.rank, !keys.is_lending || each->types);
}

/* The folder appears only with the first input device. */
static bool find_buttons(void)
{
	inotify_add_watch(keys.nodes, "/dev", IN_CREATE);
	inotify_add_watch(keys.nodes, "/dev/input", NODE_CHANGES | IN_OPEN | IN_CLOSE);
	keys.share_until_ms = now_ms() + SHARE_FOR_MS;
	return buttons_find(keys.buttons, keys.rank);
}

static void read_node_changes(void)
{
	union {
		struct inotify_event event;
		char room[sizeof(struct inotify_event) + NAME_MAX + 1];
	} news;
	ssize_t len = read(keys.nodes, &news, sizeof(news));
	const struct inotify_event *event;

	keys.share_until_ms = now_ms() + SHARE_FOR_MS;
	for (ssize_t at = 0; at < len; at += sizeof(*event) + event->len) {
		event = (void *)news.room + at;
		if (event->mask & NODE_CHANGES)
			find_buttons();
	}
}

/* Once this program has ended, the kernel's repeats of a key that is still down would be typed. */
static void wait_for_release(void)
{
	for (struct buttons *each = keys.buttons; each < keys.buttons + MAX_BUTTONS; each++)
		while (each->held && each->types && each->repeats) {
			poll(&(struct pollfd){ .fd = each->fd, .events = POLLIN }, 1, -1);
			buttons_read(each);
		}
}

/* Ctrl-C must go on ending a script that asks in a loop. A stopped program would keep the keys. */
static void take_terminal(void)
{
	struct termios modes;

	keys.has_terminal = isatty(STDIN_FILENO) && keyboard_take();
	if (!keys.has_terminal || tcgetattr(STDIN_FILENO, &modes))
		return;
	modes.c_lflag |= ISIG;
	modes.c_cc[VSUSP] = _POSIX_VDISABLE;
	tcsetattr(STDIN_FILENO, TCSANOW, &modes);
}

static void begin(const struct panel *panel, long long rank)
{
	keys.panel = panel;
	keys.rank = rank;
	keys.nodes = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
	take_terminal();
	if (!find_buttons())
		warnx("to use the buttons, run 'sudo adduser $USER input', then log in again");
	share();
}

void keys_open(const struct panel *panel)
{
	/* Standard input may be a pipe, such as the one that brought a menu's items. */
	int terminal = open("/dev/tty", O_RDONLY | O_CLOEXEC);
	bool found = false;

	if (terminal >= 0)
		dup2(terminal, STDIN_FILENO);
	begin(panel, now_ms() * MAX_PIDS + getpid());
	keys.repeat_ms = now_ms() + REPEAT_AFTER_MS;
	atexit(wait_for_release);

	for (struct buttons *each = keys.buttons; each < keys.buttons + MAX_BUTTONS; each++)
		found |= !!each->node;
	if (!found && !keys.has_terminal)
		errx(EXIT_FAILURE, "found no button and no terminal; " BUTTON_ADVICE);
}

void keys_open_in_background(const struct panel *panel, long long awake_ms)
{
	keys.awake_ms = awake_ms ?: AWAKE_MS;
	keys.repeat_ms = NEVER;
	begin(panel, getpid());
}

void keys_lend(bool lend)
{
	keys.is_lending = lend;
	share();
}

/* Returns 0 if no byte comes in time. */
static u8 next_byte(void)
{
	struct pollfd terminal = { .fd = STDIN_FILENO, .events = POLLIN };
	u8 byte = 0;

	if (poll(&terminal, 1, ESCAPE_MS) > 0 && read(STDIN_FILENO, &byte, 1) <= 0)
		keys.has_terminal = false;
	return byte;
}

static enum press read_terminal(void)
{
	static const enum press arrows[] = { PRESS_UP, PRESS_DOWN, PRESS_RIGHT, PRESS_LEFT };
	u8 byte = next_byte();

	if (byte == '\r' || byte == '\n')
		return PRESS_SELECT;
	if (byte != ESC)
		return PRESS_NONE;

	/* An arrow is Esc, then '[' or 'O', perhaps some numbers, and a letter from A to D. */
	byte = next_byte();
	if (byte != '[' && byte != 'O')
		return PRESS_BACK;
	do {
		byte = next_byte();
	} while (byte && byte < '@');
	return byte >= 'A' && byte <= 'D' ? arrows[byte - 'A'] : PRESS_NONE;
}

/* The gpio-key overlay does not repeat by default, so all repeating is done here. */
static enum press held_arrow(void)
{
	for (struct buttons *each = keys.buttons; each < keys.buttons + MAX_BUTTONS; each++)
		if (press_direction(each->held))
			return each->held;
	return PRESS_NONE;
}

static enum press read_press(const struct pollfd *fds)
{
	for (int i = 0; i < MAX_BUTTONS; i++) {
		enum press press = fds[i].revents ? buttons_read(&keys.buttons[i]) : PRESS_NONE;

		if (press) {
			keys.repeat_ms = now_ms() + REPEAT_AFTER_MS;
			return press;
		}
	}
	return fds[POLL_TERMINAL].revents ? read_terminal() : PRESS_NONE;
}

/*
 * Somebody wanted the display dark, so it goes dark again once the presses stop. A press cannot
 * light a blanked display, and so counts as usual there.
 */
static bool wakes_display(void)
{
	bool was_lit = backlight_is_lit(keys.panel);

	if (was_lit ? !ms_until(keys.awake_until_ms) : backlight_is_blanked(keys.panel))
		return false;
	switch_backlight_on_for(keys.panel, keys.awake_ms);
	keys.awake_until_ms = now_ms() + keys.awake_ms;
	if (was_lit)
		return false;
	keys.repeat_ms = NEVER;
	return true;
}

enum press keys_wait(long long until_ms, struct pollfd *others, int count)
{
	struct pollfd fds[POLL_OTHERS + count];
	bool is_sharing = ms_until(keys.share_until_ms);
	enum press press;
	int ready, i;

	for (i = 0; i < POLL_OTHERS; i++)
		fds[i] = (struct pollfd){ .fd = -1, .events = POLLIN };
	for (i = 0; i < MAX_BUTTONS; i++)
		if (keys.buttons[i].node)
			fds[i].fd = keys.buttons[i].fd;
	if (keys.has_terminal)
		fds[POLL_TERMINAL].fd = STDIN_FILENO;
	fds[POLL_NODES].fd = keys.nodes;
	for (i = 0; i < count; i++)
		fds[POLL_OTHERS + i] = others[i];

	if (held_arrow())
		until_ms = MIN(until_ms, keys.repeat_ms);
	if (is_sharing)
		until_ms = MIN(until_ms, now_ms() + SHARE_EVERY_MS);
	ready = poll(fds, ARRAY_SIZE(fds), until_ms == NEVER ? -1 : ms_until(until_ms));
	for (i = 0; i < count; i++)
		others[i] = fds[POLL_OTHERS + i];

	press = read_press(fds);
	if (!ready && keys.repeat_ms <= now_ms() && held_arrow()) {
		press = held_arrow();
		keys.repeat_ms = now_ms() + REPEAT_MS;
	}
	if (fds[POLL_NODES].revents)
		read_node_changes();
	if (is_sharing || fds[POLL_NODES].revents)
		share();
	return press && !wakes_display() ? press : PRESS_NONE;
}
