// SPDX-License-Identifier: GPL-2.0-only
/* Follows config.txt in every situation that the Pi may boot in. */
#include <stdint.h>

#include "system/config/pins.h"
#include "system/doctor/checks.h"

static void note_unknown_filters(const struct line *line)
{
	for (; line; line = line->next)
		if (line->filters.of_type[FILTER_UNKNOWN])
			note(format("%s: [%s] is an unknown filter, so its lines are not checked",
				    line->file, line->filters.of_type[FILTER_UNKNOWN]));
}

static void count_panels(struct plan *plan, const struct boot *boot)
{
	size_t counts[KINDS] = { };

	for (struct node *node = boot->tree; node; node = tree_next(node, boot->tree))
		if (node_kind(node) != KINDS && node_is_enabled(node))
			counts[node_kind(node)] += !!node_property(node, "compatible")->line;

	for (enum kind kind = 0; kind < KINDS; kind++)
		plan->panels[kind] = MIN(plan->panels[kind], counts[kind]);
}

struct plan check_config(struct config config)
{
	struct situation situation = { .board = read_attribute(RUNNING_TREE, "model") };
	struct plan plan = { .config = config };

	note_unknown_filters(plan.config.lines);
	for (enum kind kind = 0; kind < KINDS; kind++)
		plan.panels[kind] = SIZE_MAX;

	do {
		struct boot boot = firmware_boot(&plan.config, &situation);

		check_wiring(&boot, situation.board ?: "");
		count_panels(&plan, &boot);
		trees_free();
	} while (situation_next(&situation));

	if (situation.overflowed)
		note("config.txt has too many filters, so some combinations are not checked");
	return plan;
}
