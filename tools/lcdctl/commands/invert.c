// SPDX-License-Identifier: GPL-2.0-only
#include "command.h"
#include "device/panel.h"

static void run_invert(char **args)
{
	const struct panel *panel = choose_panel(panel_name, NEED_GRAPHIC);

	if (!args[0])
		puts(read_number(panel->path, "invert") ? "on" : "off");
	else if (matches(args[0], "on|off"))
		write_number(panel->path, "invert", !strcmp(args[0], "on"));
	else
		errx(EXIT_USAGE, "invert must be on or off, not '%s'", args[0]);
}

const struct command invert_command = {
	"invert", run_invert, "[on|off]", 0, 1,
	"Swap light and dark on a graphic display.",
	{ "lcdctl invert on" },
	(const struct command_option[]){ PANEL_OPTION, { } },
};
