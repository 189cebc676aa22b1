// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl: shows text and pictures on Sitronix LCD panels, and helps to set them up. */
#include <stdio.h>

#include "lcdctl.h"
#include "plugin.h"

static int load_run(const struct options *options, char **args)
{
	return PLUGIN_NEED("run", cmd_run)(options, args);
}

static const struct command {
	const char *name, *arguments, *summary;
	int min_args, max_args;
	int (*run)(const struct options *options, char **args);
} commands[] = {
	{ "list", "", "list the panels", 0, 0, cmd_list },
	{ "text", "[WORD]...", "show the words, or standard input", 0, INT_MAX, cmd_text },
	{ "bar", "PERCENT", "show a progress bar", 1, 1, cmd_bar },
	{ "show", "FILE", "show a picture, scaled to fit", 1, 1, cmd_show },
	{ "run", "COMMAND...", "run a program with the panel as its terminal", 1, INT_MAX,
	  load_run },
	{ "serve", "[PATH]", "be a serial display for LCDproc or lcd4linux", 0, 1, cmd_serve },
	{ "clear", "", "clear the panel", 0, 0, cmd_clear },
	{ "screenshot", "FILE", "save the panel's picture as a PNG", 1, 1, cmd_screenshot },
	{ "test", "", "show a test pattern, and say how to read it", 0, 0, cmd_test },
	{ "contrast", "[LEVEL|sweep]", "get or set the contrast, or try all", 0, 1, cmd_contrast },
	{ "invert", "[on|off]", "get or set inversion", 0, 1, cmd_invert },
	{ "backlight", "[on|off|PERCENT]", "get or set the backlight; takes --color", 0, 1,
	  cmd_backlight },
	{ "console", "[on|off|auto]", "show the kernel's console, or not", 0, 1, cmd_console },
	{ "doctor", "", "find out why a panel is blank", 0, 0, cmd_doctor },
};

void print_help(void)
{
	size_t i;

	puts("Usage: lcdctl [OPTION]... COMMAND [ARGUMENT]...\n\nCommands:");
	for (i = 0; i < ARRAY_SIZE(commands); i++)
		printf("  %-10s %-17s %s\n", commands[i].name, commands[i].arguments,
		       commands[i].summary);
	puts("\nOptions:");
	options_print();
	puts("\nA FILE of - is standard input or output. Put -- before text that begins with -.");
}

int main(int argc, char **argv)
{
	struct options options = { };
	char **words = options_parse(argc, argv, &options);
	const struct command *command;
	int count = 0;

	if (!words[0])
		errx(EXIT_USAGE, "no command; see 'lcdctl --help'");
	while (words[count + 1])
		count++;

	for (command = commands; command < commands + ARRAY_SIZE(commands); command++) {
		if (strcmp(command->name, words[0]))
			continue;
		if (count < command->min_args || count > command->max_args)
			errx(EXIT_USAGE, "usage: lcdctl %s %s", command->name, command->arguments);
		return command->run(&options, words + 1);
	}
	errx(EXIT_USAGE, "no command '%s'; see 'lcdctl --help'", words[0]);
}
