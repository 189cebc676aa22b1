// SPDX-License-Identifier: GPL-2.0-only
#include "command.h"
#include "device/panel.h"
#include "plugin.h"

static struct {
	const char *panel;
	struct style style;
} options;

static void start_program(char **args)
{
	/* This comes first, so that a build without the plugin says so even with no display. */
	typeof(run_in_terminal) *run = PLUGIN_NEED("run", run_in_terminal);
	const struct panel *panel = choose_panel(options.panel, NEED_ANY);
	struct grid grid = grid_new(panel_field(panel, &options.style), options.style.scale);

	warn_if_hidden(panel, STLCD_LAYER_CLAIM);
	exit(run(panel, grid, args));
}

const struct command run_command = {
	.name = "run",
	.run = start_program,
	.arguments = "PROGRAM [ARGUMENT]...",
	.min_args = 1,
	.max_args = INT_MAX,
	.starts_program = true,
	.summary = "Run a program with the display as its terminal.",
	.examples = { "lcdctl run watch -t -n1 date" },
	.options = (const struct command_option[]){
		OPT_PANEL(options.panel),
		OPT_SCALE(options.style.scale, "enlarge the text on a graphic display"),
		{ }
	},
	.field = &options.style,
};
