// SPDX-License-Identifier: GPL-2.0-only
/* Runs the doctor's checks on the config.txt that setup is about to write. */
#include "system/config/pins.h"
#include "system/setup/setup.h"

/* Returns the line of @with that @without has commented out. */
static const struct line *find_hidden(const struct line *with, const struct line *without)
{
	while (without && with->number == without->number && !strcmp(with->file, without->file)) {
		with = with->next;
		without = without->next;
	}
	return with;
}

struct verdict validate_line(const struct block *block, const char *line, bool check_holders)
{
	struct situation situation = first_situation();
	struct node *planned, *running;
	struct verdict verdict = { };
	int problems = problem_count();
	struct plan without, with;
	const struct line *own;

	/* A finding is printed only once. So this hides those that the line has not caused. */
	report_silently(true);
	without = check_config(config_from_text(block->path, block_file(block, line)));
	report_silently(false);
	with = check_config(config_from_text(block->path, block_file(block, NULL)));
	own = find_hidden(with.config.lines, without.config.lines);

	planned = firmware_boot(&with.config, &situation).tree;
	running = tree_from_folder(RUNNING_TREE);
	for (struct node *node = planned; node; node = tree_next(node, planned)) {
		const struct property *compatible = node_property(node, "compatible");

		if (!compatible || compatible->line != own || !node_is_enabled(node))
			continue;

		if (is_on_i2c(node))
			verdict.addresses = format("%s%s%#x", verdict.addresses ?: "",
						   verdict.addresses ? " and " : "",
						   node_cell(node, "reg"));
		if (node_kind(node) != KINDS) {
			verdict.root = planned;
			verdict.panel = node;
			verdict.is_running = node_kind(node_at(running, node_path(node))) != KINDS;
		}
		if (check_holders && !verdict.is_running)
			check_pin_holders(&(struct panel){ .name = line }, planned, node);
	}

	if (problem_count() != problems)
		errx(EXIT_FAILURE, "dtoverlay=%s cannot work, so nothing was changed", line);
	if (with.panels[kind_named(line)] > without.panels[kind_named(line)])
		return verdict;
	if (filters_text(&own->filters))
		block_refuse(line_location(own),
			     format("A display there is only for %s. Put [all] above that line.",
				    filters_text(&own->filters)));
	errx(EXIT_FAILURE, "%s declares that display already. Remove that line first.",
	     block->path);
}
