// SPDX-License-Identifier: GPL-2.0-only
/* Questions at the terminal. Signals are read here, so that none can cut a change in half. */
#include <ctype.h>
#include <poll.h>
#include <signal.h>
#include <unistd.h>

#include "system/setup/setup.h"

#define MAX_ANSWER_BYTES	80

static struct pollfd events[] = { { .events = POLLIN }, { .fd = STDIN_FILENO, .events = POLLIN } };
static bool assumes_yes;

void ask_begin(bool assume_yes)
{
	static const int signals[] = { SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE };

	assumes_yes = assume_yes;
	events[0].fd = catch_signals(signals, ARRAY_SIZE(signals));
	/* Keep the order of our own lines and those of the programs that we run. */
	setlinebuf(stdout);
}

void exit_if_interrupted(int ms)
{
	if (poll(events, 1, ms) > 0) {
		putchar('\n');
		errx(EXIT_FAILURE, "setup was stopped, and nothing was changed");
	}
}

const char *ask_text(const char *question)
{
	char *answer = allocate(MAX_ANSWER_BYTES + 1, 1), byte;
	size_t len = 0;

	printf("%s ", question);
	fflush(stdout);
	/* A byte at a time, since poll() cannot see what stdio has read ahead. */
	do {
		poll(events, ARRAY_SIZE(events), -1);
		exit_if_interrupted(0);
		if (read(STDIN_FILENO, &byte, 1) != 1)
			errx(EXIT_FAILURE, "there was no answer, so nothing was changed. %s",
			     "In a script, use: lcdctl setup --yes --no-test LINE");
		if (len < MAX_ANSWER_BYTES)
			answer[len++] = tolower((u8)byte);
	} while (byte != '\n');

	answer = config_trim(answer);
	return is_one_of(answer, "b", "back") ? NULL : answer;
}

/* Enter alone is not an answer, since a yes can send bytes to an unknown device. */
enum reply ask_yes_no(const char *question)
{
	while (!assumes_yes) {
		const char *answer = ask_text(format("%s (y/n)", question));

		if (!answer)
			return REPLY_BACK;
		if (is_one_of(answer, "y", "yes", "n", "no"))
			return *answer == 'y' ? REPLY_YES : REPLY_NO;
		puts("Type y for yes, n for no, or b to go back.");
	}
	return REPLY_YES;
}

int ask_choice(const char *question, const char *const *choices, size_t count)
{
	size_t *shown = allocate(count, sizeof(*shown)), total = 0;

	printf("\n%s\n", question);
	for (size_t i = 0; i < count; i++) {
		if (choices[i]) {
			shown[total++] = i;
			printf("%4zu  %s\n", total, choices[i]);
		}
	}

	for (;;) {
		const char *answer = ask_text("Type a number, b to go back, or Ctrl-C to stop:");
		size_t number;
		char *end;

		if (!answer)
			return CHOICE_BACK;
		number = strtoul(answer, &end, 10);
		if (!*end && number >= 1 && number <= total)
			return shown[number - 1];
		printf("'%s' is not one of the numbers 1 to %zu.\n", answer, total);
	}
}
