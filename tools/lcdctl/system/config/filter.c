// SPDX-License-Identifier: GPL-2.0-only
#include "system/config/config.h"

/* The first name that the board's starts with wins. A model also matches its family's filters. */
static const struct {
	const char *name, *filters[3];
} models[] = {
	{ .name = "500", .filters = { "pi5", "pi500" } },
	{ .name = "5", .filters = { "pi5" } },
	{ .name = "400", .filters = { "pi4", "pi400" } },
	{ .name = "4", .filters = { "pi4" } },
	{ .name = "3 Model A", .filters = { "pi3", "pi3+" } },
	{ .name = "3 Model B Plus", .filters = { "pi3", "pi3+" } },
	{ .name = "3", .filters = { "pi3" } },
	{ .name = "2", .filters = { "pi2" } },
	{ .name = "Model", .filters = { "pi1" } },
	{ .name = "Zero 2", .filters = { "pi0", "pi0w", "pi02" } },
	{ .name = "Zero W", .filters = { "pi0", "pi0w" } },
	{ .name = "Zero", .filters = { "pi0" } },
	{ .name = "Compute Module 5", .filters = { "pi5", "cm5" } },
	{ .name = "Compute Module 4S", .filters = { "pi4", "cm4s" } },
	{ .name = "Compute Module 4", .filters = { "pi4", "cm4" } },
	{ .name = "Compute Module 3 Plus", .filters = { "pi3", "pi3+", "cm3+" } },
	{ .name = "Compute Module 3", .filters = { "pi3", "cm3" } },
	{ .name = "Compute Module Rev", .filters = { "pi1", "cm1" } },
};

static const struct {
	const char *prefix;
	enum filter_type type;
} types[] = {
	{ "none", FILTER_NONE }, { "pi", FILTER_MODEL }, { "cm", FILTER_MODEL },
	{ "board-type=", FILTER_BOARD_TYPE }, { "0x", FILTER_SERIAL }, { "edid=", FILTER_EDID },
	{ "gpio", FILTER_GPIO }, { "tryboot", FILTER_TRYBOOT },
	{ "boot", FILTER_EXPRESSION }, { "partition", FILTER_EXPRESSION },
};

void filters_add(struct filters *filters, const char *text)
{
	enum filter_type type = FILTER_UNKNOWN;

	for (size_t i = 0; i < ARRAY_SIZE(types); i++)
		if (!strncasecmp(text, types[i].prefix, strlen(types[i].prefix)))
			type = types[i].type;

	/* [hdmi:N] only says which port the hdmi_ settings are for. */
	if (!strcasecmp(text, "all"))
		*filters = (struct filters){ };
	else if (strncasecmp(text, "hdmi:", strlen("hdmi:")))
		filters->of_type[type] = text;
}

char *filters_text(const struct filters *filters)
{
	char *text = NULL;

	for (enum filter_type type = 0; type < FILTER_TYPES; type++)
		if (filters->of_type[type])
			text = format("%s%s[%s]", text ?: "", text ? " and " : "",
				      filters->of_type[type]);
	return text;
}

/* Returns an index into models[], or the size of that array if the board is unknown. */
static size_t known_model(const char *board)
{
	const char *name = after(board ?: "", "Raspberry Pi ") ?: "";
	size_t model = 0;

	while (model < ARRAY_SIZE(models) && !after(name, models[model].name))
		model++;
	return model;
}

static bool model_matches(const struct situation *situation, const char *filter)
{
	size_t model = known_model(situation->board);

	if (model == ARRAY_SIZE(models))
		model = situation->model;
	for (size_t i = 0; i < ARRAY_SIZE(models[model].filters) && models[model].filters[i]; i++)
		if (!strcasecmp(models[model].filters[i], filter))
			return true;
	return false;
}

/* For example, [gpio4=0] and [gpio4=1] cannot both hold, and neither can two serial numbers. */
static bool exclude_each_other(const char *a, const char *b)
{
	size_t variable = after(a, "0x") ? strlen("0x") : strcspn(a, "=") + 1;

	return !strncasecmp(a, b, variable) && strcasecmp(a, b);
}

static bool undecided_holds(struct situation *situation, const char *filter)
{
	unsigned int i;

	for (i = 0; i < situation->count; i++) {
		bool holds = situation->holding & BIT(i);

		if (!strcasecmp(situation->undecided[i], filter))
			return holds;
		if (holds && exclude_each_other(situation->undecided[i], filter))
			return false;
	}
	if (i == MAX_UNDECIDED) {
		situation->overflowed = true;
		return false;
	}
	situation->undecided[situation->count++] = filter;
	return situation->holding & BIT(i);
}

bool filters_hold(const struct filters *filters, struct situation *situation)
{
	const char *const *of_type = filters->of_type;

	/* [tryboot] is for a trial boot, whose files are there only during an update. */
	if (of_type[FILTER_NONE] || of_type[FILTER_TRYBOOT] || of_type[FILTER_UNKNOWN])
		return false;

	if (of_type[FILTER_MODEL] && !model_matches(situation, of_type[FILTER_MODEL]))
		return false;
	for (enum filter_type type = FILTER_MODEL + 1; type < FILTER_TYPES; type++)
		if (of_type[type] && !undecided_holds(situation, of_type[type]))
			return false;
	return true;
}

/* The undecided filters form a tree of choices, which this walks depth first. */
bool situation_next(struct situation *situation)
{
	unsigned int depth = situation->count;

	situation->count = 0;
	while (depth--) {
		situation->holding ^= BIT(depth);
		if (situation->holding & BIT(depth))
			return true;
	}
	return known_model(situation->board) == ARRAY_SIZE(models) &&
	       ++situation->model < ARRAY_SIZE(models);
}
