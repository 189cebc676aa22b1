// SPDX-License-Identifier: GPL-2.0-only
/* The options that several commands share. */
#include "command.h"

const char *panel_name;
struct style style;

static const struct command_option field_options[] = {
	PANEL_OPTION,
	{ 0, "row", "N", "use only a field in this row; the first is 0", .text = &style.row },
	{ 0, "column", "N", "start the field in this column", .text = &style.column },
	/* Without this entry, that common abbreviation would also match --color. */
	{ 0, "col", "N", .text = &style.column },
	{ 0, "width", "N", "make the field this many characters wide", .text = &style.width },
	{ 0, "color", "COLOR", "a name such as red, or ff0000", .text = &style.color },
	{ 0, "background", "COLOR", "the colour behind it", .text = &style.background },
};

const struct command_option *option_at(const struct command *command, size_t index)
{
	size_t shared = command->has_field ? ARRAY_SIZE(field_options) : 0;

	if (index < shared)
		return &field_options[index];
	index -= shared;
	return command->options && command->options[index].name ? &command->options[index] : NULL;
}
