// SPDX-License-Identifier: GPL-2.0-only
/* Changes the parameters of a dtoverlay line. */
#include "system/setup/setup.h"

const char *line_overlay(const char *line)
{
	return format("%.*s", (int)strcspn(line, ","), line);
}

const char *line_find(const char *line, const char *name)
{
	char *rest = format("%s", line), *parameter;

	strsep(&rest, ",");
	while ((parameter = strsep(&rest, ",")))
		if (!strcmp(parameter, name) || after(parameter, format("%s=", name)))
			return parameter;
	return NULL;
}

const char *line_without(const char *line, const char *name)
{
	char *rest = format("%s", line), *result = strsep(&rest, ","), *parameter;

	while ((parameter = strsep(&rest, ",")))
		if (!line_find(format(",%s", parameter), name))
			result = format("%s,%s", result, parameter);
	return result;
}

const char *line_set(const char *line, const char *name, long value)
{
	return format("%s,%s=%ld", line_without(line, name), name, value);
}

const char *line_toggle(const char *line, const char *name)
{
	return line_find(line, name) ? line_without(line, name) : format("%s,%s", line, name);
}
