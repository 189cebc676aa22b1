// SPDX-License-Identifier: GPL-2.0-only
#include "terminal/orbital.h"
#include "util.h"

#define COMMAND_PREFIX	0xfe
#define FIRST_ROM_CODE	16
#define LAST_OUTPUT	8
#define FIRMWARE	0x10

enum {
	READ_SERIAL = '5', READ_VERSION = '6', READ_TYPE = '7', STARTUP_SCREEN = '@',
	BACKLIGHT_ON = 'B', WRAP_ON = 'C', WRAP_OFF = 'D', BACKLIGHT_OFF = 'F', GO_TO = 'G',
	GO_HOME = 'H', GO_LEFT = 'L', GO_RIGHT = 'M', DEFINE_GLYPH = 'N', CONTRAST = 'P',
	SCROLL_ON = 'Q', SCROLL_OFF = 'R', BLINK_OFF = 'T', OUTPUT_OFF = 'V', OUTPUT_ON = 'W',
	CLEAR = 'X', SAVE_CONTRAST = 0x91, SAVE_BRIGHTNESS = 0x98, BRIGHTNESS = 0x99,
};

/* LCDd always begins with these four commands. */
#define LCDD_GREETING	(CLEAR << 24 | WRAP_ON << 16 | SCROLL_OFF << 8 | BLINK_OFF)

/* Ignored commands are listed too, so that their arguments are not shown as text. */
static const u8 argument_counts[256] = {
	[BACKLIGHT_ON] = 1, [GO_TO] = 2, [DEFINE_GLYPH] = 1 + STLCD_GLYPH_ROWS, [CONTRAST] = 1,
	[OUTPUT_OFF] = 1, [OUTPUT_ON] = 1, [SAVE_CONTRAST] = 1, [SAVE_BRIGHTNESS] = 1,
	[BRIGHTNESS] = 1,
	/* The firmware's own digits and bars, which neither LCDproc nor lcd4linux uses. */
	['#'] = 2, ['o'] = 3, ['='] = 2, ['|'] = 4,
	/* The port, the keypad, a VFD's brightness, and fans. */
	['3'] = 1, ['4'] = 2, ['9'] = 1, ['U'] = 1, ['~'] = 1, ['Y'] = 1,
	[0xc0] = 2, [0xc1] = 1, [0xc3] = 2,
};

/* The largest first: LK404-55, LK204-25, LK402-12, LCD1641, LK202-25, LK162-12 and LCD0821. */
static const struct {
	u8 type, columns, rows;
} models[] = {
	{ 0x0a, 40, 4 }, { 0x09, 20, 4 }, { 0x33, 40, 2 }, { 0x04, 16, 4 }, { 0x08, 20, 2 },
	{ 0x34, 16, 2 }, { 0x01, 8, 2 },
};

/* lcd4linux derives the size from the model. No model has one row, so such a panel reports two. */
static u8 model_type(const struct orbital *o)
{
	size_t i = 0;

	while (i < ARRAY_SIZE(models) - 1 &&
	       (models[i].columns > o->columns || models[i].rows > MAX(o->rows, 2)))
		i++;
	return models[i].type;
}

static void orbital_clear(struct orbital *o)
{
	memset(o->cells, ' ', o->columns * o->rows);
	o->column = 0;
	o->row = 0;
}

struct orbital orbital_new(int columns, int rows)
{
	struct orbital o = {
		columns, rows, allocate(columns, rows), .wraps = true,
		.lit = ORBITAL_UNSET, .brightness = ORBITAL_UNSET, .contrast = ORBITAL_UNSET,
	};

	orbital_clear(&o);
	return o;
}

static void next_row(struct orbital *o)
{
	int kept = (o->rows - 1) * o->columns;

	o->column = 0;
	if (o->row < o->rows - 1 || !o->scrolls) {
		o->row = (o->row + 1) % o->rows;
		return;
	}
	o->row = o->rows - 1;
	memmove(o->cells, o->cells + o->columns, kept);
	memset(o->cells + kept, ' ', o->columns);
}

/* Wrap only when the next character comes: clients fill the last cell with scrolling on. */
static void put_code(struct orbital *o, u8 code)
{
	if (o->row >= o->rows)
		return;
	if (o->column == o->columns && o->wraps)
		next_row(o);
	if (o->column < o->columns)
		o->cells[o->row * o->columns + o->column++] = code;
}

static void take_text(struct orbital *o, u8 byte)
{
	if (byte == '\f')
		orbital_clear(o);
	else if (byte == '\n')
		next_row(o);
	else if (byte == '\r')
		o->column = 0;
	else if (byte != '\b')
		put_code(o, byte < FIRST_ROM_CODE ? byte % STLCD_SLOTS : byte);
	else if (o->column && o->row < o->rows)
		o->cells[o->row * o->columns + --o->column] = ' ';
}

/* Positions count from 1. Text that a client places outside the panel is dropped. */
static void go_to(struct orbital *o, int column, int row)
{
	o->column = MIN(MAX(column, 1), o->columns) - 1;
	o->row = column > o->columns ? o->rows : MAX(row, 1) - 1;
}

