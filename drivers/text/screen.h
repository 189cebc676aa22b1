/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The wanted text. Its cells are laid out as a controller's DDRAM is, so that
 * shifting the display does what it does on the chip. The shift itself is made
 * here, though: the chip's would tear a split 16x1 apart at the middle.
 */
#ifndef ST7066U_SCREEN_H
#define ST7066U_SCREEN_H

#include "../st7066u/commands.h"
#include "charset.h"

#define ST7066U_MAX_ROWS	4
#define ST7066U_MAX_CONTROLLERS	2
#define ST7066U_MAX_CELLS	(ST7066U_MAX_CONTROLLERS * ST7066U_DDRAM_CELLS)

/* A cell is a Unicode character or, with this bit, a code for the controller. */
#define ST7066U_RAW		BIT(31)

/**
 * struct st7066u_layout - the glass
 * @columns: in characters
 * @rows: in characters
 * @split: one row, whose halves are the controller's two lines
 * @dual: rows 2 and 3 have a controller of their own
 * @large_font: the glass has eleven rows of dots
 */
struct st7066u_layout {
	u8 columns;
	u8 rows;
	bool split;
	bool dual;
	bool large_font;
};

struct st7066u_mode {
	bool display;
	bool cursor;
	bool blink;
	bool two_lines;
	bool large_font;
};

/**
 * struct st7066u_screen - what should be on the glass
 * @layout: fixed
 * @rom: which characters the controller has
 * @raw: bytes are codes for the controller, and are not decoded
 * @mode: as /dev/lcd's escapes left it
 * @banner: the cells hold a greeting, which the first writer clears
 * @cleared: since the last flush, so the rest of a new screen is likely to follow
 * @shift: cells by which the display is shifted left
 * @cursor: /dev/lcd's position, which may be off the glass
 * @text: the text node's position; @text.newlines are those not yet acted on, and
 *	  @text.returned says that the next character starts the row again
 * @defined: bit n: a program has defined slot n, in @cgram
 * @cgram: the programs' glyphs
 * @cells: see st7066u_screen_index()
 */
struct st7066u_screen {
	struct st7066u_layout layout;
	enum st7066u_rom rom;
	bool raw;
	struct st7066u_mode mode;
	bool banner;
	bool cleared;
	u8 shift;
	struct {
		u8 column;
		u8 row;
	} cursor;
	struct {
		u8 column;
		u8 row;
		u8 newlines;
		bool returned;
	} text;
	u8 defined;
	u8 cgram[ST7066U_CGRAM_BYTES];
	u32 cells[ST7066U_MAX_CELLS];
};

/* Where a cell of the glass is. */
struct st7066u_place {
	u8 controller;
	u8 address;
};

struct st7066u_place st7066u_place(const struct st7066u_layout *layout, unsigned int column,
				   unsigned int row);

void st7066u_screen_reset(struct st7066u_screen *screen);
void st7066u_screen_clear(struct st7066u_screen *screen);
void st7066u_screen_shift(struct st7066u_screen *screen, bool left);
/* How far the cursor can go in a row: on most panels, past the edge of the glass. */
unsigned int st7066u_screen_reach(const struct st7066u_screen *screen);
/* The cell that shows at @column and @row when the display is shifted by @shift. */
unsigned int st7066u_screen_index(const struct st7066u_screen *screen, unsigned int column,
				  unsigned int row, unsigned int shift);
/* Add a character of no width to the one in @cell. Only an accent changes anything. */
void st7066u_screen_combine(const struct st7066u_screen *screen, u32 *cell, u32 mark);
/* A cell as Unicode, or 0 if it has no meaning there. */
u32 st7066u_screen_char(const struct st7066u_screen *screen, u32 cell);

#endif /* ST7066U_SCREEN_H */
