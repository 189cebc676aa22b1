// SPDX-License-Identifier: GPL-2.0-only
/* clear: blanks a panel, or one field. */
#include "layout/field.h"

int cmd_clear(const struct options *options, char **args)
{
	struct field field = field_choose(options);

	if (field.cells && !field.is_part)
		write_screen(field.panel, "\f", 1);
	else
		field_show(&field, field.cell_height);
	return EXIT_SUCCESS;
}