static size_t execute(struct orbital *o, u8 code, const u8 *args, u8 *reply)
{
	switch (code) {
	case READ_SERIAL:
		memset(reply, 0, ORBITAL_MAX_REPLY);
		return ORBITAL_MAX_REPLY;
	case READ_VERSION:
	case READ_TYPE:
		*reply = code == READ_TYPE ? model_type(o) : FIRMWARE;
		return 1;
	case CLEAR:
		orbital_clear(o);
		break;
	case GO_HOME:
		go_to(o, 1, 1);
		break;
	case GO_TO:
		go_to(o, args[0], args[1]);
		break;
	case GO_LEFT:
		o->column -= o->column > 0;
		break;
	case GO_RIGHT:
		o->column += o->column < o->columns;
		break;
	case WRAP_ON:
	case WRAP_OFF:
		o->wraps = code == WRAP_ON;
		break;
	case SCROLL_ON:
	case SCROLL_OFF:
		o->scrolls = code == SCROLL_ON;
		break;
	case DEFINE_GLYPH:
		for (int row = 0; row < STLCD_GLYPH_ROWS; row++)
			o->glyphs[args[0] % STLCD_SLOTS][row] = args[1 + row] & STLCD_GLYPH_DOTS;
		break;
	case BACKLIGHT_ON:
		/* The argument is a timeout, but lcd4linux sends a level there, so ignore it. */
		o->lit = true;
		o->brightness = o->brightness ?: ORBITAL_MAX_LEVEL;
		break;
	case BACKLIGHT_OFF:
		o->lit = false;
		break;
	case BRIGHTNESS:
	case SAVE_BRIGHTNESS:
		o->brightness = args[0];
		o->lit = args[0] > 0;
		break;
	case CONTRAST:
	case SAVE_CONTRAST:
		o->contrast = args[0];
		break;
	}
	return 0;
}

/* After its greeting, LCDd never clears the screen or turns wrapping off. Other clients do. */
static void recognise_client(struct orbital *o, u8 code)
{
	o->history = o->history << 8 | code;
	if (o->history == LCDD_GREETING)
		o->is_lcdd = true;
	else if (code == CLEAR || code == WRAP_OFF)
		o->is_lcdd = false;
}

size_t orbital_take(struct orbital *o, u8 byte, u8 reply[ORBITAL_MAX_REPLY])
{
	u8 code = o->command[1];

	/* Models that have only one output take no output number. */
	if (o->taken == 2 && (code == OUTPUT_ON || code == OUTPUT_OFF) && byte > LAST_OUTPUT)
		o->taken = 0;
	if (o->taken == 1 && byte == COMMAND_PREFIX)
		return 0;
	if (!o->taken && byte != COMMAND_PREFIX) {
		o->history = 0;
		take_text(o, byte);
		return 0;
	}

	if (o->taken < sizeof(o->command))
		o->command[o->taken] = byte;
	code = o->command[1];
	if (++o->taken < 2 ||
	    o->taken < 2 + (code == STARTUP_SCREEN ? o->columns * o->rows : argument_counts[code]))
		return 0;

	o->taken = 0;
	recognise_client(o, code);
	return execute(o, code, o->command + 2, reply);
}

static void put_command(FILE *out, u8 code, int first, int second)
{
	u8 bytes[] = { COMMAND_PREFIX, code, first, second };

	fwrite(bytes, 1, 2 + MIN(argument_counts[code], 2), out);
}

static void describe_settings(const struct orbital *o, FILE *out)
{
	if (o->is_lcdd)
		for (int shift = 24; shift >= 0; shift -= 8)
			put_command(out, LCDD_GREETING >> shift, 0, 0);
	put_command(out, o->wraps ? WRAP_ON : WRAP_OFF, 0, 0);
	put_command(out, o->scrolls ? SCROLL_ON : SCROLL_OFF, 0, 0);
	if (o->contrast != ORBITAL_UNSET)
		put_command(out, CONTRAST, o->contrast, 0);
	if (o->brightness != ORBITAL_UNSET)
		put_command(out, BRIGHTNESS, o->brightness, 0);
	if (o->lit != ORBITAL_UNSET)
		put_command(out, o->lit ? BACKLIGHT_ON : BACKLIGHT_OFF, 0, 0);
}

void orbital_describe(const struct orbital *o, FILE *out)
{
	int i;

	describe_settings(o, out);
	for (i = 0; i < STLCD_SLOTS; i++) {
		put_command(out, DEFINE_GLYPH, i, o->glyphs[i][0]);
		fwrite(o->glyphs[i] + 1, 1, STLCD_GLYPH_ROWS - 1, out);
	}

	/* Each cell has its own position, so that a smaller display drops what does not fit. */
	for (i = 0; i < o->columns * o->rows; i++) {
		put_command(out, GO_TO, i % o->columns + 1, i / o->columns + 1);
		putc(o->cells[i], out);
	}

	/* GO_TO cannot reach the place after a full row. */
	put_command(out, GO_TO, MIN(o->column + 1, o->columns), o->row + 1);
	if (o->column == o->columns)
		put_command(out, GO_RIGHT, 0, 0);
	for (i = 0; i < o->taken; i++)
		putc(i < sizeof(o->command) ? o->command[i] : ' ', out);
}
