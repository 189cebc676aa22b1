// SPDX-License-Identifier: GPL-2.0-only
/* Shows the test pattern, asks what the user sees, and changes the line until it is right. */
#include "device/voltage.h"
#include "drivers/text/rom.h"
#include "drivers/text/utf8.h"
#include "system/setup/setup.h"

#define CONTRAST_STEP		4
/* A blank screen is further from the right contrast than a faint one. */
#define BLANK_CONTRAST_STEP	8
#define SPLIT_COLUMNS		16
#define SLOW_EXEC_US		140
#define USUAL_COLUMNS		16
#define USUAL_ROWS		2
/* Each of the controller's two rows holds this many characters, however few of them show. */
#define RAM_COLUMNS		40

/* Each of the ROMs up to this one has different letters at these codes. */
#define LAST_KNOWN_ROM		STLCD_ROM_CYRILLIC
static const u8 rom_codes[] = { 0xe1, 0xe4 };
static const char *const rom_descriptions[] = {
	[STLCD_ROM_0A] = "an a with two dots, and the Greek letter mu",
	[STLCD_ROM_0B] = "the Greek letters gamma and zeta",
	[STLCD_ROM_A02] = "an a with an accent, and an a with two dots",
	[STLCD_ROM_CYRILLIC] = "two Cyrillic letters",
};

static const struct { int width, height; } ram_size[] = {
	[MONO] = { .width = 132, .height = 64 }, [COLOUR] = { .width = 98, .height = 70 },
};

static const char screw_advice[] =
	"Turn the contrast screw slowly, all the way in both directions, and stop where\n"
	"the text is clear. On a backpack, the screw is usually on a small blue box.";
static const char limit_advice[] =
	"The contrast is at its limit. Check the display's supply voltage, or go back\n"
	"and choose another display from the list.";
static const char backlight_advice[] =
	"Check the backlight's wires and its resistor. On a backpack, check that the\n"
	"jumper at its side is fitted. A board with an RGB backlight needs its own entry\n"
	"in the list, or 'rgb' in its line: see boards.md.";

enum answer {
	RIGHT, BIGGER, NOTHING, BLOCKS, WRONG_LETTERS, OTHER_SYMBOLS, HALF_ROW, MIRRORED, FLIPPED,
	UPSIDE_DOWN, SHIFTED_X, SHIFTED_Y, NEGATIVE, RED_IS_BLUE, OTHER_SIZE, FAINT, DARK,
	NO_BACKLIGHT, ANSWERS
};

/**
 * struct tuning - the state of the questions
 * @line: the line that is being tried
 * @panel: its display
 * @assumes_size: the first line was for a 16x2 only because that is the default
 * @first_mapping: the backpack's pin mapping in the first line
 * @given: how often the user has given each answer before
 * @contrast_step: the last change of contrast, or 0
 * @largest_step: the limit for the next one
 * @before: the state to go back to, or NULL
 */
struct tuning {
	const char *line;
	const struct panel *panel;
	bool assumes_size;
	size_t first_mapping;
	unsigned int given[ANSWERS];
	long contrast_step, largest_step;
	const struct tuning *before;
};

/*
 * A 16x2's pattern looks right on any bigger display. So until the user gives a size, setup loads
 * the line as a 40x2, and fills the part that a 16x2 does not show with # signs.
 */
static bool fills_ram(const struct tuning *t)
{
	return t->assumes_size && !line_find(t->line, "display_width");
}

static char *utf8(const u32 *cells, size_t count)
{
	char *text = allocate(count + 1, STLCD_UTF8_MAX), *end = text;

	while (count--)
		end += stlcd_utf8_encode(*cells++, end);
	return text;
}

static char *rom_sample(enum stlcd_rom rom)
{
	u32 cells[] = { stlcd_rom_char(rom, rom_codes[0]), stlcd_rom_char(rom, rom_codes[1]) };

	return format("%s (%s)", utf8(cells, ARRAY_SIZE(cells)), rom_descriptions[rom]);
}

