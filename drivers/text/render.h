/* SPDX-License-Identifier: GPL-2.0-only */
/* From the screen's characters to codes, with glyphs drawn for those that the ROM lacks. */
#ifndef STLCD_RENDER_H
#define STLCD_RENDER_H

#include "screen.h"

/**
 * struct stlcd_rendering - a screen as a controller can show it. It begins zeroed.
 * @chars: the character that each slot was last drawn for, or 0. The next rendering reads it.
 * @used: bit n: slot n is needed
 * @glyphs: the dots of those slots
 * @codes: for each cell of the glass, row by row
 */
struct stlcd_rendering {
	u32 chars[STLCD_SLOTS];
	u8 used;
	u8 glyphs[STLCD_SLOTS][STLCD_GLYPH_ROWS];
	u8 codes[STLCD_MAX_CELLS];
};

void stlcd_render(struct stlcd_rendering *out, const struct stlcd_screen *screen);

#endif /* STLCD_RENDER_H */
