// SPDX-License-Identifier: GPL-2.0-only
/* Joins a display's signals with its connector. boards.toml explains the tables. */
#include <fnmatch.h>

#include "system/config/wires.h"

/* The higher of the two supplies that an ST7032 or ST7036 can be set up for. */
#define HIGH_SUPPLY_MV	5000

struct pin {
	int number;
	const char *name, *choices;
};

/* @pins and @parts end with an empty entry. */
struct connector {
	const char *name, *warning, *note;
	bool has_shifter;
	const struct pin *pins, *parts;
};

#include "system/connectors.h"

static const struct board {
	const char *name, *line, *note, *connector, *unless;
} boards[] = {
#define BOARD(...) { __VA_ARGS__ },
#include "system/boards.h"
};

static const struct connector *connector_named(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(connectors); i++)
		if (!strcmp(connectors[i].name, name))
			return &connectors[i];
	return NULL;
}

/* In boards.toml, "unless" is a list of shell patterns with | between them. */
static bool is_excluded(const char *parameter, const char *unless)
{
	return !fnmatch(tree_format("@(%s)", unless), parameter, FNM_EXTMATCH);
}

static bool is_turned_on(const char *parameter, const char *wanted)
{
	const char *value = after(parameter, wanted);

	return value && is_one_of(value, "", "=1", "=true", "=y", "=yes", "=on");
}

/* Whether a dtoverlay line, or a dtparam line that continues it, has a parameter that @fits. */
static bool has_parameter(const struct line *line, const char *what,
			  bool (*fits)(const char *parameter, const char *what))
{
	do {
		char *rest = tree_format("%s", line->parameters ?: "");

		while (rest) {
			const char *parameter = strsep(&rest, ",");

			if (*parameter && fits(parameter, what))
				return true;
		}
		line = line->next;
	} while (line && line->directive != DTOVERLAY);
	return false;
}

/* Returns 0 if the line is not for this board. The more parameters agree, the higher the score. */
static int board_score(const struct board *board, const char *overlay, const struct line *line)
{
	char *rest = tree_format("%s", board->line);
	int score;

	if (strcmp(strsep(&rest, ","), overlay) ||
	    has_parameter(line, board->unless, is_excluded))
		return 0;
	for (score = 1; rest; score++) {
		const char *wanted = strsep(&rest, ",");

		if (!has_parameter(line, wanted, is_turned_on))
			return 0;
	}
	return score;
}

static void add_note(struct wires *wires, const char *text)
{
	size_t count = 0;

	while (wires->notes[count])
		count++;
	if (*text && count < MAX_NOTES)
		wires->notes[count] = text;
}

/* Several boards may share a line. They have the same connector, and each adds its note. */
static const struct connector *choose_connector(struct wires *wires, const struct node *panel,
						const struct line *line)
{
	const char *suffix = strstr(line->name, "-parallel");
	const char *overlay = suffix ? tree_string(line->name, suffix - line->name) : line->name;
	const char *name = overlay;
	int best = 1;

	for (size_t i = 0; i < ARRAY_SIZE(boards); i++)
		best = MAX(best, board_score(&boards[i], overlay, line));
	for (size_t i = 0; i < ARRAY_SIZE(boards); i++) {
		if (board_score(&boards[i], overlay, line) == best) {
			name = boards[i].connector;
			add_note(wires, boards[i].note);
		}
	}

	if (node_cell(panel, "sitronix,supply-millivolt") >= HIGH_SUPPLY_MV)
		return connector_named(tree_format("%s-5v", name)) ?: connector_named(name);
	return connector_named(name);
}

static void add_wire(struct wires *wires, struct wire wire)
{
	if (wires->count < MAX_WIRES)
		wires->all[wires->count++] = wire;
}

static void add_signal_wire(struct wires *wires, const struct connector *connector,
			    struct wire wire, struct signal *signal)
{
	signal->has_wire = true;
	wire.to = signal->gpio;
	if (signal->gpio == NOT_TO_PI)
		wire.remark = tree_format("to %s of its bus; see the note", signal->name);
	else if (!*wire.remark && connector->has_shifter)
		wire.remark = "through the level shifter";
	add_wire(wires, wire);
}

static int rail_named(const char *name)
{
	if (!strcmp(name, "ground"))
		return TO_GROUND;
	if (!strcmp(name, "3.3V"))
		return TO_3V3;
	return strcmp(name, "5V") ? NOT_TO_PI : TO_5V;
}

/* Each choice is [SIGNAL?][TARGET][:REMARK]. The first one whose signals exist is taken. */
static void add_pin(struct wires *wires, const struct connector *connector, const struct pin *pin,
		    struct signals *signals)
{
	char *rest = tree_format("%s", pin->choices);

	while (rest) {
		char *remark = strsep(&rest, "|"), *target = strsep(&remark, ":");
		const char *condition = strchr(target, '?') ? strsep(&target, "?") : NULL;
		struct wire wire = { pin->number, pin->name, rail_named(target), remark ?: "" };
		struct signal *signal = signal_named(signals, target);

		if (condition && !signal_named(signals, condition))
			continue;
		if (signal)
			return add_signal_wire(wires, connector, wire, signal);
		if (!*target || wire.to != NOT_TO_PI)
			return add_wire(wires, wire);
	}
}

struct wires wires_of(struct node *root, const struct node *panel, const struct line *line)
{
	struct signals signals = signals_of(root, panel);
	struct wires wires = { };
	const struct connector *connector = choose_connector(&wires, panel, line);
	bool has_unknown_pin = false;

	if (!connector)
		errx(EXIT_FAILURE, "the wiring for the overlay %s is not known", line->name);
	wires.warning = connector->warning;
	add_note(&wires, connector->note);

	for (const struct pin *pin = connector->pins; pin->name; pin++)
		add_pin(&wires, connector, pin, &signals);
	/* A signal that the connector does not list goes by its own name. */
	for (struct signal *signal = signals.all; signal < signals.all + signals.count; signal++) {
		has_unknown_pin |= signal->gpio == NOT_TO_PI;
		if (!signal->has_wire && strcmp(signal->name, "BL"))
			add_signal_wire(&wires, connector,
					(struct wire){ .name = signal->name, .remark = "" },
					signal);
	}
	for (const struct pin *pin = connector->parts; pin->name; pin++)
		add_pin(&wires, connector, pin, &signals);

	/* A module with two controllers does not have the standard 16 pins. */
	for (size_t i = 0; signal_named(&signals, "E2") && i < wires.count; i++)
		wires.all[i].number = 0;

	if (signal_named(&signals, "BL"))
		add_note(&wires, NOTE_TRANSISTOR);
	if (has_unknown_pin)
		add_note(&wires, NOTE_UNKNOWN_BUS);
	if (node_property(panel, "sitronix,read-enable") && connector->has_shifter &&
	    !signal_named(&signals, "SDA"))
		wires.warning = tree_format("%s %s", wires.warning, NOTE_READ);
	return wires;
}
