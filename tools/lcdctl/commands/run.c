// SPDX-License-Identifier: GPL-2.0-only
#include "command.h"
#include "device/panel.h"
#include "plugin.h"

static void start_program(char **args)
{
	/* This comes first, so that a build without the plugin says so even with no display. */
	typeof(run_in_terminal) *run = PLUGIN_NEED("run", run_in_terminal);
	const struct panel *panel = choose_panel(panel_name, NEED_ANY);
	struct grid grid = grid_new(panel_field(panel, &style), style.scale);

	exit(run(panel, grid, args));
}

const struct command run_command = {
	"run", start_program, "PROGRAM [ARGUMENT]...", 1, INT_MAX,
	"Run a program with the display as its terminal.",
	{ "lcdctl run watch -t -n1 date" },
	(const struct command_option[]){
		SCALE_OPTION("enlarge the text on a graphic display"),
		{ }
	},
	.starts_program = true,
	.has_field = true,
};
