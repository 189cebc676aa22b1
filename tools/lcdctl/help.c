// SPDX-License-Identifier: GPL-2.0-only
/* Help texts, and suggestions for mistyped words. */
#include "command.h"

/* Longer than any name, so the rest of a typed word need not be compared. */
#define MAX_COMPARED_CHARS	16

void help_overview(const struct command *const *commands)
{
	puts("Usage: lcdctl COMMAND [OPTION]... [ARGUMENT]...");
	for (; *commands; commands++)
		printf("  %-11s %s\n", (*commands)->name, (*commands)->summary);
	puts("\nSee also 'lcdctl COMMAND --help', 'lcdctl --version' and 'man lcdctl'.");
}

void help_command(const struct command *command)
{
	const struct command_option *o;

	printf("Usage: lcdctl %s%s%s%s\n%s\n\n", command->name,
	       command->options ? " [OPTION]..." : "", command->max_args ? " " : "",
	       command->arguments ?: "", command->summary);
	for (o = options_of(command); o->name; o++)
		if (o->help)
			printf("  %-3s %-19s %s\n", o->letter ? format("-%c,", o->letter) : "",
			       format("--%s %s", o->name, o->argument ?: ""), o->help);

	printf("%sExamples:\n", command->options ? "\n" : "");
	for (size_t i = 0; i < ARRAY_SIZE(command->examples) && command->examples[i]; i++)
		printf("  %s\n", command->examples[i]);
}

/* Counts the characters to add, remove, replace or swap with a neighbour to turn @a into @b. */
static int edit_distance(const char *a, const char *b)
{
	int a_len = strnlen(a, MAX_COMPARED_CHARS), b_len = strnlen(b, MAX_COMPARED_CHARS), i, j;
	int d[MAX_COMPARED_CHARS + 1][MAX_COMPARED_CHARS + 1];

	for (i = 0; i <= a_len; i++) {
		for (j = 0; j <= b_len; j++) {
			d[i][j] = i + j;
			if (i && j)
				d[i][j] = MIN(d[i - 1][j - 1] + (a[i - 1] != b[j - 1]),
					      MIN(d[i - 1][j], d[i][j - 1]) + 1);
			if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
				d[i][j] = MIN(d[i][j], d[i - 2][j - 2] + 1);
		}
	}
	return d[a_len][b_len];
}

const char *nearest_name(const char *typed, const char *const *names)
{
	const char *nearest = *names;

	for (; *names; names++)
		if (edit_distance(typed, *names) < edit_distance(typed, nearest))
			nearest = *names;
	return nearest;
}
