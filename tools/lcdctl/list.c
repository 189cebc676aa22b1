// SPDX-License-Identifier: GPL-2.0-only
/* list: the panels, and what the kernel has made of them. */
#include <stdio.h>

#include "panel.h"

static const char *const driver_names[KINDS] = { "st7066u", "st7567-fb", "st7628" };

int cmd_list(const struct options *options, char **args)
{
	static const char row[] = "%-8s %-10s %-7s %-10s %-10s %s%s\n";
	struct panel panels[MAX_PANELS], *p;
	size_t count = find_panels(panels);

	if (!count)
		errx(EXIT_FAILURE, "there is no panel; 'lcdctl doctor' looks for the reason");

	printf(row, "CHIP", "NODE", "SIZE", "BUS", "DRIVER", "DEVICE", "");
	for (p = panels; p < panels + count; p++)
		printf(row, chip_names[p->kind], p->node ?: "-",
		       p->node ? format("%dx%d", p->width, p->height) : "-",
		       read_attribute(p->path, "bus_type") ?: "-",
		       p->bound ? driver_names[p->kind] : "none", p->name,
		       p->label ? format(" (%s)", p->label) : "");
	return EXIT_SUCCESS;
}
