/* SPDX-License-Identifier: GPL-2.0-only */
/* Device trees that remember which line of config.txt made each part. */
#ifndef LCDCTL_TREE_H
#define LCDCTL_TREE_H

#include "system/config/config.h"

#define CELL_BYTES	4

/* The overlay parameter that sets one cell of a property. */
struct setter {
	struct setter *next;
	size_t cell;
	const char *parameter;
};

/* A NUL follows the value. @line is NULL for a property of the board's own tree. */
struct property {
	struct property *next;
	const char *name;
	char *value;
	size_t len;
	const struct line *line;
	struct setter *setters;
};

struct node {
	struct node *parent, *child, *next;
	const char *name;
	struct property *properties;
};

/* Memory starts zeroed. All trees share one pool, which trees_free() frees at once. */
void *tree_allocate(size_t size);
char *tree_string(const char *text, size_t len);
/* Moves a string from the heap into the pool. */
char *tree_adopt_string(char *text);
#define tree_format(...)	tree_adopt_string(format(__VA_ARGS__))
void trees_free(void);

/* These return NULL if there is no such tree, or it is damaged. */
struct node *tree_from_blob(const void *blob, size_t len, const struct line *line);
struct node *tree_from_file(const char *path, const struct line *line);
struct node *tree_from_folder(const char *path);

struct node *tree_next(const struct node *node, const struct node *top);
void node_adopt(struct node *parent, struct node *child);

/* The look-ups accept a NULL node, and return NULL or 0 if they find nothing. */
struct node *node_child(const struct node *node, const char *name);
/* @path may begin with an alias. */
struct node *node_at(struct node *root, const char *path);
struct node *node_labelled(struct node *root, const char *label);
struct node *node_with_phandle(struct node *root, u32 phandle);
const char *node_path(const struct node *node);
bool node_is_within(const struct node *node, const struct node *outer);
bool node_is_enabled(const struct node *node);

struct property *node_property(const struct node *node, const char *name);
/* Returns the first property of the child that is called @name. */
struct property *child_properties(const struct node *node, const char *name);
const char *node_string(const struct node *node, const char *name);
u32 node_cell(const struct node *node, const char *name);
u32 property_cell(const struct property *property, size_t index);

/* Creates the property if it is missing, and extends it to at least @len bytes. */
struct property *node_reserve(struct node *node, const char *name, size_t len,
			      const struct line *line);
void node_set(struct node *node, const char *name, const char *value, size_t len,
	      const struct line *line);
void node_unset(struct node *node, const char *name);

#endif /* LCDCTL_TREE_H */
