// SPDX-License-Identifier: GPL-2.0-only
#include <ctype.h>

#include "config.h"

#define BYTE_ORDER_MARK	"\xef\xbb\xbf"

static char *trim(char *text)
{
	size_t len = strlen(text);

	while (len && isspace((u8)text[len - 1]))
		text[--len] = '\0';
	return text + strspn(text, " \t");
}

bool config_is_on(const char *value)
{
	static const char *const off[] = { "0", "n", "no", "off", "false" };
	size_t i;

	for (i = 0; value && i < ARRAY_SIZE(off); i++)
		if (!strcmp(value, off[i]))
			return false;
	return true;
}

bool config_is_disabled(const char *section)
{
	return section && !strcmp(section, "none");
}

static void add_parameters(struct config *config, struct place place, char *list)
{
	struct parameter **tail = config->open ? &config->last->parameters : NULL;

	while (tail && *tail)
		tail = &(*tail)->next;

	while (list) {
		char *value = strsep(&list, ","), *name = strsep(&value, "=");

		if (!strcmp(name, "spi") && !config_is_disabled(config->section))
			config->spi = (struct overlay){
				NULL, place, config_is_on(value) ? "dtparam=spi" : NULL,
				config->section
			};
		if (!tail || (!*name && !value))
			continue;
		*tail = allocate(1, sizeof(**tail));
		**tail = (struct parameter){ NULL, place, name, value };
		tail = &(*tail)->next;
	}
}

static void add_overlay(struct config *config, struct place place, const char *name)
{
	struct overlay *overlay = allocate(1, sizeof(*overlay));

	*overlay = (struct overlay){ NULL, place, name, config->section };
	*(config->last ? &config->last->next : &config->overlays) = overlay;
	config->last = overlay;
}

static void parse_line(struct config *config, struct place place, char *line)
{
	char *text = trim(line), *rest = after(text, "dtoverlay=");
	bool too_long = strlen(line) > CONFIG_LINE_LIMIT;

	if (rest) {
		char *name = strsep(&rest, ",:");

		/* A bare "dtoverlay=" makes the next dtparam lines the base tree's again. */
		config->open = *name;
		if (config->open)
			add_overlay(config, place, name);
	} else if (*text == '[') {
		text[strcspn(text, "]")] = '\0';
		config->section = strcmp(text + 1, "all") ? text + 1 : NULL;
	} else if (after(text, "include ")) {
		config->include(config, trim(after(text, "include ")));
	} else {
		rest = after(text, "dtparam=");
	}

	add_parameters(config, place, rest);
	if (too_long && config->open && (rest || after(text, "dtoverlay=")))
		config->last->too_long = place;
}

void config_parse(struct config *config, const char *file, char *text)
{
	struct place place = { file };

	text = after(text, BYTE_ORDER_MARK) ?: text;
	while (text) {
		place.line++;
		parse_line(config, place, strsep(&text, "\n"));
	}
}

void config_free(struct config *config)
{
	while (config->overlays) {
		struct overlay *overlay = config->overlays;

		while (overlay->parameters) {
			struct parameter *parameter = overlay->parameters;

			overlay->parameters = parameter->next;
			free(parameter);
		}
		config->overlays = overlay->next;
		free(overlay);
	}
}
