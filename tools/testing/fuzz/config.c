// SPDX-License-Identifier: GPL-2.0-only
#include "system/config/config.h"
#include "entry.h"

static void include_nothing(struct config *config, const char *file)
{
}

int fuzz_one(const u8 *data, size_t size)
{
	struct config config = { .include = include_nothing };
	char *text = memcpy(allocate(size + 1, 1), data, size);
	struct situation situation = { .board = "Raspberry Pi 400" };
	struct line *line;

	config_parse(&config, "config.txt", text);
	do {
		for (line = config.lines; line; line = line->next)
			filters_hold(&line->filters, &situation);
	} while (situation_next(&situation));
	while (config.lines) {
		line = config.lines;
		config.lines = line->next;
		free(line);
	}
	free(text);
	return 0;
}
