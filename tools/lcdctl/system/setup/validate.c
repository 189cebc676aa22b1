// SPDX-License-Identifier: GPL-2.0-only
/* Runs the doctor's checks on the config.txt that setup is about to write. */
#include <ctype.h>

#include "system/config/pins.h"
#include "system/setup/setup.h"

static void check_spelling(const char *line)
{
	for (const char *byte = line; *byte; byte++)
		if (iscntrl((u8)*byte))
			errx(EXIT_USAGE, "the line may have no line break or control character");
	if (kind_named(line) == KINDS || strchr(line_overlay(line), '/'))
		errx(EXIT_USAGE, "'%s' is not an overlay of these drivers; see boards.md",
		     line_overlay(line));
}

static bool is_declared_by_a_panels_line(const struct node *node)
{
	const struct property *compatible = node_property(node, "compatible");

	return compatible && line_kind(compatible->line) != KINDS && node_is_enabled(node);
}

static struct node *planned_tree(const struct config *config)
{
	struct situation situation = { .board = read_attribute(RUNNING_TREE, "model") };

	return firmware_boot(config, &situation).tree;
}

struct verdict validate_line(const struct block *block, const char *line, bool check_holders)
{
	struct node *before, *planned, *running;
	struct config without, with;
	struct verdict verdict = { };
	int problems = problem_count();
	bool adds_display = false;

	check_spelling(line);

	/* A finding is printed only once. So this hides those that the line has not caused. */
	report_silently(true);
	without = config_from_text(block->path, block_file(block, line));
	check_config(without);
	report_silently(false);
	with = config_from_text(block->path, block_file(block, NULL));
	check_config(with);

	before = planned_tree(&without);
	planned = planned_tree(&with);
	running = tree_from_folder(RUNNING_TREE);
	for (struct node *node = planned; node; node = tree_next(node, planned)) {
		if (!is_declared_by_a_panels_line(node) ||
		    is_declared_by_a_panels_line(node_at(before, node_path(node))))
			continue;

		if (node_property(node, "reg") && strstr(node->parent->name, "i2c"))
			verdict.addresses = format("%s%s%#x", verdict.addresses ?: "",
						   verdict.addresses ? " and " : "",
						   node_cell(node, "reg"));
		if (node_kind(node) != KINDS) {
			adds_display = true;
			verdict.is_running = node_kind(node_at(running, node_path(node))) != KINDS;
		}
		if (check_holders && !verdict.is_running)
			check_pin_holders(&(struct panel){ .name = line }, planned, node);
	}

	if (problem_count() != problems)
		errx(EXIT_FAILURE, "dtoverlay=%s cannot work, so nothing was changed", line);
	if (!adds_display)
		errx(EXIT_FAILURE, "%s declares that display already. Remove that line first.",
		     block->path);
	return verdict;
}
