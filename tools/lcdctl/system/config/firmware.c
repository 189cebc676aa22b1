// SPDX-License-Identifier: GPL-2.0-only
#include <ctype.h>
#include <unistd.h>

#include "system/config/firmware.h"
#include "system/config/overlay.h"

#define COMPATIBLE_BYTES	256

/**
 * struct loader - the firmware's state between lines
 * @boot: the result
 * @overlays: the prefix of each overlay's path
 * @map: overlay_map.dtb, which renames overlays for each SoC; or NULL
 * @opener: the last dtoverlay line, whose parameters dtparam lines continue; or NULL
 * @overlay: that line's overlay, or NULL if it could not be loaded
 */
struct loader {
	struct boot boot;
	const char *overlays;
	struct node *map;
	const struct line *opener;
	struct node *overlay;
};

/* A bad line is a problem only if it is a panel's. Any other gets a note that it was skipped. */
static void reject(const struct loader *l, const struct line *line, const char *why,
		   const char *next_step)
{
	if (line_kind(l->opener) != KINDS)
		report(format("%s: %s", line_location(line), why), next_step);
	else
		note(format("%s: %s, so its pins are not checked", line_location(line), why));
}

static const char *last_string(const char *list, size_t len)
{
	const char *last = len > 1 ? memrchr(list, '\0', len - 1) : NULL;

	return last ? last + 1 : list;
}

/* The same board scores above the same SoC. Mainline trees lack parameters, and score less. */
static int similarity(const struct node *tree, const char *running, size_t len)
{
	const struct property *own = node_property(tree, "compatible");

	if (!own || strcmp(last_string(own->value, own->len), last_string(running, len)))
		return 0;
	return 1 + !strcmp(own->value, running) + 2 * !!node_child(tree, "__overrides__");
}

/* The firmware chooses by the board's revision code, but the compatible gives the same tree. */
static struct node *find_board_tree(const char *prefix)
{
	size_t len;
	char *running = read_file(RUNNING_TREE "/compatible", COMPATIBLE_BYTES, &len);
	struct node *best = NULL;
	int best_score = 0;

	for (char **file = find_paths(format("%s*.dtb", prefix)); running && *file; file++) {
		struct node *tree = tree_from_file(*file, NULL);
		int score = similarity(tree, running, len);

		if (score > best_score) {
			best_score = score;
			best = tree;
		}
	}
	return best;
}

static void find_files(struct loader *l, const char *folder, const char *const *settings)
{
	const char *root = format("%s/", folder), *os = format("%s%s", root, settings[OS_PREFIX]);
	const char *overlays = settings[OVERLAY_PREFIX];

	if (*settings[DEVICE_TREE])
		l->boot.tree = tree_from_file(format("%s%s", os, settings[DEVICE_TREE]), NULL);
	else
		l->boot.tree = find_board_tree(os) ?: find_board_tree(root);
	if (!l->boot.tree) {
		l->boot.from_running = true;
		/* The chroot in which an image is built has no running tree either. */
		l->boot.tree = tree_from_folder(RUNNING_TREE) ?: stand_in_tree();
		note(format("%s has no device tree for this board, so the running one is used",
			    folder));
	}

	/* With os_prefix, the firmware uses the prefixed overlays only if they include a README. */
	l->overlays = format("%s%s", access(format("%s%sREADME", os, overlays), F_OK) ? root : os,
			     overlays);
	l->map = tree_from_file(format("%soverlay_map.dtb", l->overlays), NULL);
}

static char *list_parameters(const struct node *tree)
{
	char *list = NULL;

	for (struct property *p = child_properties(tree, "__overrides__"); p; p = p->next)
		list = list ? format("%s, %s", list, p->name) : format("%s", p->name);
	return list ?: "none";
}

static void apply_parameter(struct loader *l, const struct line *line, const char *name,
			    const char *value)
{
	/* A parameter that the open overlay does not have applies to the board's tree. */
	struct node *tree = parameter_find(l->overlay, name) ? l->overlay : l->boot.tree;
	const struct property *parameter = parameter_find(tree, name);
	const struct line *owner = tree == l->overlay ? l->opener : line;

	if (parameter && !parameter_apply(tree, parameter, value, owner))
		reject(l, line, format("'%s' is not a valid value for %s", value, name),
		       strstr(name, "addr") ? "write an address with 0x, as in addr=0x3f" :
					      "correct it; the overlays' README lists the values");
	else if (!parameter && l->overlay)
		reject(l, line, format("%s has no parameter '%s'", l->opener->name, name),
		       format("use one of %s", list_parameters(l->overlay)));
	else if (!parameter && !l->opener)
		reject(l, line, format("the board has no parameter '%s'", name), NULL);
}

static void apply_parameters(struct loader *l, const struct line *line, const char *list)
{
	char *rest = list ? tree_string(list, strlen(list)) : NULL;

	while (rest) {
		char *value = strsep(&rest, ","), *name = strsep(&value, "=");

		if (*name || value)
			apply_parameter(l, line, name, value ?: "true");
	}
}

const char *i2c_bus_path(struct node *root, const struct node *bus)
{
	const char *path = node_path(bus);

	for (const struct node *outer = bus; outer; outer = outer->parent)
		for (struct property *p = child_properties(root, "aliases"); p; p = p->next)
			if (isdigit((u8)*(after(p->name, "i2c") ?: "")) &&
			    node_at(root, p->value) == outer)
				return tree_format("%s%s", p->name, after(path, node_path(outer)));
	return path;
}

