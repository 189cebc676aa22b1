/* SPDX-License-Identifier: GPL-2.0-only */
/* Joins a base letter and an accent mark into one letter, and splits them again. */
#ifndef STLCD_ACCENTS_H
#define STLCD_ACCENTS_H

#include <linux/types.h>

#define STLCD_MARK_ROWS	2

/**
 * struct stlcd_accent - one mark. If it has no dots, the font has its letters ready-made.
 * @mark: the combining character, or 0
 * @above: its dots, if it stands above the letter
 * @below: its dots, if it stands below
 */
struct stlcd_accent {
	u16 mark;
	u8 above[STLCD_MARK_ROWS];
	u8 below;
};

/* The letter that is @base with the combining @mark, or 0. */
u32 stlcd_compose(u32 base, u32 mark);
/* The last mark of @ch, or NULL. */
const struct stlcd_accent *stlcd_decompose(u32 ch, u32 *base);

/* @ch without its last mark or its stroke, or 0. */
static inline u32 stlcd_base_letter(u32 ch)
{
	u32 base;

	return stlcd_decompose(ch, &base) ? base : 0;
}

#endif /* STLCD_ACCENTS_H */
