// SPDX-License-Identifier: GPL-2.0-only
/* Reads config.txt, and follows it in every situation that the Pi may boot in. */
#include <errno.h>
#include <stdint.h>
#include <unistd.h>

#include "bootconfig/pins.h"
#include "checks/checks.h"

#define MAX_FILE_BYTES		MIB
#define MAX_INCLUDE_DEPTH	8

static const char *folder;

static void read_config(struct config *config, const char *name)
{
	static int depth;
	char *path = format("%s/%s", folder, name), *text;
	size_t len;

	if (depth == MAX_INCLUDE_DEPTH)
		return;

	text = read_file(path, MAX_FILE_BYTES, &len);
	if (!text && depth && errno == ENOENT) {
		note(format("%s: %s, so the firmware skips its include", path, strerror(errno)));
	} else if (!text) {
		report(format("%s: %s", path, strerror(errno)), "make it readable");
	} else if (strlen(text) != len) {
		report(format("%s is not plain text; it may be UTF-16", path), "save it as UTF-8");
	} else if (strchr(text, '\r') && !strchr(text, '\n')) {
		report(format("%s ends its lines with CR alone", path), "save it with LF or CR LF");
	} else {
		depth++;
		config_parse(config, path, text);
		depth--;
	}
}

static void note_unknown_filters(const struct line *line)
{
	for (; line; line = line->next)
		if (line->filters.of_type[FILTER_UNKNOWN])
			note(format("%s: [%s] is no known filter; the lines under it go unchecked",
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

struct plan check_config(void)
{
	struct situation situation = { .board = read_attribute(RUNNING_TREE, "model") };
	struct plan plan = { .found = true, .config.include = read_config };

	/* If both files exist, the one in /boot only says that it has moved. */
	folder = !access("/boot/firmware/config.txt", F_OK) ? "/boot/firmware" : "/boot";
	if (access(format("%s/config.txt", folder), F_OK))
		return (struct plan){ };

	read_config(&plan.config, "config.txt");
	note_unknown_filters(plan.config.lines);
	for (enum kind kind = 0; kind < KINDS; kind++)
		plan.panels[kind] = SIZE_MAX;

	do {
		struct boot boot = firmware_boot(folder, &plan.config, &situation);

		check_wiring(&boot, situation.board ?: "");
		count_panels(&plan, &boot);
		trees_free();
	} while (situation_next(&situation));

	if (situation.overflowed)
		note("config.txt has too many filters to check every way in which they combine");
	return plan;
}
