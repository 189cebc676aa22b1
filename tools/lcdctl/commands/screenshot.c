// SPDX-License-Identifier: GPL-2.0-only
#include "command.h"
#include "device/panel.h"
#include "formats/formats.h"

static bool negative;

static void run_screenshot(char **args)
{
	const struct panel *panel = choose_panel(panel_name, NEED_GRAPHIC);
	struct picture picture = read_screen(panel);
	const char *problem;
	FILE *file;

	if (panel->kind == MONO && !negative)
		picture_invert(&picture);

	file = strcmp(args[0], "-") ? fopen(args[0], "wb") : stdout;
	if (!file)
		err(EXIT_FAILURE, "%s", args[0]);
	problem = write_png(file, &picture);
	if (ferror(file) || fclose(file))
		err(EXIT_FAILURE, "%s", args[0]);
	if (problem)
		errx(EXIT_FAILURE, "%s: %s", args[0], problem);
}

const struct command screenshot_command = {
	"screenshot", run_screenshot, "FILE", 1, 1,
	"Save what a graphic display shows as a PNG file.",
	{ "lcdctl screenshot screen.png", "lcdctl screenshot - > screen.png" },
	(const struct command_option[]){
		PANEL_OPTION,
		{ 0, "negative", NULL, "the mono display is light on dark", .flag = &negative },
		{ }
	},
};
