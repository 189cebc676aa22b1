/* SPDX-License-Identifier: GPL-2.0-only */
/* A 5x8 font, for the characters that a ROM lacks. */
#ifndef STLCD_FONT_H
#define STLCD_FONT_H

#include <linux/bits.h>
#include <linux/types.h>

#define STLCD_GLYPH_ROWS	8
#define STLCD_GLYPH_DOTS	GENMASK(4, 0)

#define STLCD_FIRST_BLOCK	0x2580
#define STLCD_LAST_BLOCK	0x259f

static inline bool stlcd_is_block(u32 ch)
{
	return ch >= STLCD_FIRST_BLOCK && ch <= STLCD_LAST_BLOCK;
}

/* A row's leftmost dot is bit 4. */
struct stlcd_glyph {
	u16 ch;
	u8 rows[STLCD_GLYPH_ROWS];
};

/* Sorted by character. */
extern const struct stlcd_glyph stlcd_glyphs[];
extern const unsigned int stlcd_glyph_count;

bool stlcd_font_draw(u32 ch, u8 rows[STLCD_GLYPH_ROWS]);
/* The shape of @ch if the font has it; else with fewer marks; else a question mark. */
u32 stlcd_font_nearest(u32 ch);

#endif /* STLCD_FONT_H */
