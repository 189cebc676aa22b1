// SPDX-License-Identifier: GPL-2.0-only
#include "command.h"
#include "device/dialog.h"
#include "layout/card.h"

/* A value and a step can be added in a 32-bit long. */
#define MAX_NUMBER	999999999

static struct {
	const char *panel, *title, *start, *unit, *timeout;
	long step;
	bool follow;
} options;

struct range {
	long min, max, value;
};

static void draw(void *data, struct canvas *canvas)
{
	const struct range *range = data;
	struct card card = { };
	struct fact *fact = card_add(&card, options.title ?: "Value", "%ld%s", range->value,
				     options.unit ?: "");

	fact->percent = 100LL * (range->value - range->min) / (range->max - range->min);
	fact->colour = NO_COLOUR;
	/* If the title and the value need a screen each, show the last, which has the value. */
	card_draw(&card, canvas, INT_MAX);
	card_clear(&card);
}

static void change(struct range *range, long value)
{
	value = MIN(MAX(value, range->min), range->max);
	if (options.follow && value != range->value) {
		printf("%ld\n", value);
		fflush(stdout);
	}
	range->value = value;
}

static void run_number(char **args)
{
	struct range range = { .min = parse_number("MIN", args[0], -MAX_NUMBER, MAX_NUMBER - 1) };
	struct dialog dialog;
	enum press press;
	long start;

	range.max = parse_number("MAX", args[1], range.min + 1, MAX_NUMBER);
	start = parse_number("--start", options.start ?: args[0], range.min, range.max);
	range.value = start;

	dialog = dialog_open(options.panel, options.timeout);
	while ((press = dialog_ask(&dialog, draw, &range)) != PRESS_SELECT) {
		int direction = press_direction(press);

		if (!press)
			exit(EXIT_TIMED_OUT);
		if (press == PRESS_BACK) {
			change(&range, start);
			exit(EXIT_CANCELLED);
		}
		/* In a list, Down means "next". Here it means "less". */
		if (press == PRESS_UP || press == PRESS_DOWN)
			direction = -direction;
		change(&range, range.value + direction * (options.step ?: 1));
	}
	if (!options.follow)
		printf("%ld\n", range.value);
}

const struct command number_command = {
	.name = "number",
	.run = run_number,
	.arguments = "MIN MAX",
	.min_args = 2,
	.max_args = 2,
	.summary = "Let the user pick a whole number, and print it.",
	.examples = { "lcdctl number --title Timer --unit ' min' --start 10 1 60",
		      "lcdctl number --step 5 --follow 0 100 | xargs -n1 mpc volume" },
	.options = (const struct command_option[]){
		OPT_PANEL(options.panel),
		OPT_TITLE(options.title),
		OPT_TEXT(0, "start", "N", options.start, "begin with this value, and not with MIN"),
		OPT_NUMBER(0, "step", "N", options.step, MAX_NUMBER, "change it by this much"),
		OPT_TEXT(0, "unit", "TEXT", options.unit, "show this after the value"),
		OPT_FLAG('f', "follow", options.follow, "print each change at once"),
		OPT_TIMEOUT(options.timeout),
		{ }
	},
};
