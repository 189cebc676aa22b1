/* SPDX-License-Identifier: GPL-2.0-only */
/* What charlcd.c offers to charlcd-workarounds.c. */
#ifndef STLCD_CHARLCD_INTERNAL_H
#define STLCD_CHARLCD_INTERNAL_H

#include "../compat/charlcd.h"
#include "character.h"

extern const struct charlcd_ops stlcd_charlcd_ops;

/* Until a panel is connected, text goes to a spare screen with this layout. */
void stlcd_charlcd_init(const struct stlcd_layout *layout);
/* Return: 0, or -EBUSY if another panel is connected. */
int stlcd_charlcd_connect(struct charlcd *core, struct stlcd_character *lcd, bool with_banner);
void stlcd_charlcd_disconnect(void *lcd);
/* From now on, text reaches the panel only if it is to show the shutdown message. */
void stlcd_charlcd_close(void);
void stlcd_charlcd_set_writing(bool writing);
int stlcd_charlcd_sync(void);
/* Carries out "ESC [ L @letter", for the letters +, - and *. */
void stlcd_charlcd_set_backlight(u8 letter);
/* As a terminal does: @part is 0 from the cursor on, 1 up to the cursor, and 2 for everything. */
void stlcd_charlcd_erase(struct charlcd *core, bool all_rows, unsigned int part);

#endif /* STLCD_CHARLCD_INTERNAL_H */
