// SPDX-License-Identifier: GPL-2.0-only
/*
 * A parameter is a list of targets. Each is a phandle and then a string, which names
 * a property and says how to set it:
 *
 *   name           a string            name[     bytes, in hex
 *   name? name!    a flag, inverted    name:N    a number at offset N; also . ; and #
 *
 * "=value" after that fixes the value, and "{key=value,...}" looks it up. Where the
 * string ends instead of giving a value, the value is the cell or string that follows.
 * With a phandle of 0, the string turns fragments on and off.
 */
#include <libfdt.h>

#include "system/config/overlay.h"

#define NUMBER_KINDS	".;:#"
#define MAX_OFFSET	4096

/* The unread part of a parameter's definition. */
struct reader {
	const char *next, *end;
};

/**
 * struct target - one step of a parameter
 * @node: the node to change, or NULL if this step turns fragments on and off
 * @name: the property's name, or the list of fragments to switch
 * @kind: the character after the name, or NUL for a string
 * @offset: where a number goes, in bytes
 * @value: the value to set, or NULL if the lookup table has no such key
 * @is_given: the value is the one that the user gave
 */
struct target {
	struct node *node;
	const char *name;
	char kind;
	size_t offset;
	const char *value;
	bool is_given;
};

static const char *read_until(struct reader *r, const char *stops)
{
	size_t len = r->next < r->end ? strcspn(r->next, stops) : 0;
	const char *text = len ? tree_string(r->next, len) : "";

	r->next += len;
	return text;
}

static bool skip(struct reader *r, char expected)
{
	bool found = r->next < r->end && *r->next == expected;

	r->next += found;
	return found;
}

static u32 read_cell(struct reader *r)
{
	const char *cell = r->next;

	r->next = r->end - cell < CELL_BYTES ? r->end : cell + CELL_BYTES;
	return r->next - cell < CELL_BYTES ? 0 : fdt32_ld((const fdt32_t *)cell);
}

static const char *read_table_value(struct reader *r)
{
	const char *value;

	if (skip(r, '\0'))
		return r->next < r->end ? tree_format("%u", read_cell(r)) : "";
	if (!skip(r, '\''))
		return read_until(r, ",}");

	value = read_until(r, "'");
	skip(r, '\'');
	return value;
}

/* A key with no value stands for itself, and an empty key is the default. */
static const char *read_table(struct reader *r, const char *given)
{
	const char *exact = NULL, *fallback = NULL;

	while (r->next < r->end && *r->next && !skip(r, '}')) {
		const char *key = read_until(r, "=,}");
		const char *value = skip(r, '=') ? read_table_value(r) : given;

		if (!*key)
			fallback = fallback ?: value;
		else if (!strcmp(key, given))
			exact = exact ?: value;
		skip(r, ',');
	}
	skip(r, '\0');
	return exact ?: fallback;
}

static const char *read_fixed(struct reader *r, char kind)
{
	const char *value = read_until(r, "");

	skip(r, '\0');
	if (*value || kind == '[')
		return value;
	if (kind)
		return tree_format("%u", read_cell(r));

	value = read_until(r, "");
	skip(r, '\0');
	return value;
}

/* Returns false if the target names a node that does not exist. */
static bool read_target(struct reader *r, struct node *tree, const char *given, struct target *t)
{
	u32 phandle = read_cell(r);
	const char *form;

	*t = (struct target){ .node = node_with_phandle(tree, phandle), .value = given };
	t->name = read_until(r, phandle ? NUMBER_KINDS "?![={" : "");
	form = read_until(r, "={");
	t->kind = *form;
	t->offset = *form ? strtoul(form + 1, NULL, 10) : 0;

	if (skip(r, '='))
		t->value = read_fixed(r, t->kind);
	else if (skip(r, '{'))
		t->value = read_table(r, given);
	else
		t->is_given = skip(r, '\0');
	return t->node || !phandle;
}

static bool to_number(const char *value, unsigned long long *number)
{
	char *end;

	*number = strtoull(value, &end, 0);
	if (!*end)
		return true;

	*number = !strcmp(value, "up") ? 2 : is_one_of(value, "y", "yes", "on", "true", "down");
	return *number || is_one_of(value, "n", "no", "off", "false");
}

