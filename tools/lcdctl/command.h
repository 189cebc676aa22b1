/* SPDX-License-Identifier: GPL-2.0-only */
/* What a file in commands/ declares. main.c parses its options and prints its help from that. */
#ifndef LCDCTL_COMMAND_H
#define LCDCTL_COMMAND_H

#include "layout/field.h"

#define MAX_DELAY_MS	60000

/*
 * The value goes to @flag, to @text, or to @number, which may be 1 to @max. An option without
 * @help is not listed. Options may stand before the command, so all commands that have an option
 * of one name must give it the same letter, and either all or none of them an @argument.
 */
struct command_option {
	char letter;
	const char *name, *argument, *help;
	bool *flag;
	const char **text;
	long *number, max;
};

/**
 * struct command - one command
 * @name: what the user types
 * @run: is given the command's words, followed by NULL. It returns only on success.
 * @arguments: how the help shows those words
 * @min_args: the fewest words that the command accepts
 * @max_args: the most words that the command accepts
 * @summary: one line, for the list of commands
 * @examples: one or two command lines
 * @options: ends with an empty entry; optional
 * @field: if this is set, the command also takes --row, --color and the like, which fill it
 * @starts_program: options after the first argument are that program's, and are not parsed
 */
struct command {
	const char *name;
	void (*run)(char **args);
	const char *arguments;
	int min_args, max_args;
	const char *summary, *examples[2];
	const struct command_option *options;
	struct style *field;
	bool starts_program;
};

/* A command keeps its options in a struct of its own. Each @value is a member of that struct. */
#define OPT_FLAG(ch, word, value, what) \
	{ .letter = ch, .name = word, .help = what, .flag = &(value) }
#define OPT_TEXT(ch, word, arg, value, what) \
	{ .letter = ch, .name = word, .argument = arg, .help = what, .text = &(value) }
#define OPT_NUMBER(ch, word, arg, value, most, what) \
	{ .letter = ch, .name = word, .argument = arg, .help = what, .number = &(value), \
	  .max = most }

#define OPT_PANEL(value) \
	OPT_TEXT('p', "panel", "NAME", value, "choose a display by its label, chip, node or device")
#define OPT_SCALE(value, what)	OPT_NUMBER('s', "scale", "N", value, MAX_SCALE, what)
#define OPT_DELAY(value, what)	OPT_NUMBER('d', "delay", "MS", value, MAX_DELAY_MS, what)
#define OPT_FOR(value) \
	OPT_TEXT(0, "for", "SECONDS", value, "show it this long, then restore what it covered")
#define OPT_TOP(value)	OPT_FLAG(0, "top", value, "keep it above what other programs draw")
#define OPT_LOOPS(value, what)	OPT_NUMBER('n', "loops", "COUNT", value, INT_MAX, what)

/* This is in options.c. It returns all options of a command, followed by an empty entry. */
const struct command_option *options_of(const struct command *command);

extern const struct command backlight_command, bar_command, clear_command, console_command,
	contrast_command, doctor_command, invert_command, key_command, list_command, menu_command,
	number_command, run_command, screenshot_command, serve_command, setup_command, show_command,
	status_command, test_command, text_command, wiring_command;

/* These are in help.c. The lists that they take end with NULL. */
void help_overview(const struct command *const *commands);
void help_command(const struct command *command);
/* Returns the one of @names that is most like @typed. */
const char *nearest_name(const char *typed, const char *const *names);

#endif /* LCDCTL_COMMAND_H */
