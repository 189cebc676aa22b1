// SPDX-License-Identifier: GPL-2.0-only
#include <math.h>

#include "command.h"
#include "device/showing.h"

#define CHARACTER_DOTS	5

static struct {
	const char *panel;
	struct style style;
	struct notice notice;
} options;

/* A calculation may give a little less than 0 or more than 100, and the bar must still change. */
static double parse_percent(const char *text)
{
	char *end;
	double percent = strtod(text, &end);

	if (end == text || (*end && strcmp(end, "%")) || !isfinite(percent))
		errx(EXIT_USAGE, "the percentage must be a number from 0 to 100, not '%s'", text);
	return MIN(MAX(percent, 0), 100);
}

static int dots_of(double percent, int all)
{
	return percent * all / 100 + 0.5;
}

static void draw_cells(struct field *field, double percent, int rows)
{
	/* The driver draws these block characters with 0 to 5 columns of dots. */
	static const u32 blocks[] = { ' ', 0x258f, 0x258d, 0x258c, 0x258a, 0x2588 };
	int dots = dots_of(percent, field->width * CHARACTER_DOTS), x, y;

	for (x = 0; dots > 0; x++, dots -= CHARACTER_DOTS)
		for (y = 0; y < rows; y++)
			field_put(field, x, y, blocks[MIN(dots, CHARACTER_DOTS)]);
}

/* An outline shows where 100% is. The last row stays blank, to keep the bar from what is below. */
static void draw_pixels(struct field *field, double percent, int height)
{
	int inside = field->width - 2, dots = dots_of(percent, inside);

	picture_fill(&field->picture, 0, 0, field->width, height - 1, field->fg);
	picture_fill(&field->picture, 1 + dots, 1, inside - dots, height - 3, field->bg);
}

static void run_bar(char **args)
{
	double percent = parse_percent(args[0]);
	const struct panel *panel = choose_panel(options.panel, NEED_ANY);
	struct field field = panel_field(panel, &options.style);
	int height = check_scale(&field, options.style.scale) * field.cell_height;
	struct showing showing;

	if (field.cells)
		draw_cells(&field, percent, height);
	else
		draw_pixels(&field, percent, height);
	showing = showing_begin(panel, &options.notice, &field, height, false);
	showing_exit(&showing);
}

const struct command bar_command = {
	.name = "bar",
	.run = run_bar,
	.arguments = "PERCENT",
	.min_args = 1,
	.max_args = 1,
	.summary = "Show a progress bar.",
	.examples = { "lcdctl bar --row 1 75", "lcdctl bar --row 1 --top --for 2 40" },
	.options = (const struct command_option[]){
		OPT_PANEL(options.panel),
		OPT_SCALE(options.style.scale, "make the bar this many rows high"),
		OPT_FOR(options.notice.seconds),
		OPT_TOP(options.notice.top),
		{ }
	},
	.field = &options.style,
};
