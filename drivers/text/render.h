/* SPDX-License-Identifier: GPL-2.0-only */
/* Turns the screen's characters into codes, and draws glyphs for those that the ROM lacks. */
#ifndef STLCD_RENDER_H
#define STLCD_RENDER_H

#include "screen.h"

/* Codes 8 to 15 show the slots again. */
#define STLCD_FIRST_ROM_CODE	16

/* A shape that the ROM lacks, how many cells want it, and the code that they get. */
struct stlcd_need {
	u16 shape;
	u8 cells;
	u8 code;
};

/**
 * struct stlcd_rendering - a screen as a controller can show it. It begins zeroed.
 * @shapes: what each slot was last drawn for, or 0. The next rendering reads this and @used.
 * @used: bit n: slot n is needed
 * @glyphs: the dots of those slots
 * @stand_ins: for each, a ROM code to show while its dots change; 0 for a program's slot
 * @codes: for each cell of the screen, row by row
 * @needs: scratch
 */
struct stlcd_rendering {
	u32 shapes[STLCD_SLOTS];
	u8 used;
	u8 glyphs[STLCD_SLOTS][STLCD_GLYPH_ROWS];
	u8 stand_ins[STLCD_SLOTS];
	u8 codes[STLCD_MAX_CELLS];
	struct stlcd_need needs[STLCD_MAX_CELLS];
};

/* The result looks the same whatever came before. Only the choice of slots depends on that. */
void stlcd_render(struct stlcd_rendering *out, const struct stlcd_screen *screen);

#endif /* STLCD_RENDER_H */
