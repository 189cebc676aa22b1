// SPDX-License-Identifier: GPL-2.0-only
#include <search.h>

#include "system/config/firmware.h"

static void *findings;
static int problems;
static bool silent;

void report_silently(bool silently)
{
	silent = silently;
}

static bool is_new(const char *text)
{
	if (tfind(text, &findings, (comparison_fn_t)strcmp))
		return false;
	tsearch(text, &findings, (comparison_fn_t)strcmp);
	return !silent;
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