/* Returns the name of Pi OS's overlay that makes the bus at @path. */
static const char *maker_of(const char *path)
{
	if (strstr(path, "mux@"))
		return "i2c-mux";
	return after(path, "/i2c@") ? "i2c-gpio" : path;
}

static char *advise_on_i2c_path(const struct loader *l, const char *path)
{
	struct node *root = l->boot.tree;
	char *paths = NULL;

	for (const struct line *line = l->opener; line; line = line->next)
		if (line->directive == DTOVERLAY && after(line->name, maker_of(path)))
			return format("move dtoverlay=%s (%s) above it", line->name,
				      line_location(line));

	for (struct node *node = root; node; node = tree_next(node, root))
		if (after(node->name, "i2c@"))
			paths = format("%s%s%s", paths ?: "", paths ? ", " : "",
				       i2c_bus_path(root, node));
	return format("put %s above it, or use a path that exists (in hexadecimal): %s",
		      maker_of(path) == path ? "the line that makes that bus" :
					       format("a dtoverlay=%s line", maker_of(path)),
		      paths ?: "i2c0, i2c1");
}

static void reject_missing(const struct loader *l, const char *missing)
{
	const char *advice =
		"this board cannot use that overlay; add a node to its device tree instead";

	if (after(missing, "spi1/"))
		advice = "put dtoverlay=spi1-1cs, -2cs or -3cs above it, for enough chip selects";
	else if (parameter_find(l->overlay, "i2c-path"))
		advice = advise_on_i2c_path(l, missing);
	reject(l, l->opener,
	       format("%s needs %s, which is not in the device tree yet", l->opener->name, missing),
	       advice);
}

static void close_overlay(struct loader *l)
{
	const char *missing = NULL;

	if (l->overlay)
		missing = overlay_merge(l->overlay, l->boot.tree);
	if (missing)
		reject_missing(l, missing);
	l->opener = NULL;
	l->overlay = NULL;
}

/* Returns NAME or NAME,PARAMETERS, or NULL if the overlay is not for this SoC. */
static const char *mapped_name(const struct loader *l, const char *name)
{
	const struct property *compatible = node_property(l->boot.tree, "compatible");
	const struct node *entry = node_child(l->map, name);
	const char *soc, *mapped;

	if (!entry || !compatible)
		return name;

	soc = after(last_string(compatible->value, compatible->len), "brcm,") ?: "";
	mapped = node_string(entry, after(soc, "bcm283") ? "bcm2835" : soc) ?:
		 node_string(entry, "renamed");
	return mapped && !*mapped ? name : mapped;
}

static void open_overlay(struct loader *l, const struct line *line)
{
	const char *mapped = mapped_name(l, line->name), *missing;
	char *implied, *path;

	l->opener = line;
	if (!mapped)
		return reject(l, line, format("%s is not for this board", line->name), "remove it");

	implied = tree_string(mapped, strlen(mapped));
	path = format("%s%s.dtbo", l->overlays, strsep(&implied, ","));
	l->overlay = tree_from_file(path, line);
	if (!l->overlay)
		return reject(l, line,
			      format("%s is %s", path, access(path, F_OK) ? "missing" : "damaged"),
			      "check the overlay's name; if it is right, install sitronix-lcd again");

	missing = overlay_link(l->overlay, l->boot.tree);
	if (missing) {
		l->overlay = NULL;
		return reject_missing(l, missing);
	}
	apply_parameters(l, line, implied);
}

static void follow_line(struct loader *l, const struct line *line)
{
	if (line->directive == DTOVERLAY) {
		close_overlay(l);
		if (*line->name)
			open_overlay(l, line);
	}
	if (line->cut && line_kind(l->opener) != KINDS)
		report(format("%s: the firmware cuts this line off after %d characters",
			      line_location(line), CONFIG_LINE_LIMIT),
		       "move the last parameters to a dtparam= line below it");
	if (l->overlay || line->directive == DTPARAM)
		apply_parameters(l, line, line->parameters);
}

static struct boot follow_lines(struct loader *l, const struct config *config,
				struct situation *situation)
{
	for (const struct line *line = config->lines; line && l->boot.tree; line = line->next)
		if (line->directive <= DTPARAM && filters_hold(&line->filters, situation))
			follow_line(l, line);
	close_overlay(l);
	return l->boot;
}

static struct loader loader_for(const struct config *config, struct situation *situation)
{
	const char *settings[OVERLAY_PREFIX + 1] = {
		[DEVICE_TREE] = "", [OS_PREFIX] = "", [OVERLAY_PREFIX] = "overlays/",
	};
	struct loader l = { };

	for (const struct line *line = config->lines; line; line = line->next)
		if (line->directive > DTPARAM && filters_hold(&line->filters, situation))
			settings[line->directive] = line->name;
	find_files(&l, boot_folder(), settings);
	return l;
}

struct situation first_situation(void)
{
	return (struct situation){ .board = read_file(RUNNING_TREE "/model", MIB, NULL) };
}

struct boot firmware_boot(const struct config *config, struct situation *situation)
{
	struct loader l = loader_for(config, situation);

	return follow_lines(&l, config, situation);
}

struct node *firmware_overlay(const struct config *config, const char *name)
{
	struct situation situation = first_situation();

	return tree_from_file(format("%s%s.dtbo", loader_for(config, &situation).overlays, name),
			      NULL);
}

struct boot firmware_boot_stand_in(const struct config *config, struct situation *situation)
{
	struct loader l = { .boot.tree = stand_in_tree(), .overlays = stand_in_overlays() };

	return follow_lines(&l, config, situation);
}
