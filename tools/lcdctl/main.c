// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl: shows text and pictures on Sitronix LCD panels, and helps to set them up. */
#include <getopt.h>
#include <limits.h>
#include <stdio.h>

#include "lcdctl.h"

#define MAX_STEP_MS	60000

static const struct command {
	const char *name, *arguments, *summary;
	int min_args, max_args;
	int (*run)(const struct options *options, char **args);
} commands[] = {
	{ "list", "", "list the panels", 0, 0, cmd_list },
	{ "text", "[WORD]...", "show the words, or standard input", 0, INT_MAX, cmd_text },
	{ "show", "FILE", "show a PNG or PNM picture, scaled to fit", 1, 1, cmd_show },
	{ "clear", "", "clear the panel", 0, 0, cmd_clear },
	{ "screenshot", "FILE", "save the panel's picture as a PNG", 1, 1, cmd_screenshot },
	{ "test", "", "show a test pattern, and say how to read it", 0, 0, cmd_test },
	{ "contrast", "[LEVEL|sweep]", "get or set the contrast, or try all", 0, 1, cmd_contrast },
	{ "invert", "[on|off]", "get or set inversion", 0, 1, cmd_invert },
	{ "backlight", "[on|off|PERCENT]", "get or set the backlight", 0, 1, cmd_backlight },
	{ "console", "[on|off|auto]", "show the kernel's console, or not", 0, 1, cmd_console },
	{ "doctor", "", "find out why a panel is blank", 0, 0, cmd_doctor },
};

static void print_help(void)
{
	size_t i;

	puts("Usage: lcdctl [OPTION]... COMMAND [ARGUMENT]...\n\nCommands:");
	for (i = 0; i < ARRAY_SIZE(commands); i++)
		printf("  %-10s %-17s %s\n", commands[i].name, commands[i].arguments,
		       commands[i].summary);
	puts("\nOptions:\n"
	     "  -p, --panel NAME   which panel: its label, chip, node or device\n"
	     "      --row N        text: write one field, in this row, counted from 0\n"
	     "      --column N     text: the field begins here\n"
	     "      --width N      text: the field has so many cells\n"
	     "      --align SIDE   text: left, center or right\n"
	     "  -w, --wrap         text: break long lines between words\n"
	     "  -m, --marquee      text: scroll long lines, until interrupted\n"
	     "  -n, --loops COUNT  text: scroll only so many times\n"
	     "  -d, --delay MS     the time of each step of a marquee or a sweep\n"
	     "      --negative     show, screenshot: the mono glass is light on dark\n"
	     "      --no-dither    show: cut greys at the midpoint\n"
	     "  -h, --help\n"
	     "  -V, --version\n"
	     "\nA FILE of - is standard input or output. Put -- before text that begins with -.");
}

static enum align parse_align(const char *name)
{
	if (!strcmp(name, "left"))
		return ALIGN_LEFT;
	if (!strcmp(name, "center") || !strcmp(name, "centre"))
		return ALIGN_CENTER;
	if (!strcmp(name, "right"))
		return ALIGN_RIGHT;
	errx(EXIT_USAGE, "--align must be left, center or right, not '%s'", name);
}

static void parse_options(int argc, char **argv, struct options *options)
{
	enum { NEGATIVE = 256, NO_DITHER, ROW, COLUMN, WIDTH, ALIGN };
	static const struct option known[] = {
		{ "panel", required_argument, NULL, 'p' }, { "wrap", no_argument, NULL, 'w' },
		{ "marquee", no_argument, NULL, 'm' }, { "loops", required_argument, NULL, 'n' },
		{ "delay", required_argument, NULL, 'd' }, { "help", no_argument, NULL, 'h' },
		{ "negative", no_argument, NULL, NEGATIVE }, { "version", no_argument, NULL, 'V' },
		{ "no-dither", no_argument, NULL, NO_DITHER },
		{ "row", required_argument, NULL, ROW },
		{ "column", required_argument, NULL, COLUMN },
		{ "width", required_argument, NULL, WIDTH },
		{ "align", required_argument, NULL, ALIGN }, { }
	};

	for (;;) {
		switch (getopt_long(argc, argv, "p:wmn:d:hV", known, NULL)) {
		case -1:
			return;
		case 'p':
			options->panel = optarg;
			break;
		case ROW:
			options->row = optarg;
			break;
		case COLUMN:
			options->column = optarg;
			break;
		case WIDTH:
			options->width = optarg;
			break;
		case ALIGN:
			options->align = parse_align(optarg);
			break;
		case 'w':
			options->wrap = true;
			break;
		case 'n':
			options->loops = parse_number("--loops", optarg, 1, INT_MAX);
			options->marquee = true;
			break;
		case 'm':
			options->marquee = true;
			break;
		case 'd':
			options->step_ms = parse_number("--delay", optarg, 1, MAX_STEP_MS);
			break;
		case NEGATIVE:
			options->negative = true;
			break;
		case NO_DITHER:
			options->no_dither = true;
			break;
		case 'h':
			print_help();
			exit(EXIT_SUCCESS);
		case 'V':
			puts("lcdctl " VERSION);
			exit(EXIT_SUCCESS);
		default:
			errx(EXIT_USAGE, "see 'lcdctl --help'");
		}
	}
}

int main(int argc, char **argv)
{
	const struct command *command;
	struct options options = { };
	int count;

	parse_options(argc, argv, &options);
	if (optind == argc)
		errx(EXIT_USAGE, "no command; see 'lcdctl --help'");
	if (options.wrap && options.marquee)
		errx(EXIT_USAGE, "choose one of --wrap and --marquee");

	count = argc - optind - 1;
	for (command = commands; command < commands + ARRAY_SIZE(commands); command++) {
		if (strcmp(command->name, argv[optind]))
			continue;
		if (count < command->min_args || count > command->max_args)
			errx(EXIT_USAGE, "usage: lcdctl %s %s", command->name, command->arguments);
		return command->run(&options, argv + optind + 1);
	}
	errx(EXIT_USAGE, "no command '%s'; see 'lcdctl --help'", argv[optind]);
}
