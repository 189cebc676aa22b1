/* SPDX-License-Identifier: GPL-2.0-only */
/* Finds the closest replacement for a character that a panel cannot show. */
#ifndef STLCD_SUBSTITUTE_H
#define STLCD_SUBSTITUTE_H

#include "screen.h"

/* What can be shown: the ROM, and @count shapes that have slots. */
struct stlcd_repertoire {
	enum stlcd_rom rom;
	unsigned int count;
	u32 drawn[STLCD_SLOTS];
};

/* @ch is a shape in the repertoire. @loss is 0 for the character itself, and grows from there. */
struct stlcd_substitute {
	u32 ch;
	unsigned int loss;
};

struct stlcd_substitute stlcd_substitute(const struct stlcd_repertoire *repertoire, u32 ch);

#endif /* STLCD_SUBSTITUTE_H */
