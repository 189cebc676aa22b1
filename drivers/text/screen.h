/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The wanted text. Its cells are laid out as a controller's DDRAM is, so that
 * shifting the display has the same effect as on the chip. The shift is done in
 * software, though, since the chip's own would break a split 16x1 in the middle.
 */
#ifndef STLCD_SCREEN_H
#define STLCD_SCREEN_H

#include "charset.h"
#include "font.h"
#include "row.h"

#define STLCD_MAX_ROWS		4
/* A controller has one line of 80 cells or two of 40, and a panel up to two controllers. */
#define STLCD_LINE_CELLS	40
#define STLCD_DDRAM_CELLS	(2 * STLCD_LINE_CELLS)
#define STLCD_MAX_CELLS		(2 * STLCD_DDRAM_CELLS)
/* For glyphs that are not in the ROM. */
#define STLCD_SLOTS		8
#define STLCD_CGRAM_BYTES	(STLCD_SLOTS * STLCD_GLYPH_ROWS)

/* From here on, a private-use character for each slot, so that text can show a program's glyphs. */
#define STLCD_FIRST_SLOT_CHAR	0xe000
/* From here on, one for each of the controller's codes, as the Linux console has for its font. */
#define STLCD_FIRST_CODE_CHAR	0xf000

/**
 * struct stlcd_layout - the size and kind of the display
 * @columns: in characters
 * @rows: in characters
 * @split: one row, whose halves are the controller's two lines
 * @dual: rows 2 and 3 have a controller of their own
 * @large_font: the display has eleven rows of dots
 * @one_font: the controller has no large font
 */
struct stlcd_layout {
	u8 columns;
	u8 rows;
	bool split;
	bool dual;
	bool large_font;
	bool one_font;
};

struct stlcd_mode {
	bool display;
	bool cursor;
	bool blink;
	bool two_lines;
	bool large_font;
};

/**
 * struct stlcd_screen - what the display should show
 * @layout: never changes
 * @rom: which characters the controller has
 * @missing_slots: bit n: the controller has no slot n
 * @raw: bytes are codes for the controller, and are not decoded
 * @mode: as /dev/lcd's escapes left it
 * @banner: the cells hold the boot banner, which the first writer clears
 * @cleared: since the last flush, so the rest of a new screen is likely to follow
 * @shift: cells by which the display is shifted left
 * @cursor: /dev/lcd's position, which may be off the screen
 * @text: the text node's position; @text.newlines are those not yet acted on,
 *	  @text.returned says that the next character starts the row again, and
 *	  @text.begun that it has had a character since the last clear
 * @defined: bit n: a program has defined slot n, in @cgram
 * @cgram: the programs' glyphs
 * @cells: see stlcd_screen_index()
 */
struct stlcd_screen {
	struct stlcd_layout layout;
	enum stlcd_rom rom;
	u8 missing_slots;
	bool raw;
	struct stlcd_mode mode;
	bool banner;
	bool cleared;
	u8 shift;
	struct {
		u8 column;
		u8 row;
	} cursor;
	struct {
		unsigned int column;
		u8 row;
		u8 newlines;
		bool returned;
		bool begun;
	} text;
	u8 defined;
	u8 cgram[STLCD_CGRAM_BYTES];
	u32 cells[STLCD_MAX_CELLS];
};

/* With one controller, rows 2 and 3 are the far ends of its two lines. */
static inline bool stlcd_is_folded(const struct stlcd_layout *layout)
{
	return layout->rows > 2 && !layout->dual;
}

void stlcd_screen_reset(struct stlcd_screen *screen);
void stlcd_screen_clear(struct stlcd_screen *screen);
void stlcd_screen_shift(struct stlcd_screen *screen, bool left);
/* How far the cursor can go in a row: on most panels, past the edge of the screen. */
unsigned int stlcd_screen_reach(const struct stlcd_screen *screen);

/* The cell that shows at @column and @row when the display is shifted by @shift. */
static inline unsigned int stlcd_screen_index(const struct stlcd_screen *screen,
					      unsigned int column, unsigned int row,
					      unsigned int shift)
{
	const struct stlcd_layout *layout = &screen->layout;

	if (layout->rows == 1)
		return (column + shift) % STLCD_DDRAM_CELLS;

	if (stlcd_is_folded(layout)) {
		column += row / 2 * layout->columns;
		row %= 2;
	}
	return row * STLCD_LINE_CELLS + (column + shift) % STLCD_LINE_CELLS;
}

static inline struct stlcd_row stlcd_screen_row(struct stlcd_screen *screen, unsigned int row,
						unsigned int shift)
{
	unsigned int ring = screen->layout.rows == 1 ? STLCD_DDRAM_CELLS : STLCD_LINE_CELLS;
	unsigned int index = stlcd_screen_index(screen, 0, row, shift), first = index % ring;

	return (struct stlcd_row){
		&screen->cells[index - first], ring, first, screen->layout.columns, screen->rom
	};
}

/* Turns a private-use character that stands for a code into that code. */
static inline u32 stlcd_code_cell(u32 ch)
{
	return ch - STLCD_FIRST_CODE_CHAR <= 0xff ? STLCD_RAW | (ch - STLCD_FIRST_CODE_CHAR) : ch;
}

/* With the raw encoding, every byte except a control is a code for the controller. */
static inline u32 stlcd_screen_encode(const struct stlcd_screen *screen, u32 ch)
{
	ch = stlcd_code_cell(ch);
	return screen->raw && ch >= ' ' ? STLCD_RAW | ch : ch;
}

static inline unsigned int stlcd_screen_size(const struct stlcd_screen *screen)
{
	return screen->layout.columns * screen->layout.rows;
}

/* The index of the cell that shows at a screen position, which is counted row by row. */
static inline unsigned int stlcd_screen_index_at(const struct stlcd_screen *screen,
						 unsigned int position)
{
	unsigned int columns = screen->layout.columns;

	return stlcd_screen_index(screen, position % columns, position / columns, screen->shift);
}

#endif /* STLCD_SCREEN_H */
