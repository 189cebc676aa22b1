// SPDX-License-Identifier: GPL-2.0-only
#include "command.h"
#include "device/panel.h"

static struct {
	const char *panel;
} options;

static void run_invert(char **args)
{
	const struct panel *panel = choose_panel(options.panel, NEED_GRAPHIC);

	if (!args[0])
		puts(read_number(panel->path, "invert") ? "on" : "off");
	else if (is_one_of(args[0], "on", "off"))
		write_number(panel->path, "invert", !strcmp(args[0], "on"));
	else
		errx(EXIT_USAGE, "invert must be on or off, not '%s'", args[0]);
}

const struct command invert_command = {
	.name = "invert",
	.run = run_invert,
	.arguments = "[on|off]",
	.max_args = 1,
	.summary = "Swap light and dark on a graphic display.",
	.examples = { "lcdctl invert on" },
	.options = (const struct command_option[]){ OPT_PANEL(options.panel), { } },
};
