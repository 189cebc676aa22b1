// SPDX-License-Identifier: GPL-2.0-only
#include "chips.h"

const char *const chip_names[KINDS] = { "st7066u", "st7567", "st7628" };

/* The compatible strings come from the drivers' own tables of boards. */
static const char *const *const compatibles[KINDS] = {
#define STLCD_BOARD(name, vendor, ...) vendor "," name,
	(const char *const[]){
#include "drivers/st7066u/boards.h"
		NULL
	},
#define STLCD_BOARD(name, vendor, ...) vendor "," name,
	(const char *const[]){
#include "drivers/st7567/boards.h"
		NULL
	},
#define STLCD_BOARD(name, vendor, ...) vendor "," name,
	(const char *const[]){
#include "drivers/st7628/boards.h"
		NULL
	},
};

enum kind kind_named(const char *name)
{
	enum kind kind = 0;

	if (after(name, "aip31068") || after(name, "st7032") || after(name, "st7036"))
		return CHARACTER;
	while (kind < KINDS && !after(name, chip_names[kind]))
		kind++;
	return kind;
}

enum kind kind_compatible(const char *list, size_t len)
{
	const char *each, *const *known;

	for (each = list; each < list + len; each += strlen(each) + 1)
		for (enum kind kind = 0; kind < KINDS; kind++)
			for (known = compatibles[kind]; *known; known++)
				if (!strcmp(each, *known))
					return kind;
	return KINDS;
}
