// SPDX-License-Identifier: GPL-2.0-only
#include <dirent.h>
#include <libfdt.h>
#include <obstack.h>

#include "system/config/tree.h"

#define MAX_TREE_BYTES		MIB
#define MAX_DEPTH		64

static struct obstack memory;

void *tree_allocate(size_t size)
{
	if (!memory.chunk)
		obstack_specify_allocation(&memory, 0, 0, malloc, free);
	return memset(obstack_alloc(&memory, size), 0, size);
}

char *tree_string(const char *text, size_t len)
{
	return memcpy(tree_allocate(len + 1), text, len);
}

char *tree_adopt_string(char *text)
{
	char *original __autofree = text;

	return tree_string(original, strlen(original));
}

void trees_free(void)
{
	obstack_free(&memory, NULL);
	memory.chunk = NULL;
}

static struct node *node_new(const char *name)
{
	struct node *node = tree_allocate(sizeof(*node));

	node->name = tree_string(name, strlen(name));
	return node;
}

void node_adopt(struct node *parent, struct node *child)
{
	struct node **end = &parent->child;

	while (*end)
		end = &(*end)->next;
	*end = child;
	child->parent = parent;
	child->next = NULL;
}

static struct node *read_node(const void *blob, int offset, const struct line *line)
{
	struct node *node = node_new(fdt_get_name(blob, offset, NULL) ?: "");
	const char *name, *value;
	int at, len;

	fdt_for_each_property_offset(at, blob, offset) {
		value = fdt_getprop_by_offset(blob, at, &name, &len);
		/* fdt_check_full() accepts a length that overflows. */
		if (!value || len < 0)
			return NULL;
		node_set(node, name, value, len, line);
	}
	return node;
}

/* This takes one pass, since fdt_for_each_subnode() reads a whole branch to find the next one. */
static struct node *unflatten(const void *blob, const struct line *line)
{
	struct node *path[MAX_DEPTH + 1];

	for (int at = 0, depth = 0; at >= 0 && depth >= 0; at = fdt_next_node(blob, at, &depth)) {
		if (depth > MAX_DEPTH)
			return NULL;
		path[depth] = read_node(blob, at, line);
		if (!path[depth])
			return NULL;
		if (depth)
			node_adopt(path[depth - 1], path[depth]);
	}
	return path[0];
}

struct node *tree_from_blob(const void *blob, size_t len, const struct line *line)
{
	/* fdt_check_full() reads the header before checking @len, and can crash on old formats. */
	if (len < sizeof(struct fdt_header) || fdt_version(blob) < FDT_LAST_SUPPORTED_VERSION ||
	    fdt_check_full(blob, len))
		return NULL;
	return unflatten(blob, line);
}

struct node *tree_from_file(const char *path, const struct line *line)
{
	size_t len;
	char *blob = read_file(path, MAX_TREE_BYTES, &len);
	struct node *root = blob ? tree_from_blob(blob, len, line) : NULL;

	free(blob);
	return root;
}

/* Everyone can read the running tree as folders, but only root can read it as one file. */
struct node *tree_from_folder(const char *path)
{
	DIR *folder = opendir(path);
	struct dirent *entry;
	struct node *node;

	if (!folder)
		return NULL;

	node = node_new(strrchr(path, '/') + 1);
	while ((entry = readdir(folder))) {
		char *inner __autofree = format("%s/%s", path, entry->d_name);
		char *value __autofree = NULL;
		struct node *child = NULL;
		size_t len;

		if (entry->d_type != DT_DIR)
			value = read_file(inner, MAX_TREE_BYTES, &len);
		else if (entry->d_name[0] != '.')
			child = tree_from_folder(inner);

		if (value)
			node_set(node, entry->d_name, value, len, NULL);
		if (child)
			node_adopt(node, child);
	}
	closedir(folder);
	return node;
}

struct node *tree_next(const struct node *node, const struct node *top)
{
	if (node->child)
		return node->child;
	while (node != top && !node->next)
		node = node->parent;
	return node == top ? NULL : node->next;
}