static bool switch_fragments(struct node *tree, const char *switches, const char *value)
{
	unsigned long long number;
	bool given = !to_number(value, &number) || number;
	unsigned int index;
	char sign;
	int len;

	for (; sscanf(switches, "%c%u%n", &sign, &index, &len) == 2; switches += len) {
		bool on = sign == '+' || (sign == '=' && given) || (sign == '!' && !given);
		struct node *fragment = node_child(tree, tree_format("fragment@%u", index)), *body;

		if (!fragment)
			fragment = node_child(tree, tree_format("fragment-%u", index));
		if (!fragment)
			return false;

		body = node_child(fragment, on ? "__dormant__" : "__overlay__");
		if (body)
			body->name = on ? "__overlay__" : "__dormant__";
	}
	return !*switches;
}

static void set_number(const struct target *t, unsigned long long number, const struct line *line)
{
	size_t size = 1 << (strchr(NUMBER_KINDS, t->kind) - NUMBER_KINDS);
	int name_len = strcspn(t->node->name, "@");
	bool is_reg = !strcmp(t->name, "reg");
	char *value;

	/* A node with no reg is only renamed. */
	if (is_reg && !t->offset && t->node->name[name_len])
		t->node->name = tree_format("%.*s@%x", name_len, t->node->name, (u32)number);
	if (is_reg && !node_property(t->node, "reg"))
		return;

	value = node_reserve(t->node, t->name, t->offset + size, line)->value + t->offset;
	for (; size--; number >>= 8)
		value[size] = number;
}

static void set_string(const struct target *t, const struct line *line)
{
	const char *value = t->value;
	unsigned long long on;

	if (!strcmp(t->name, "status") && to_number(value, &on) && on <= 1)
		value = on ? "okay" : "disabled";
	else if (!strcmp(t->name, "status") && !strcmp(value, "enable"))
		value = "okay";

	if (strcmp(t->name, "name"))
		node_set(t->node, t->name, value, strlen(value) + 1, line);
	else
		t->node->name = tree_string(value, strlen(value));
}

static bool set_bytes(const struct target *t, const struct line *line)
{
	char *bytes = tree_allocate(strlen(t->value) + 1);
	const char *digits = t->value;
	size_t count = 0;
	int len;

	for (; sscanf(digits, "%2hhx%n", bytes + count, &len) == 1; count++)
		digits += len + strspn(digits + len, ": \t");
	node_set(t->node, t->name, bytes, count, line);
	return !*digits;
}

static bool apply_target(struct node *tree, const struct target *t, const struct line *line)
{
	unsigned long long number;

	if (!t->node)
		return switch_fragments(tree, t->name, t->value);
	if (t->kind == '[')
		return set_bytes(t, line);

	if (!t->kind)
		set_string(t, line);
	else if (!to_number(t->value, &number) || t->offset > MAX_OFFSET)
		return false;
	else if (strchr(NUMBER_KINDS, t->kind))
		set_number(t, number, line);
	else if (!!number == (t->kind == '?'))
		node_set(t->node, t->name, "", 0, line);
	else
		node_unset(t->node, t->name);
	return true;
}

bool parameter_apply(struct node *tree, const struct property *parameter, const char *value,
		     const struct line *line)
{
	struct reader r = { .next = tree_string(parameter->value, parameter->len) };
	struct target t;

	for (r.end = r.next + parameter->len; r.next < r.end; )
		if (!read_target(&r, tree, value, &t) || !t.value || !apply_target(tree, &t, line))
			return false;
	return true;
}

static void record_parameter(struct node *tree, const struct property *parameter)
{
	struct reader r = { .next = parameter->value, .end = parameter->value + parameter->len };
	struct target t;

	while (r.next < r.end && read_target(&r, tree, "", &t)) {
		struct property *p = node_property(t.node, t.name);
		struct setter *setter;

		if (!p || !t.is_given || t.kind != ':')
			continue;
		setter = tree_allocate(sizeof(*setter));
		*setter = (struct setter){
			.next = p->setters, .cell = t.offset / CELL_BYTES,
			.parameter = parameter->name,
		};
		p->setters = setter;
	}
}

void record_parameters(struct node *tree)
{
	for (struct property *p = child_properties(tree, "__overrides__"); p; p = p->next)
		record_parameter(tree, p);
}
