// SPDX-License-Identifier: GPL-2.0-only
#include "command.h"
#include "device/panel.h"

static void run_clear(char **args)
{
	const struct panel *panel = choose_panel(panel_name, NEED_ANY);
	struct field field = panel_field(panel, &style);

	show_field(panel, &field, check_scale(&field, style.scale) * field.cell_height);
}

const struct command clear_command = {
	"clear", run_clear, "", 0, 0,
	"Clear the screen, or one field.",
	{ "lcdctl clear", "lcdctl clear --row 1 --column 8" },
	(const struct command_option[]){ SCALE_OPTION("clear this many rows of the field"), { } },
	.has_field = true,
};
