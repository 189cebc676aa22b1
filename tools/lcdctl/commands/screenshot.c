// SPDX-License-Identifier: GPL-2.0-only
#include "command.h"
#include "device/panel.h"
#include "formats/formats.h"

static struct {
	const char *panel;
	bool negative;
} options;

static void run_screenshot(char **args)
{
	const struct panel *panel = choose_panel(options.panel, NEED_GRAPHIC);
	struct picture picture = read_screen(panel);
	const char *problem;
	FILE *file;

	if (panel->kind == MONO && !options.negative)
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
	.name = "screenshot",
	.run = run_screenshot,
	.arguments = "FILE",
	.min_args = 1,
	.max_args = 1,
	.summary = "Save what a graphic display shows as a PNG file.",
	.examples = { "lcdctl screenshot screen.png", "lcdctl screenshot - > screen.png" },
	.options = (const struct command_option[]){
		OPT_PANEL(options.panel),
		OPT_FLAG(0, "negative", options.negative, "the mono display is light on dark"),
		{ }
	},
};
