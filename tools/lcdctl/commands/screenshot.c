// SPDX-License-Identifier: GPL-2.0-only
/* screenshot: saves what is on the glass. */
#include "device/output.h"
#include "formats/formats.h"

int cmd_screenshot(const struct options *options, char **args)
{
	const struct panel *panel = choose_panel(options, NEED_GRAPHIC);
	struct picture picture = read_screen(panel);
	const char *problem;
	FILE *file;

	if (panel->kind == MONO && !options->negative)
		picture_invert(&picture);

	file = strcmp(args[0], "-") ? fopen(args[0], "wb") : stdout;
	if (!file)
		err(EXIT_FAILURE, "%s", args[0]);
	problem = write_png(file, &picture);
	if (ferror(file) || fclose(file))
		err(EXIT_FAILURE, "%s", args[0]);
	if (problem)
		errx(EXIT_FAILURE, "%s: %s", args[0], problem);
	return EXIT_SUCCESS;
}
