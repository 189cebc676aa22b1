// SPDX-License-Identifier: GPL-2.0-only
#include "command.h"
#include "device/panel.h"

static struct {
	const char *panel;
	struct style style;
} options;

static void run_clear(char **args)
{
	const struct panel *panel = choose_panel(options.panel, NEED_ANY);
	struct field field = panel_field(panel, &options.style);

	show_field(panel, &field, check_scale(&field, options.style.scale) * field.cell_height);
}

const struct command clear_command = {
	.name = "clear",
	.run = run_clear,
	.summary = "Clear the screen, or one field.",
	.examples = { "lcdctl clear", "lcdctl clear --row 1 --column 8" },
	.options = (const struct command_option[]){
		OPT_PANEL(options.panel),
		OPT_SCALE(options.style.scale, "clear this many rows of the field"),
		{ }
	},
	.field = &options.style,
};
