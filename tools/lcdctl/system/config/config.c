// SPDX-License-Identifier: GPL-2.0-only
#include <ctype.h>

#include "system/config/config.h"

static const struct {
	const char *prefix;
	enum directive directive;
} directives[] = {
	{ "dtoverlay=", DTOVERLAY }, { "device_tree_overlay=", DTOVERLAY },
	{ "dtparam=", DTPARAM }, { "device_tree_param=", DTPARAM },
	{ "device_tree=", DEVICE_TREE },
	{ "os_prefix=", OS_PREFIX }, { "overlay_prefix=", OVERLAY_PREFIX },
};

char *config_trim(char *text)
{
	size_t len = strlen(text);

	while (len && isspace((u8)text[len - 1]))
		text[--len] = '\0';
	return text + strspn(text, " \t");
}

static void add_line(struct config *config, struct line line, char *value)
{
	line.filters = config->filters;
	line.name = line.directive == DTOVERLAY ? strsep(&value, ",:") : value;
	line.parameters = line.directive <= DTPARAM ? value : NULL;

	*config->end = memcpy(allocate(1, sizeof(line)), &line, sizeof(line));
	config->end = &(*config->end)->next;
}

static void parse_line(struct config *config, struct line line, char *whole)
{
	char *text = config_trim(whole);

	line.cut = strlen(whole) > CONFIG_LINE_LIMIT;
	if (line.cut) {
		whole[CONFIG_LINE_LIMIT] = '\0';
		text = config_trim(whole);
	}

	if (*text == '[') {
		text[strcspn(text, "]")] = '\0';
		filters_add(&config->filters, text + 1);
		config->is_filtered = strcasecmp(text + 1, "all");
	} else if (after(text, "include ")) {
		config->include(config, config_trim(after(text, "include ")));
	}

	for (size_t i = 0; i < ARRAY_SIZE(directives); i++) {
		char *value = after(text, directives[i].prefix);

		line.directive = directives[i].directive;
		if (value)
			return add_line(config, line, value);
	}
}

void config_parse(struct config *config, const char *file, char *text)
{
	struct line line = { .file = file };

	if (!config->end)
		config->end = &config->lines;
	text = after(text, BYTE_ORDER_MARK) ?: text;
	while (text) {
		line.number++;
		parse_line(config, line, strsep(&text, "\n"));
	}
}

char *line_location(const struct line *line)
{
	return format("%s:%d", line->file, line->number);
}
