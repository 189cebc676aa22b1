/* SPDX-License-Identifier: GPL-2.0-only */
/* What a file in commands/ declares. main.c parses its options and prints its help from that. */
#ifndef LCDCTL_COMMAND_H
#define LCDCTL_COMMAND_H

#include "layout/field.h"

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
 * @has_field: it also takes --panel and the options that choose a field and its colours
 * @starts_program: options after the first argument are that program's, and are not parsed
 */
struct command {
	const char *name;
	void (*run)(char **args);
	const char *arguments;
	int min_args, max_args;
	const char *summary, *examples[2];
	const struct command_option *options;
	bool has_field, starts_program;
};

/* These are in options.c. The two variables hold the values of the shared options. */
extern const char *panel_name;
extern struct style style;
/* Returns a command's option number @index, or NULL after the last one. */
const struct command_option *option_at(const struct command *command, size_t index);

#define PANEL_OPTION \
	{ 'p', "panel", "NAME", "choose a display by its label, chip, node or device", \
	  .text = &panel_name }

#define SCALE_OPTION(help) \
	{ 's', "scale", "N", help, .number = &style.scale, .max = MAX_SCALE }
#define DELAY_OPTION(ms, help)	{ 'd', "delay", "MS", help, .number = &(ms), .max = 60000 }
#define LOOPS_OPTION(count, help) \
	{ 'n', "loops", "COUNT", help, .number = &(count), .max = INT_MAX }

extern const struct command backlight_command, bar_command, clear_command, console_command,
	contrast_command, doctor_command, invert_command, list_command, run_command,
	screenshot_command, serve_command, setup_command, show_command, test_command, text_command,
	wiring_command;

/* These are in help.c. The lists that they take end with NULL. */
void help_overview(const struct command *const *commands);
void help_command(const struct command *command);
/* Returns the one of @names that is most like @typed. */
const char *nearest_name(const char *typed, const char *const *names);

#endif /* LCDCTL_COMMAND_H */