/* The driver turns these letters back into the codes. Returns false if the ROM is not asked for. */
static bool add_rom_sample(struct field *field, const struct panel *panel)
{
	const char *name = read_attribute(panel->path, "rom");
	int first = field->width - 1 - (int)ARRAY_SIZE(rom_codes);

	for (enum stlcd_rom rom = 0; first > 1 && rom <= LAST_KNOWN_ROM; rom++) {
		if (strcmp(name ?: "", stlcd_rom_names[rom]))
			continue;
		for (size_t i = 0; i < ARRAY_SIZE(rom_codes); i++)
			field_put(field, first + i, 0, stlcd_rom_char(rom, rom_codes[i]));
		printf("In row 1, the symbols before the > are\n%s.\n", rom_sample(rom));
		return true;
	}
	return false;
}

static void offer_for_characters(struct field *field, const struct panel *panel, const char **offer)
{
	putchar('\n');
	if (add_rom_sample(field, panel))
		offer[OTHER_SYMBOLS] = "That, but with other symbols before the >";
	puts("The display should show exactly this:\n");
	for (int y = 0; y < field->height; y++)
		printf("    |%s|\n", utf8(field->cells + y * field->width, field->width));

	offer[BLOCKS] = "Blocks, in one row or in all";
	offer[WRONG_LETTERS] = "Wrong characters";
	offer[HALF_ROW] = "Only half a row";
}

static void offer_for_graphics(const struct panel *panel, const char **offer)
{
	puts("\nThe display should show a frame on all four edges, and an F at the top left.");
	puts(panel->kind == MONO ? "The background is clear." :
	     "The background is black, and the bars R, G and B are red, green and blue.");

	offer[MIRRORED] = "It is mirrored: the F is at the top right";
	offer[FLIPPED] = "It is mirrored: the F is at the bottom left";
	offer[UPSIDE_DOWN] = "It is upside down: the F is at the bottom right";
	offer[SHIFTED_X] = "It is shifted: the left or right edge is missing";
	offer[SHIFTED_Y] = "It is shifted: the top or bottom edge is missing";
	offer[NEGATIVE] = "Light and dark are swapped";
	if (panel->kind == COLOUR)
		offer[RED_IS_BLUE] = "The bar marked R is blue";
}

static struct field fill_ram(const struct field *pattern, const struct panel *panel)
{
	struct field field = panel_field(panel, &(struct style){ });

	for (int y = 0; y < field.height; y++) {
		const u32 *row = pattern->cells + y * pattern->width;

		for (int x = 0; x < field.width; x++)
			field_put(&field, x, y, x < pattern->width ? row[x] : '#');
	}
	return field;
}

/* Returns an answer, or CHOICE_BACK. */
static int show_and_ask(const struct tuning *t)
{
	const struct panel *panel = t->panel;
	const char *offer[ANSWERS] = {
		[RIGHT] = "Exactly that", [NOTHING] = "Nothing",
		[OTHER_SIZE] = "The display has another size", [FAINT] = "It is too faint",
		[DARK] = "It is too dark", [NO_BACKLIGHT] = "The backlight is off",
	};
	struct field field = field_new(panel->kind, fills_ram(t) ? USUAL_COLUMNS : panel->width,
				       panel->height, &(struct style){ });

	draw_test_pattern(&field);
	if (panel->kind == CHARACTER)
		offer_for_characters(&field, panel, offer);
	else
		offer_for_graphics(panel, offer);
	if (fills_ram(t)) {
		field = fill_ram(&field, panel);
		offer[RIGHT] = "Exactly that, with no # signs";
		offer[BIGGER] = "That, and # signs too, as on a 20x4 (LCD2004)";
	}
	show_field(panel, &field, field.height);
	return ask_choice("What do you see?", offer, ANSWERS);
}

/* The functions from here on return the next line to try, which may be the same one. */
static const char *advise(const struct tuning *t, const char *advice)
{
	printf("\n%s\n", advice);
	return t->line;
}

static const char *check_wires(const struct tuning *t)
{
	printf("\nSetup has no other setting to try for that. Press Ctrl-C, switch the Pi off,\n"
	       "and compare each wire with: lcdctl wiring %s\n", t->line);
	return t->line;
}

