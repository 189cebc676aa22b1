// SPDX-License-Identifier: GPL-2.0-only
/* invert: swaps light and dark. */
#include "device/panel.h"

int cmd_invert(const struct options *options, char **args)
{
	if (!switch_attribute(choose_panel(options, NEED_GRAPHIC), "invert", args[0]))
		errx(EXIT_USAGE, "invert must be on or off, not '%s'", args[0]);
	return EXIT_SUCCESS;
}
