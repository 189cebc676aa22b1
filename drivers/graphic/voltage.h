/* SPDX-License-Identifier: GPL-2.0-only */
/* The LCD voltage that each contrast gives, and the range that the board is rated for. */
#ifndef STLCD_VOLTAGE_H
#define STLCD_VOLTAGE_H

#include <linux/sysfs.h>

struct stlcd_graphic;

/**
 * struct stlcd_voltage - the LCD voltage, which rises evenly with the contrast
 * @base_uv: the voltage at a contrast of 0
 * @step_uv: what one step of contrast adds; 0 if the voltage is not known
 * @rated_min_mv: the low end of the range in the board's datasheet
 * @rated_max_mv: its high end; 0 if the range is not known
 */
struct stlcd_voltage {
	u32 base_uv;
	u32 step_uv;
	u32 rated_min_mv;
	u32 rated_max_mv;
};

/*
 * Reads the contrast, which may be up to @chip_max, once the panel's voltage is filled in. The
 * voltage never passes @absolute_max_mv. It may pass the rating, since the board may be another
 * one than the device tree says, so that only gives a warning.
 */
int stlcd_voltage_init(struct stlcd_graphic *gfx, u32 chip_max, u32 absolute_max_mv);

extern const struct attribute_group stlcd_voltage_group;

#endif /* STLCD_VOLTAGE_H */
