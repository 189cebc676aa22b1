// SPDX-License-Identifier: GPL-2.0-only
#include "command.h"
#include "device/backlight.h"

static struct {
	const char *panel, *color, *seconds;
} options;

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

static void require_its_chip(const struct panel *panel)
{
	if (backlight_is_missing(panel))
		errx(EXIT_FAILURE, BACKLIGHT_IS_MISSING "; " BACKLIGHT_ADVICE);
}

static void change_backlight(const struct panel *panel, const char *word)
{
	bool is_switch = is_one_of(word, "on", "off");
	long percent = is_switch ? 100 * !strcmp(word, "on") :
				   parse_number("the brightness (or on, or off)", word, 0, 100);
	long ms = options.seconds ? parse_seconds_as_ms("--for", options.seconds) : 0;

	if (options.seconds && !percent)
		errx(EXIT_USAGE, "--for turns the backlight on for a time, so it cannot go with %s",
		     word);

	/* The chip may be back by now. If it is not, the check afterwards says more than errno. */
	if (backlight_is_missing(panel))
		tolerate_bus_errors();
	if (options.color && !set_backlight_colour(panel, parse_colour(options.color))) {
		require_its_chip(panel);
		errx(EXIT_FAILURE, "the backlight of %s has only one colour", panel->name);
	}

	if (!is_switch)
		set_backlight(panel, percent);
	if (options.seconds)
		switch_backlight_on_for(panel, ms);
	else if (is_switch)
		switch_backlight(panel, percent);
}

static void run_backlight(char **args)
{
	const struct panel *panel = choose_panel(options.panel, NEED_ANY);
	const char *word = !args[0] && (options.color || options.seconds) ? "on" : args[0];

	if (!has_backlight(panel))
		errx(EXIT_FAILURE, "%s has no backlight that can be switched; %s", panel->name,
		     how_to_get_a_backlight(panel));
	if (!has_attribute(panel, "backlight_status"))
		errx(EXIT_FAILURE, "%s: " OLD_DRIVER, panel->name);

	if (word)
		change_backlight(panel, word);
	require_its_chip(panel);
	if (!word)
		puts(backlight_is_lit(panel) ? "on" : "off");
	if (backlight_is_blanked(panel))
		warnx("%s is blanked, so its backlight stays dark until it is unblanked",
		      panel->name);
}

const struct command backlight_command = {
	.name = "backlight",
	.run = run_backlight,
	.arguments = "[on|off|PERCENT]",
	.max_args = 1,
	.summary = "Switch or dim the backlight, or print whether it is on.",
	.examples = { "lcdctl backlight on --for 30", "lcdctl backlight --color orange 50" },
	.options = (const struct command_option[]){
		OPT_PANEL(options.panel),
		OPT_TEXT(0, "color", "COLOR", options.color,
			 "set an RGB backlight, as in red or ff0000"),
		OPT_TEXT(0, "for", "SECONDS", options.seconds, "turn it off again after this time"),
		{ }
	},
};
