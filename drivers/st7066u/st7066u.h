/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066U_H
#define ST7066U_H

#include "../bus/nibble.h"
#include "../character/character.h"
#include "image.h"

/**
 * struct st7066u - one panel
 * @character: first, as the core requires
 * @wire: under the panel's lock, as are the rest
 * @rendering: the screen as codes and glyphs
 * @shadow: what each controller holds
 * @wanted: scratch for the flush
 * @steps: scratch for the flush
 */
struct st7066u {
	struct stlcd_character character;

	struct stlcd_wire wire;
	struct stlcd_rendering rendering;
	struct st7066u_image shadow[ST7066U_MAX_CONTROLLERS];
	struct st7066u_image wanted[ST7066U_MAX_CONTROLLERS];
	u16 steps[ST7066U_MAX_STEPS];
};

static inline struct st7066u *to_st7066u(struct stlcd_panel *panel)
{
	return container_of(panel, struct st7066u, character.panel);
}

extern const struct stlcd_chip st7066u_chip;

#endif /* ST7066U_H */
