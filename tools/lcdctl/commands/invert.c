// SPDX-License-Identifier: GPL-2.0-only
#include "command.h"
#include "device/panel.h"

static int run_invert(char **args)
{
	if (!switch_attribute(choose_panel(panel_name, NEED_GRAPHIC), "invert", args[0]))
		errx(EXIT_USAGE, "invert must be on or off, not '%s'", args[0]);
	return EXIT_SUCCESS;
}

const struct command invert_command = {
	"invert", run_invert, "[on|off]", 0, 1,
	"Swap light and dark on a graphic display.",
	{ "lcdctl invert on" },
	(const struct command_option[]){ PANEL_OPTION, { } },
};
