// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl shows text and pictures on Sitronix LCDs. This finds the command and its options. */
#include <ctype.h>
#include <getopt.h>

#include "command.h"

/* The limit on the options of all commands together. */
#define MAX_OPTIONS	64
/* What getopt returns for a word that is not an option, and for the first long option. */
#define PLAIN_WORD	1
#define LONG_OPTION	256

/* Every command has these two options. They come first in @known. */
enum { OPTION_HELP, OPTION_VERSION };

static const struct command help;
static const struct command *const commands[] = {
	&list_command, &text_command, &bar_command, &show_command, &status_command, &menu_command,
	&number_command, &key_command, &run_command, &serve_command,
	&clear_command, &screenshot_command, &test_command, &contrast_command, &invert_command,
	&backlight_command, &console_command, &setup_command, &wiring_command, &doctor_command,
	&help, NULL
};

/* Options may stand before the command, so getopt must know those of every command. */
static struct {
	const char *names[MAX_OPTIONS + 1];
	struct option longs[MAX_OPTIONS + 1];
	char letter_of[MAX_OPTIONS];
	char letters[2 * MAX_OPTIONS + sizeof("-:")];
} known = { .letters = "-:" };	/* "-" keeps the words in order; ":" reports a missing value */

static const struct command *find_command(const char *name)
{
	const char *names[ARRAY_SIZE(commands)] = { };

	for (size_t i = 0; commands[i]; i++) {
		names[i] = commands[i]->name;
		if (!strcmp(name, names[i]))
			return commands[i];
	}
	errx(EXIT_USAGE, "there is no command '%s'. Did you mean '%s'? 'lcdctl help' lists them.",
	     name, nearest_name(name, names));
}

static void run_help(char **args)
{
	if (args[0])
		help_command(find_command(args[0]));
	else
		help_overview(commands);
}

static const struct command help = {
	.name = "help",
	.run = run_help,
	.arguments = "[COMMAND]",
	.max_args = 1,
	.summary = "List the commands, or explain one of them.",
	.examples = { "lcdctl help text" },
};

static void add_known(char letter, const char *name, bool has_argument)
{
	int i = 0;

	while (known.names[i] && strcmp(known.names[i], name))
		i++;
	if (letter && !known.names[i])
		strcat(known.letters, (char[]){ letter, has_argument ? ':' : '\0', '\0' });
	known.names[i] = name;
	known.letter_of[i] = letter;
	known.longs[i] = (struct option){
		.name = name, .has_arg = has_argument, .val = LONG_OPTION + i,
	};
}

/* Returns the index in @known of the option that getopt found. Exits if @word is a mistake. */
static int option_index(int code, const char *word)
{
	if (code == ':')
		errx(EXIT_USAGE, "%s needs a value", word);
	if (code == '?' && optopt >= LONG_OPTION)
		errx(EXIT_USAGE, "--%s takes no value", known.names[optopt - LONG_OPTION]);
	if (code == '?' && optopt)
		errx(EXIT_USAGE, "there is no option %s. Put -- before text that begins with '-'.",
		     word);
	if (code == '?')
		errx(EXIT_USAGE, "there is no option %s. Did you mean --%s?", word,
		     nearest_name(format("%.*s", (int)strcspn(word + 2, "="), word + 2),
				  known.names));
	if (code >= LONG_OPTION)
		return code - LONG_OPTION;
	return (char *)memchr(known.letter_of, code, MAX_OPTIONS) - known.letter_of;
}

static void set_option(const struct command *command, const char *name, const char *value)
{
	const struct command_option *o;

	for (o = options_of(command); o->name; o++) {
		if (strcmp(o->name, name))
			continue;
		if (o->flag)
			*o->flag = true;
		else if (o->text)
			*o->text = value;
		else
			*o->number = parse_number(format("--%s", name), value, 1, o->max);
		return;
	}
	/* Not an error, since earlier releases accepted any option with any command. */
	warnx("warning: '%s' does not use --%s, so it is ignored", command->name, name);
}

/* Stores each option's last value at its index in @known. Returns the number of other @words. */
static int parse(int argc, char **argv, const char *values[MAX_OPTIONS], char **words)
{
	const struct command_option *o;
	int count = 0, code, i;

	add_known('h', "help", false);
	add_known('V', "version", false);
	for (i = 0; commands[i]; i++)
		for (o = options_of(commands[i]); o->name; o++)
			add_known(o->letter, o->name, o->argument);

	while (count < 2 || !find_command(words[0])->starts_program) {
		const char *word = argv[optind];

		/* No option is a digit, so this is a negative number. */
		if (word && word[0] == '-' && isdigit((u8)word[1])) {
			words[count++] = argv[optind++];
			continue;
		}
		code = getopt_long(argc, argv, known.letters, known.longs, NULL);
		if (code < 0)
			break;
		if (code == PLAIN_WORD)
			words[count++] = optarg;
		else
			values[option_index(code, word)] = optarg ?: "";
	}
	while (optind < argc)
		words[count++] = argv[optind++];
	return count;
}

int main(int argc, char **argv)
{
	char **words = allocate(argc + 1, sizeof(*words));
	const char *values[MAX_OPTIONS] = { };
	int args = parse(argc, argv, values, words) - 1, i;
	const struct command *command;

	if (values[OPTION_VERSION])
		return puts("lcdctl " VERSION) < 0;
	if (values[OPTION_HELP]) {
		run_help(words);
		return EXIT_SUCCESS;
	}
	if (!words[0])
		errx(EXIT_USAGE, "give a command. 'lcdctl help' lists them.");

	command = find_command(words[0]);
	if (args < command->min_args || args > command->max_args)
		errx(EXIT_USAGE, "usage: lcdctl %s %s", command->name, command->arguments ?: "");
	for (i = 0; i < MAX_OPTIONS; i++)
		if (values[i])
			set_option(command, known.names[i], values[i]);
	command->run(words + 1);
	return EXIT_SUCCESS;
}
