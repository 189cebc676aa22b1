// SPDX-License-Identifier: GPL-2.0-only
/* Prints a display's voltage warning, the Pi's header, and the table of wires. */
#include <ctype.h>
#include <search.h>

#include "system/config/firmware.h"
#include "system/config/line.h"
#include "system/config/wires.h"

#define HEADER_PINS	40
#define TEXT_COLUMNS	79

/* What each physical pin carries, from pin 1 on. */
static const int header[HEADER_PINS] = {
	TO_3V3, TO_5V, 2, TO_5V, 3, TO_GROUND, 4, 14, TO_GROUND, 15,
	17, 18, 27, TO_GROUND, 22, 23, TO_3V3, 24, 10, TO_GROUND,
	9, 25, 11, 8, TO_GROUND, 7, 0, 1, 5, TO_GROUND,
	6, 12, 13, TO_GROUND, 19, 16, 26, 20, TO_GROUND, 21,
};

/* Returns the physical pin that carries @to after @skip others that do, or 0. */
static int nth_position(int to, int skip)
{
	for (int i = 0; i < HEADER_PINS; i++)
		if (header[i] == to && !skip--)
			return i + 1;
	return 0;
}

/* Each wire to a supply gets its own pin if the header has enough. Otherwise all share one. */
static int position_of(const struct wires *wires, const struct wire *wire)
{
	int earlier = 0, count = 0;

	for (const struct wire *each = wires->all; each < wires->all + wires->count; each++) {
		count += each->to == wire->to;
		earlier += each->to == wire->to && each < wire;
	}
	return nth_position(wire->to, nth_position(wire->to, count - 1) ? earlier : 0);
}

static const char *function_name(int to)
{
	static const char *const names[] = {
		[-TO_GROUND] = "ground", [-TO_3V3] = "3.3 V", [-TO_5V] = "5 V", [-NOT_TO_PI] = "-",
	};

	return to < 0 ? names[-to] : tree_format("GPIO %d", to);
}

static void print_row(const char *text)
{
	int len = strlen(text);

	while (len && text[len - 1] == ' ')
		len--;
	printf("%.*s\n", len, text);
}

static void print_paragraph(const char *text)
{
	while (strlen(text) > TEXT_COLUMNS) {
		const char *space = memrchr(text, ' ', TEXT_COLUMNS + 1);
		int len;

		/* A number stays with its unit. */
		if (space && space > text && strchr("0123456789", space[-1]))
			space = memrchr(text, ' ', space - text);
		len = space ? space - text : TEXT_COLUMNS;
		printf("%.*s\n", len, text);
		text += len + !!space;
	}
	puts(text);
}

/* Names the first wire on a physical pin. Returns "" if there is none. */
static const char *mark_at(const struct wires *wires, int position)
{
	const char *first = NULL;
	int count = 0;

	for (size_t i = 0; i < wires->count; i++)
		if (position_of(wires, &wires->all[i]) == position && !count++)
			first = wires->all[i].name;
	return count > 1 ? tree_format("%s and %d more", first, count - 1) : first ?: "";
}

static void print_header(const struct wires *wires)
{
	puts("\nThe Pi's header from above. Pin 1 is at the SD card's end, and the even pins");
	puts("are at the edge of the board. This display uses the pins in [brackets].\n");
	for (int odd = 1; odd < HEADER_PINS; odd += 2) {
		const char *left = mark_at(wires, odd), *right = mark_at(wires, odd + 1);

		print_row(tree_format("%24s  %7s %s %s %-7s  %s",
				      left, function_name(header[odd - 1]),
				      tree_format(*left ? "[%2d]" : " %2d ", odd),
				      tree_format(*right ? "[%2d]" : " %2d ", odd + 1),
				      function_name(header[odd]), right));
	}
}

static void print_table(const struct wires *wires)
{
	puts("\nDisplay's pin           Pi pin  Which is  How");
	for (const struct wire *wire = wires->all; wire < wires->all + wires->count; wire++) {
		const char *number = wire->number ? tree_format("%d", wire->number) : "";
		int position = position_of(wires, wire);

		print_row(tree_format("%2s %-19s  %6s  %-8s  %s", number, wire->name,
				      position ? tree_format("%d", position) : "-",
				      function_name(wire->to), wire->remark));
	}
}

