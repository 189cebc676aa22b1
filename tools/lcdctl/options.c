// SPDX-License-Identifier: GPL-2.0-only
/* The command line. One table gives getopt its lists, and --help its text. */
#include <getopt.h>
#include <stddef.h>
#include <stdio.h>

#include "layout/face.h"

#define MAX_STEP_MS	60000
/* What getopt returns for a word that is no option, and for a long option. */
#define PLAIN_WORD	1
#define LONG_OPTION	256

enum option_type { FLAG, STRING, NUMBER, SIDE, HELP, RELEASE };

#define AT(member)	offsetof(struct options, member)

static const struct known_option {
	char letter;
	const char *name, *argument;
	enum option_type type;
	size_t offset;
	const char *summary;
	long max;
} known[] = {
	{ 'p', "panel", "NAME", STRING, AT(panel), "which panel: its label, chip, node or device" },
	{ 0, "row", "N", STRING, AT(row), "write one field, in this row, counted from 0" },
	{ 0, "column", "N", STRING, AT(column), "the field begins here" },
	/* Without this, the usual abbreviation would be one of --color too. */
	{ 0, "col", "N", STRING, AT(column), "likewise" },
	{ 0, "width", "N", STRING, AT(width), "the field has so many cells" },
	{ 0, "align", "SIDE", SIDE, AT(align), "text: left, center or right" },
	{ 'w', "wrap", NULL, FLAG, AT(wrap), "text: break long lines between words" },
	{ 'm', "marquee", NULL, FLAG, AT(marquee), "text: scroll long lines, until interrupted" },
	{ 'f', "follow", NULL, FLAG, AT(follow), "text: show each line of a pipe as it comes" },
	{ 'n', "loops", "COUNT", NUMBER, AT(loops), "scroll or animate so many times", INT_MAX },
	{ 'd', "delay", "MS", NUMBER, AT(step_ms), "the time of each step or frame", MAX_STEP_MS },
	{ 's', "scale", "N", NUMBER, AT(scale), "enlarge the font, or give big digits", MAX_SCALE },
	{ 0, "font", "FILE|NAME", STRING, AT(font), "text: use this font" },
	{ 0, "size", "PIXELS", NUMBER, AT(size), "text: the size of that font", MAX_FONT_PIXELS },
	{ 0, "fit", NULL, FLAG, AT(fit), "text: take the largest size that fits" },
	{ 0, "color", "COLOR", STRING, AT(color), "a name such as red, or #ff0000" },
	{ 0, "background", "COLOR", STRING, AT(background), "likewise" },
	{ 0, "negative", NULL, FLAG, AT(negative),
	  "show, screenshot: the mono glass is light on dark" },
	{ 0, "no-dither", NULL, FLAG, AT(no_dither), "show: cut greys at the midpoint" },
	{ 0, "json", NULL, FLAG, AT(json), "list: print JSON" },
	{ 'h', "help", NULL, HELP, 0, "print this" },
	{ 'V', "version", NULL, RELEASE, 0, "print the version" },
};

void options_print(void)
{
	const struct known_option *o;

	for (o = known; o < known + ARRAY_SIZE(known); o++)
		printf("  %-3s %-19s %s\n", o->letter ? format("-%c,", o->letter) : "",
		       format("--%s %s", o->name, o->argument ?: ""), o->summary);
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

static void take_option(const struct known_option *o, struct options *options)
{
	void *member = (char *)options + o->offset;

	switch (o->type) {
	case FLAG:
		*(bool *)member = true;
		break;
	case STRING:
		*(const char **)member = optarg;
		break;
	case NUMBER:
		*(long *)member = parse_number(format("--%s", o->name), optarg, 1, o->max);
		break;
	case SIDE:
		*(enum align *)member = parse_align(optarg);
		break;
	case HELP:
		print_help();
		exit(EXIT_SUCCESS);
	case RELEASE:
		puts("lcdctl " VERSION);
		exit(EXIT_SUCCESS);
	}
}

static void make_lists(char *letters, struct option *names)
{
	size_t i;

	/* With this, getopt leaves the words in their order. */
	*letters++ = '-';
	for (i = 0; i < ARRAY_SIZE(known); i++) {
		names[i] = (struct option){ known[i].name, !!known[i].argument, NULL,
					    LONG_OPTION + i };
		if (known[i].letter)
			*letters++ = known[i].letter;
		if (known[i].letter && known[i].argument)
			*letters++ = ':';
	}
}

static const struct known_option *find_option(int code)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(known); i++)
		if (code == LONG_OPTION + i || code == known[i].letter)
			return &known[i];
	errx(EXIT_USAGE, "see 'lcdctl --help'");
}

char **options_parse(int argc, char **argv, struct options *options)
{
	struct option names[ARRAY_SIZE(known) + 1] = { };
	char letters[2 * ARRAY_SIZE(known) + 2] = "", **words = allocate(argc + 1, sizeof(*words));
	int count = 0, code;

	make_lists(letters, names);
	while ((code = getopt_long(argc, argv, letters, names, NULL)) != -1) {
		if (code == PLAIN_WORD)
			words[count++] = optarg;
		else
			take_option(find_option(code), options);
		/* The options after a program's name are that program's. */
		if (count == 2 && !strcmp(words[0], "run"))
			break;
	}
	while (optind < argc)
		words[count++] = argv[optind++];

	options->panel = options->panel ?: getenv("LCDCTL_PANEL");
	options->marquee |= options->loops;
	if (options->wrap && options->marquee)
		errx(EXIT_USAGE, "choose one of --wrap and --marquee");
	if (!!options->scale + !!options->size + options->fit > 1)
		errx(EXIT_USAGE, "choose one of --scale, --size and --fit");
	if (options->scale && options->font)
		errx(EXIT_USAGE, "--font goes with --size or --fit, not with --scale");
	return words;
}