static const char *change_contrast(struct tuning *t, long step)
{
	const char *path = t->panel->path;
	long now, next;

	if (!has_attribute(t->panel, "contrast"))
		return advise(t, screw_advice);

	/* After going too far, come back in smaller steps. */
	if (step * t->contrast_step < 0)
		t->largest_step = MAX(labs(t->contrast_step) / 2, 1);
	step = MIN(MAX(step, -t->largest_step), t->largest_step);
	t->contrast_step = step;

	now = read_number(path, "contrast");
	/* The user's own line may be above the rating already. */
	next = MIN(MAX(now + step, 0), MAX(max_rated_contrast(t->panel), now));
	if (next != now)
		return line_set(t->line, "contrast", next);
	if (step < 0 || !voltage_rating(t->panel))
		return advise(t, limit_advice);

	printf("\nSetup goes no higher, because %s.\n", voltage_rating(t->panel));
	printf("If your display is another one, go back and choose it from the list. If it is\n"
	       "not there, press Ctrl-C and run: sudo lcdctl setup %s,generic\n", t->line);
	return t->line;
}

/* An earlier answer may have been wrong, so after the last mapping comes the first one again. */
static const char *next_mapping(const struct tuning *t, enum answer answer)
{
	const char *line = backpack_next_mapping(t->line, t->panel);

	if (line && backpack_mapping(line) != t->first_mapping) {
		puts("\nBackpacks are wired in several ways, so setup tries the next one.");
		return line;
	}

	/* A module that runs on 3.3 V is slower, and then misses bytes. */
	if (answer == WRONG_LETTERS && !line_find(t->line, "exec_us"))
		return line_set(line ?: t->line, "exec_us", SLOW_EXEC_US);
	if (!line)
		return check_wires(t);
	puts("\nSetup has tried each way in which backpacks are wired, and returns to the\n"
	     "first. If that fails again, check the display's supply voltage, and the\n"
	     "solder joints between the backpack and the display.");
	return line;
}

/* The screw at either end looks like a wrong mapping, and is far more common. */
static const char *ask_about_screw(const struct tuning *t, enum answer answer)
{
	enum { APPEAR, NONE };
	static const char *const results[] = {
		[APPEAR] = "Characters appear", [NONE] = "No characters appear at any position",
	};

	advise(t, screw_advice);
	if (ask_choice("What happens when you turn it?", results, ARRAY_SIZE(results)) != NONE)
		return t->line;
	return next_mapping(t, answer);
}

static const char *after_nothing(struct tuning *t)
{
	/*
	 * The chip may have no LCD voltage stored. A higher contrast would not help then. This one
	 * is the Tianma's. The Nokia's chip has its own, and its rating is not known.
	 */
	if (t->panel->kind == COLOUR && !t->given[NOTHING] && !line_find(t->line, "vop_mv") &&
	    !line_find(t->line, "nokia1600")) {
		puts("\nThis display shows nothing without its backlight, so check that too.");
		return format("%s,vop_mv=9500,booster=4", line_without(t->line, "contrast"));
	}
	if (t->panel->kind == COLOUR)
		return check_wires(t);
	if (has_attribute(t->panel, "contrast"))
		return change_contrast(t, BLANK_CONTRAST_STEP);
	return ask_about_screw(t, NOTHING);
}

static const char *choose_rom(const struct tuning *t)
{
	const char *samples[STLCD_ROM_ASCII + 1] = { [STLCD_ROM_ASCII] = "None of these" };
	int rom;

	for (rom = 0; rom <= LAST_KNOWN_ROM; rom++)
		samples[rom] = rom_sample(rom);
	rom = ask_choice("Which two symbols do you see?", samples, ARRAY_SIZE(samples));
	if (rom == CHOICE_BACK)
		return t->line;
	return format("%s,rom=%s", line_without(t->line, "rom"), stlcd_rom_names[rom]);
}

static const char *choose_size(const struct tuning *t)
{
	return ask_size(t->line) ?: t->line;
}