static void check_gpios(const struct wires *wires, const char *model)
{
	for (const struct wire *wire = wires->all; wire < wires->all + wires->count; wire++) {
		/* A Compute Module brings out more pins than the header has. */
		if (wire->to >= HEADER_GPIOS && !strstr(model, "Compute Module"))
			errx(EXIT_FAILURE, "%s is on GPIO %d, which is not on the header. %s",
			     wire->name, wire->to,
			     "Give a GPIO number from 0 to 27, and not a physical pin's number.");
		for (const struct wire *other = wires->all; other < wire; other++)
			if (wire->to >= 0 && wire->to == other->to)
				errx(EXIT_FAILURE, "GPIO %d is used twice: for %s and for %s",
				     wire->to, other->name, wire->name);
	}
}

static void print_display(const struct wires *wires, const struct line *line)
{
	print_paragraph(tree_format("Check the voltages before you connect anything. %s",
				    wires->warning));
	putchar('\n');
	print_paragraph(tree_format("This is the wiring for dtoverlay=%s%s%s", line->name,
				    line->parameters ? "," : "", line->parameters ?: ""));
	puts("Shut the Pi down and unplug it before you change any wire.");
	print_header(wires);
	print_table(wires);
	for (const char *const *each = wires->notes; *each; each++) {
		putchar('\n');
		print_paragraph(*each);
	}
}

static int compare_addresses(const void *a, const void *b)
{
	return (a > b) - (a < b);
}

/* @printed is the set of lines whose displays were printed already. */
static void print_displays(const struct config *config, struct situation *situation, void **printed)
{
	int problems = problem_count();
	struct node *root = config_path() ? firmware_boot(config, situation).tree :
					    firmware_boot_stand_in(config, situation).tree;

	if (problem_count() != problems) {
		fflush(stdout);
		errx(EXIT_FAILURE, "the wiring cannot be shown until that is fixed.%s",
		     config_path() ? "" : " With no config.txt, only SPI0, I2C0 and I2C1 exist.");
	}

	for (const struct node *node = root; node; node = tree_next(node, root)) {
		const struct property *compatible = node_property(node, "compatible");
		struct wires wires;

		if (node_kind(node) == KINDS || line_kind(compatible->line) == KINDS ||
		    tfind(compatible->line, printed, compare_addresses))
			continue;
		wires = wires_of(root, node, compatible->line);
		check_gpios(&wires, situation->board ?: "");
		if (*printed)
			putchar('\n');
		print_display(&wires, compatible->line);
		tsearch(compatible->line, printed, compare_addresses);
	}
}

static bool sets_up_a_bus(const char *overlay)
{
	const char *number = after(overlay, "spi") ?: after(overlay, "i2c") ?: "";

	return isdigit((u8)*number) || is_one_of(overlay, "i2c-gpio", "i2c-mux");
}

/*
 * Of the other overlays, only those that set up a bus can change a display's pins. The rest are
 * dropped, so that their mistakes do not get in the way. Returns the end of the list.
 */
static struct line **drop_unrelated_lines(struct config *config, bool keep_displays)
{
	struct line **link = &config->lines;
	bool keep = false;

	while (*link) {
		struct line *line = *link;

		if (line->directive == DTOVERLAY)
			keep = sets_up_a_bus(line->name) ||
			       (keep_displays && line_kind(line) != KINDS);
		if (keep || line->directive > DTPARAM)
			link = &line->next;
		else
			*link = line->next;
	}
	return link;
}

void wiring_print(const char *line)
{
	struct config config = config_path() ? config_read() : (struct config){ };
	struct situation situation = first_situation();
	struct line **end = drop_unrelated_lines(&config, false);
	void *printed = NULL;

	*end = config_from_text("LINE", format("dtoverlay=%s", line_overlay(line))).lines;
	/* They are added here, since only a line of config.txt is cut after 98 characters. */
	(*end)->parameters = after(strchrnul(line, ','), ",");
	print_displays(&config, &situation, &printed);
}

void wiring_print_config(void)
{
	static const char advice[] = "Give a line, as in 'lcdctl wiring st7066u-i2c'.";
	struct situation situation = first_situation();
	struct config config;
	void *printed = NULL;

	if (!config_path())
		errx(EXIT_FAILURE, "this machine has no config.txt. %s", advice);
	config = config_read();
	drop_unrelated_lines(&config, true);
	do {
		print_displays(&config, &situation, &printed);
		trees_free();
	} while (situation_next(&situation));

	if (!printed)
		errx(EXIT_FAILURE, "%s declares no display for this Pi. %s", config_path(), advice);
}
