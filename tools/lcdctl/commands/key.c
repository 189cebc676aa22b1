// SPDX-License-Identifier: GPL-2.0-only
#include "command.h"
#include "device/dialog.h"

static struct {
	const char *panel, *timeout;
} options;

static const char *const names[] = {
	[PRESS_UP] = "up", [PRESS_DOWN] = "down", [PRESS_LEFT] = "left", [PRESS_RIGHT] = "right",
	[PRESS_SELECT] = "select", [PRESS_BACK] = "back",
	[PRESS_CLOCKWISE] = "clockwise", [PRESS_ANTICLOCKWISE] = "anticlockwise",
};

static void run_key(char **args)
{
	long long end_ms = NEVER;
	enum press press;

	if (options.timeout)
		end_ms = now_ms() + parse_seconds_as_ms("--timeout", options.timeout);
	keys_open(choose_panel(options.panel, NEED_ANY));
	while (!(press = keys_wait(end_ms, NULL, 0)))
		if (now_ms() >= end_ms)
			exit(EXIT_TIMED_OUT);
	puts(names[press]);
}

const struct command key_command = {
	.name = "key",
	.run = run_key,
	.summary = "Wait for a button or a knob, and print the name of the press.",
	.examples = { "lcdctl key --timeout 5" },
	.options = (const struct command_option[]){
		OPT_PANEL(options.panel),
		OPT_TIMEOUT(options.timeout),
		{ }
	},
};
