/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066U_H
#define ST7066U_H

#include "../bus/wire.h"
#include "../character/character.h"
#include "image.h"

/* An ST7032's or ST7036's own drive voltage. All 0 for a chip that has none. */
struct st703x_drive {
	u8 bias;
	u8 gain;
	u8 contrast;
};

/* @shadow is what the controller holds. */
struct st7066u_controller {
	struct stlcd_wire wire;
	struct st7066u_image shadow;
};

/**
 * struct st7066u - one panel
 * @character: first, as the core requires
 * @fixed_function: the bits of a function set that depend on the board alone
 * @drive: the drive voltage settings for its supply
 * @booster: it runs on 3.3 V, so it needs the booster to reach the drive voltage
 * @controllers: a 40x4 has two. These and the rest are under the panel's lock.
 * @contrast: the contrast that the controller has now
 * @rendering: the screen as codes and glyphs
 * @wanted: scratch for the flush
 * @steps: scratch for the flush
 */
struct st7066u {
	struct stlcd_character character;
	u8 fixed_function;
	struct st703x_drive drive;
	bool booster;

	struct st7066u_controller controllers[ST7066U_MAX_CONTROLLERS];
	u32 contrast;
	struct stlcd_rendering rendering;
	struct st7066u_image wanted[ST7066U_MAX_CONTROLLERS];
	u16 steps[ST7066U_MAX_STEPS];
};

static inline struct st7066u_controller *controllers_end(struct st7066u *lcd)
{
	return lcd->controllers + 1 + lcd->character.screen.layout.dual;
}

static inline struct st7066u *to_st7066u(struct stlcd_panel *panel)
{
	return container_of(panel, struct st7066u, character.panel);
}

extern const struct stlcd_chip st7066u_chip;

#endif /* ST7066U_H */
