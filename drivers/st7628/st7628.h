/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7628_H
#define ST7628_H

#include "../graphic/graphic.h"
#include "plan.h"
#include "table.h"

/* The rows of the display that partial mode shows, with both ends included. All zeros means off. */
struct st7628_partial {
	u8 on;
	u8 first;
	u8 last;
};

/* The registers that can change while the panel runs. */
struct st7628_settings {
	u8 contrast;
	bool invert;
	bool idle;
	struct st7628_partial partial;
	u8 scroll;
};

/**
 * struct st7628 - one panel. What changes is under the panel's lock.
 * @gfx: first, as the core requires
 * @bgr: the display's subpixels have blue first
 * @may_scroll: the scroll commands may be used. They are unconfirmed on real hardware.
 * @vop_mv: the drive voltage. For this and the next two, 0 keeps the maker's setting.
 * @bias: the denominator of the bias
 * @booster: the booster's factor
 * @table: sent after each reset; it may be empty
 * @idle: the requested setting; written without the lock
 * @partial: the requested setting
 * @known: the next three match the controller
 * @settings: what the registers hold
 * @window: the bounds of the last write to the RAM
 * @shadow: what the RAM holds
 * @wanted: the picture of the last flush, unscrolled
 * @plan: scratch for the flush
 * @payload: scratch for the flush
 */
struct st7628 {
	struct stlcd_graphic gfx;
	bool bgr;
	bool may_scroll;
	u32 vop_mv;
	u32 bias;
	u32 booster;
	struct st7628_table table;

	bool idle;
	struct st7628_partial partial;

	bool known;
	struct st7628_settings settings;
	struct st7628_window window;
	struct st7628_picture shadow;
	struct st7628_picture wanted;
	struct st7628_plan plan;
	__be16 payload[ST7628_ROWS * ST7628_COLUMNS];
};

static inline struct st7628 *to_st7628(struct stlcd_panel *panel)
{
	return container_of(panel, struct st7628, gfx.panel);
}

extern const struct stlcd_chip st7628_chip;
extern const struct stlcd_graphic_chip st7628_graphic_chip;
extern const struct attribute_group *st7628_groups[];

int devm_st7628_read_drive(struct st7628 *lcd);

#endif /* ST7628_H */
