// SPDX-License-Identifier: GPL-2.0-only
/* clear: blanks a panel. */
#include "framebuffer.h"

int cmd_clear(const struct options *options, char **args)
{
	const struct panel *panel = choose_panel(options, NEED_ANY);
	struct picture picture = picture_new(panel->width, panel->height, BLACK);

	if (panel->kind == CHARACTER)
		write_screen(panel, "\f", 1);
	else
		framebuffer_write(panel, &picture);
	return EXIT_SUCCESS;
}
