/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7567_H
#define ST7567_H

#include <linux/mod_devicetable.h>

#include "../graphic/graphic.h"
#include "plan.h"

/* How a board's glass is bonded and driven. */
struct st7567_board {
	u32 bias;
	u32 ratio;
	u32 contrast;
	u32 booster;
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
 * @board: the preset, with the properties applied
 * @dither: wanted; written without a lock
 * @shadow: under the panel's lock, as are the next two
 * @wanted: the picture of the last flush
 * @plan: scratch for the flush
 */
struct st7567 {
	struct stlcd_graphic gfx;
	struct st7567_board board;
	bool dither;

	struct st7567_shadow shadow;
	struct st7567_picture wanted;
	struct st7567_plan plan;
};

static inline struct st7567 *to_st7567(struct stlcd_panel *panel)
{
	return container_of(panel, struct st7567, gfx.panel);
}

extern const struct stlcd_chip st7567_chip;
extern const struct stlcd_graphic_chip st7567_graphic_chip;
extern const struct of_device_id st7567_of_match[];
extern const struct attribute_group *st7567_groups[];

extern struct spi_driver st7567_spi_driver;
extern struct i2c_driver st7567_i2c_driver;
extern struct platform_driver st7567_parallel_driver;

int st7567_probe(struct device *dev, struct stlcd_bus *bus);

#endif /* ST7567_H */
