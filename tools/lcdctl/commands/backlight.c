// SPDX-License-Identifier: GPL-2.0-only
#include "command.h"
#include "device/panel.h"

static const char *color;

static const char *how_to_get_a_backlight(const struct panel *panel)
{
	const char *board = read_attribute(panel->path, "of_node/compatible") ?: "";

	if (after(board, "pimoroni,"))
		return "add rgb to its dtoverlay line";
	if (!strcmp(board, "i-core,aip31068"))
		return "on a basic module it is always on; for other modules, see boards.md";
	if (panel->kind == CHARACTER)
		return "add pin_bl= or backlight-pwm to its dtoverlay line";
	return "add backlight-gpio= or backlight-pwm to its dtoverlay line";
}

static void run_backlight(char **args)
{
	const struct panel *panel = choose_panel(panel_name, NEED_ANY);
	const char *word = color && !args[0] ? "on" : args[0];
	bool is_switch = word && matches(word, "on|off");
	long percent = 0;

	if (!has_attribute(panel, "backlight"))
		errx(EXIT_FAILURE, "%s has no backlight that can be switched; %s", panel->name,
		     how_to_get_a_backlight(panel));
	if (backlight_is_missing(panel))
		errx(EXIT_FAILURE, BACKLIGHT_IS_MISSING "; " BACKLIGHT_ADVICE);
	if (word && !is_switch)
		percent = parse_number("the brightness (or on, or off)", word, 0, 100);
	if (color && !set_backlight_colour(panel, parse_colour(color)))
		errx(EXIT_FAILURE, "the backlight of %s has only one colour", panel->name);

	if (!word)
		puts(read_number(panel->path, "backlight") ? "on" : "off");
	else if (is_switch)
		switch_backlight(panel, !strcmp(word, "on"));
	else
		set_backlight(panel, percent);
}

const struct command backlight_command = {
	"backlight", run_backlight, "[on|off|PERCENT]", 0, 1,
	"Switch or dim the backlight, or print whether it is on.",
	{ "lcdctl backlight off", "lcdctl backlight --color orange 50" },
	(const struct command_option[]){
		PANEL_OPTION,
		{ 0, "color", "COLOR", "set an RGB backlight, as in red or ff0000",
		  .text = &color },
		{ }
	},
};
