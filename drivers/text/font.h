/* SPDX-License-Identifier: GPL-2.0-only */
/* A 5x8 font, for the characters that a ROM lacks. */
#ifndef STLCD_FONT_H
#define STLCD_FONT_H

#include <linux/bits.h>
#include <linux/types.h>

#define STLCD_GLYPH_ROWS	8
#define STLCD_GLYPH_DOTS	GENMASK(4, 0)

/* A row's leftmost dot is bit 4. */
struct stlcd_glyph {
	u16 ch;
	u8 rows[STLCD_GLYPH_ROWS];
};

/* Sorted by character. */
extern const struct stlcd_glyph stlcd_glyphs[];
extern const unsigned int stlcd_glyph_count;

bool stlcd_font_draw(u32 ch, u8 rows[STLCD_GLYPH_ROWS]);
/* The letter that is @base with the combining @mark, or 0. */
u32 stlcd_compose(u32 base, u32 mark);
/* @ch without its accent or stroke, or 0. */
u32 stlcd_base_letter(u32 ch);

#endif /* STLCD_FONT_H */
