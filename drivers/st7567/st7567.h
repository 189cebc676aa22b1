/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7567_H
#define ST7567_H

#include "../graphic/graphic.h"
#include "plan.h"

enum st7567_model { ST7567, ST7567A, ST7567S, ST7565R, ST7565P, UC1701, ST7567_MODELS };

/**
 * struct st7567_variant - how a chip of this instruction set differs from the others
 * @name: as the device tree gives it
 * @chip: its operations and delays
 * @max_mv: the highest allowed LCD voltage
 * @max_booster: the highest factor, or 0 if the command must not be sent
 * @step_ms: its supplies start one by one, this far apart; 0 for all at once
 * @three_wire: it has 9-bit SPI
 */
struct st7567_variant {
	const char *name;
	struct stlcd_chip chip;
	u16 max_mv;
	u8 max_booster;
	u8 step_ms;
	bool three_wire;
};

/**
 * struct st7567_board - how a board's LCD is wired to the chip, and how it is driven
 * @model: its chip
 * @width: in dots; 0 for 128
 * @height: in dots; 0 for 64
 * @duty: the denominator of the duty, which pins on the board select; 0 for 65
 * @high_bias: the larger of the two fractions that go with the duty
 * @ratio: the regulator's resistor ratio
 * @contrast: the initial contrast
 * @rated_min_mv: the LCD voltages in its datasheet; both are 0 if unknown
 * @rated_max_mv: see @rated_min_mv
 * @x_offset: the RAM column of the display's first column
 * @width_mm: 0 if unknown
 * @height_mm: 0 if unknown
 * @seg_reversed: the columns are wired to the chip's outputs in reverse order
 * @com_reversed: the rows are wired in reverse order
 */
struct st7567_board {
	enum st7567_model model;
	u32 width;
	u32 height;
	u32 duty;
	bool high_bias;
	u32 ratio;
	u32 contrast;
	u32 rated_min_mv;
	u32 rated_max_mv;
	u32 x_offset;
	u32 width_mm;
	u32 height_mm;
	bool seg_reversed;
	bool com_reversed;
};

/* What the controller holds. A register is -1 while it is unknown. */
struct st7567_shadow {
	struct st7567_picture ram;
	bool ram_known;
	unsigned int start_line;
	int contrast;
	int invert;
};

/**
 * struct st7567 - one panel
 * @gfx: first, as the core requires
 * @variant: its chip
 * @board: the preset, with the properties applied
 * @booster: the booster's factor
 * @dither: the requested setting; written without a lock
 * @shadow: under the panel's lock, as are the rest
 * @wanted: the picture of the last flush
 * @dithered: whether @wanted is dithered
 * @plan: scratch for the flush
 */
struct st7567 {
	struct stlcd_graphic gfx;
	const struct st7567_variant *variant;
	struct st7567_board board;
	u32 booster;
	bool dither;

	struct st7567_shadow shadow;
	struct st7567_picture wanted;
	bool dithered;
	struct st7567_plan plan;
};

static inline struct st7567 *to_st7567(struct stlcd_panel *panel)
{
	return container_of(panel, struct st7567, gfx.panel);
}

extern const struct st7567_variant st7567_variants[ST7567_MODELS];
extern const struct stlcd_graphic_chip st7567_graphic_chip;

#endif /* ST7567_H */