struct node *node_child(const struct node *node, const char *name)
{
	struct node *child = node ? node->child : NULL;

	while (child && strcmp(child->name, name))
		child = child->next;
	return child;
}

/* A component of a path may leave out the unit address. */
static struct node *step(const struct node *node, const char *name)
{
	struct node *child = node_child(node, name);

	if (child || !node)
		return child;

	for (child = node->child; child; child = child->next)
		if (*(after(child->name, name) ?: "") == '@')
			break;
	return child;
}

static struct node *descend(struct node *node, const char *path)
{
	char *rest = tree_string(path, strlen(path)), *name;

	while ((name = strsep(&rest, "/")))
		if (*name)
			node = step(node, name);
	return node;
}

struct node *node_at(struct node *root, const char *path)
{
	const char *alias;
	size_t len;

	if (!path)
		return NULL;

	len = strcspn(path, "/");
	alias = len ? node_string(node_child(root, "aliases"), tree_string(path, len)) : "/";
	return alias ? descend(descend(root, alias), path + len) : NULL;
}

struct node *node_labelled(struct node *root, const char *label)
{
	return node_at(root, node_string(node_child(root, "__symbols__"), label));
}

/* A node that overlays were merged into has a phandle from each. */
struct node *node_with_phandle(struct node *root, u32 phandle)
{
	if (!phandle)
		return NULL;
	for (struct node *node = root; node; node = tree_next(node, root))
		for (struct property *p = node->properties; p; p = p->next)
			if (!strcmp(p->name, "phandle") && property_cell(p, 0) == phandle)
				return node;
	return NULL;
}

const char *node_path(const struct node *node)
{
	if (!node)
		return NULL;
	return node->parent ? tree_format("%s/%s", node_path(node->parent), node->name) : "";
}

bool node_is_within(const struct node *node, const struct node *outer)
{
	while (node && node != outer)
		node = node->parent;
	return node;
}

bool node_is_enabled(const struct node *node)
{
	for (; node; node = node->parent)
		if (!after(node_string(node, "status") ?: "okay", "ok"))
			return false;
	return true;
}

struct property *node_property(const struct node *node, const char *name)
{
	struct property *property = node ? node->properties : NULL;

	while (property && strcmp(property->name, name))
		property = property->next;
	return property;
}

struct property *child_properties(const struct node *node, const char *name)
{
	const struct node *child = node_child(node, name);

	return child ? child->properties : NULL;
}

const char *node_string(const struct node *node, const char *name)
{
	const struct property *property = node_property(node, name);

	return property ? property->value : NULL;
}

u32 property_cell(const struct property *property, size_t index)
{
	if (!property || index >= property->len / CELL_BYTES)
		return 0;
	return fdt32_ld((const fdt32_t *)property->value + index);
}

u32 node_cell(const struct node *node, const char *name)
{
	return property_cell(node_property(node, name), 0);
}

struct property *node_reserve(struct node *node, const char *name, size_t len,
			      const struct line *line)
{
	struct property **link = &node->properties, *property;

	while (*link && strcmp((*link)->name, name))
		link = &(*link)->next;
	if (!*link) {
		*link = tree_allocate(sizeof(**link));
		**link = (struct property){
			.name = tree_string(name, strlen(name)), .value = tree_allocate(1),
		};
	}

	property = *link;
	if (property->len < len) {
		property->value = memcpy(tree_allocate(len + 1), property->value, property->len);
		property->len = len;
	}
	property->line = line;
	return property;
}

void node_set(struct node *node, const char *name, const char *value, size_t len,
	      const struct line *line)
{
	struct property *property = node_reserve(node, name, 0, line);

	property->value = tree_string(value, len);
	property->len = len;
}

void node_unset(struct node *node, const char *name)
{
	struct property **link = &node->properties;

	while (*link && strcmp((*link)->name, name))
		link = &(*link)->next;
	if (*link)
		*link = (*link)->next;
}
