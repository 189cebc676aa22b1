// SPDX-License-Identifier: GPL-2.0-only
/* Questions at the terminal. Signals are read here, so that none can cut a change in half. */
#include <poll.h>
#include <signal.h>
#include <unistd.h>

#include "system/setup/setup.h"

#define MAX_ANSWER_BYTES	80

static struct pollfd events[] = { { .events = POLLIN }, { STDIN_FILENO, POLLIN } };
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

char *ask_text(const char *question)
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
		if (!strchr(" \t\r\n", byte) && len < MAX_ANSWER_BYTES)
			answer[len++] = byte;
	} while (byte != '\n');
	return answer;
}

/* Enter alone is not an answer, since a yes can send bytes to an unknown device. */
bool ask_yes(const char *question)
{
	while (!assumes_yes) {
		char *answer = ask_text(format("%s (y/n)", question));

		if (matches(answer, "[yY]|[yY][eE][sS]|[nN]|[nN][oO]"))
			return matches(answer, "[yY]*");
	}
	return true;
}

size_t ask_choice(const char *question, const char *const *choices, size_t count)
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
		char *prompt = format("Type a number from 1 to %zu, or Ctrl-C to stop:", total);
		char *end;
		size_t number = strtoul(ask_text(prompt), &end, 10);

		if (!*end && number >= 1 && number <= total)
			return shown[number - 1];
	}
}
