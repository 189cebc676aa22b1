// SPDX-License-Identifier: GPL-2.0-only
#include <stdio.h>

#include "bootconfig/firmware.h"

static struct finding {
	struct finding *next;
	const char *text;
} *findings;

static int problems;

static bool is_new(const char *text)
{
	struct finding *finding;

	for (finding = findings; finding; finding = finding->next)
		if (!strcmp(finding->text, text))
			return false;

	finding = allocate(1, sizeof(*finding));
	*finding = (struct finding){ findings, text };
	findings = finding;
	return true;
}

void report(const char *problem, const char *next_step)
{
	if (is_new(problem)) {
		printf("Problem: %s.\n   Next: %s.\n", problem, next_step);
		problems++;
	}
}

void note(const char *text)
{
	if (is_new(text))
		printf("Note: %s.\n", text);
}

int problem_count(void)
{
	return problems;
}
