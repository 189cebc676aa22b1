/* SPDX-License-Identifier: GPL-2.0-only */
/* A 5x8 font, for the characters that a ROM lacks. */
#ifndef ST7066U_FONT_H
#define ST7066U_FONT_H

#include "../st7066u/commands.h"

/* A row's leftmost dot is bit 4. */
struct st7066u_glyph {
	u16 ch;
	u8 rows[ST7066U_GLYPH_ROWS];
};

/* Sorted by character. */
extern const struct st7066u_glyph st7066u_glyphs[];
extern const unsigned int st7066u_glyph_count;

bool st7066u_font_draw(u32 ch, u8 rows[ST7066U_GLYPH_ROWS]);
/* The letter that is @base with the combining @mark, or 0. */
u32 st7066u_compose(u32 base, u32 mark);
/* @ch without its accent or stroke, or 0. */
u32 st7066u_base_letter(u32 ch);

#endif /* ST7066U_FONT_H */
