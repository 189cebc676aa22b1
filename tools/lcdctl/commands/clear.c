// SPDX-License-Identifier: GPL-2.0-only
/* clear: blanks a panel, or one field. */
#include "device/output.h"

int cmd_clear(const struct options *options, char **args)
{
	const struct panel *panel = choose_panel(options, NEED_ANY);
	struct field field = panel_field(panel, options);

	show_field(panel, &field, field.cell_height);
	return EXIT_SUCCESS;
}