/* The LCD is usually at one end of the chip's RAM, or in its middle, so those come first. */
static const char *next_offset(const struct tuning *t, enum answer answer)
{
	bool is_sideways = is_one_of(line_find(t->line, "rotate") ?: "", "rotate=90", "rotate=270");
	bool is_x = (answer == SHIFTED_X) != is_sideways;
	int spare = (is_x ? ram_size[t->panel->kind].width : ram_size[t->panel->kind].height) -
		    (answer == SHIFTED_X ? t->panel->width : t->panel->height);
	int usual[] = { spare, 0, spare / 2 }, try = t->given[answer];
	int offset = try < ARRAY_SIZE(usual) ? usual[try] : try + 1 - ARRAY_SIZE(usual);

	if (!spare || offset > spare)
		return choose_size(t);
	return line_set(t->line, is_x ? "x-offset" : "y-offset", offset);
}

static const char *after_no_backlight(const struct tuning *t)
{
	if (after(t->line, "st7066u-i2c") && !t->given[NO_BACKLIGHT])
		return backpack_other_backlight(t->line);
	return advise(t, backlight_advice);
}

static const char *next_line(struct tuning *t, enum answer answer)
{
	switch (answer) {
	case NOTHING:
		return after_nothing(t);
	case BLOCKS:
		/* Either the chip has understood no command, or the contrast is too high. */
		return has_attribute(t->panel, "contrast") ?
		       change_contrast(t, -CONTRAST_STEP) : ask_about_screw(t, answer);
	case WRONG_LETTERS:
		return next_mapping(t, answer);
	case OTHER_SYMBOLS:
		return choose_rom(t);
	case HALF_ROW:
		return t->panel->width == SPLIT_COLUMNS && t->panel->height == 1 ?
		       line_toggle(t->line, "linear") : choose_size(t);
	case MIRRORED:
		return line_toggle(t->line, "mirror-x");
	case FLIPPED:
		return line_toggle(t->line, "mirror-y");
	case UPSIDE_DOWN:
		return line_toggle(line_toggle(t->line, "mirror-x"), "mirror-y");
	case SHIFTED_X:
	case SHIFTED_Y:
		return next_offset(t, answer);
	case NEGATIVE:
		return line_toggle(t->line, "invert");
	case RED_IS_BLUE:
		return line_toggle(t->line, "bgr");
	case BIGGER:
	case OTHER_SIZE:
		return choose_size(t);
	case FAINT:
		return change_contrast(t, CONTRAST_STEP);
	case DARK:
		return change_contrast(t, -CONTRAST_STEP);
	default:
		return after_no_backlight(t);
	}
}

static bool start(struct tuning *t)
{
	bool loaded = runtime_load(fills_ram(t) ? line_set(t->line, "display_width", RAM_COLUMNS) :
						  t->line);

	t->panel = loaded ? runtime_panel() : NULL;
	return t->panel;
}

static void restart(struct tuning *t)
{
	if (!start(t))
		errx(EXIT_FAILURE, "the display no longer starts, so nothing was changed");
}

static void go_back(struct tuning *t)
{
	*t = *t->before;
	printf("\nGoing back to dtoverlay=%s\n", t->line);
	restart(t);
}

static void go_on(struct tuning *t, enum answer answer)
{
	const struct tuning *before = memcpy(allocate(1, sizeof(*t)), t, sizeof(*t));

	t->line = next_line(t, answer);
	t->given[answer]++;
	if (!strcmp(t->line, before->line))
		return;

	printf("\nTrying dtoverlay=%s\n", t->line);
	if (start(t)) {
		t->before = before;
	} else {
		t->line = before->line;
		restart(t);
	}
}

const char *tune_display(const char *line, const struct panel *panel)
{
	struct tuning t = {
		.line = line,
		.panel = panel,
		.assumes_size = after(line, "st7066u") && panel->width == USUAL_COLUMNS &&
				panel->height == USUAL_ROWS,
		.first_mapping = backpack_mapping(line),
		.largest_step = BLANK_CONTRAST_STEP,
	};
	int answer;

	tolerate_bus_errors();
	if (fills_ram(&t))
		restart(&t);
	while ((answer = show_and_ask(&t)) != RIGHT) {
		if (answer != CHOICE_BACK)
			go_on(&t, answer);
		else if (t.before)
			go_back(&t);
		else
			return NULL;
	}

	if (fills_ram(&t)) {
		t.assumes_size = false;
		restart(&t);
	}
	return t.line;
}
