// SPDX-License-Identifier: GPL-2.0-only
/* The options that choose a field and its colours, which several commands share. */
#include "command.h"

static const struct command_option *with_field(const struct command_option *own,
					       struct style *style)
{
	const struct command_option field[] = {
		OPT_TEXT(0, "row", "N", style->row, "use only a field in this row; the first is 0"),
		OPT_TEXT(0, "column", "N", style->column, "start the field in this column"),
		/* Without this entry, that common abbreviation would also match --color. */
		OPT_TEXT(0, "col", "N", style->column, NULL),
		OPT_TEXT(0, "width", "N", style->width, "make the field this many characters wide"),
		OPT_TEXT(0, "color", "COLOR", style->color, "a name such as red, or ff0000"),
		OPT_TEXT(0, "background", "COLOR", style->background, "the colour behind it"),
		{ }
	};
	struct command_option *all;
	size_t count = 0;

	while (own[count].name)
		count++;
	all = allocate(count + ARRAY_SIZE(field), sizeof(*all));
	memcpy(mempcpy(all, own, count * sizeof(*own)), field, sizeof(field));
	return all;
}

const struct command_option *options_of(const struct command *command)
{
	static const struct command_option none;
	const struct command_option *own = command->options ?: &none;

	return command->field ? with_field(own, command->field) : own;
}
