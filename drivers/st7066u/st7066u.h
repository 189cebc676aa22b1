/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066U_H
#define ST7066U_H

#include <linux/mod_devicetable.h>

#include "../bus/wire.h"
#include "../character/character.h"
#include "image.h"

/* An ST7032's or ST7036's own drive voltage. All 0 for a chip that has none. */
struct st703x_drive {
	u8 bias;
	u8 gain;
	u8 contrast;
};

/**
 * struct st7066u - one panel
 * @character: first, as the core requires
 * @variant: its chip
 * @fixed_function: the bits of a function set that depend on the board alone
 * @drive: for its supply
 * @booster: it runs on 3.3 V, which the drive voltage is above
 * @wire: under the panel's lock, as are the rest
 * @contrast: what the controller holds
 * @rendering: the screen as codes and glyphs
 * @shadow: what each controller holds
 * @wanted: scratch for the flush
 * @steps: scratch for the flush
 */
struct st7066u {
	struct stlcd_character character;
	const struct st7066u_variant *variant;
	u8 fixed_function;
	struct st703x_drive drive;
	bool booster;

	struct stlcd_wire wire;
	u32 contrast;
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
extern const struct of_device_id st7066u_of_match[];

extern struct platform_driver st7066u_gpio_driver;
extern struct i2c_driver st7066u_i2c_driver;
extern struct spi_driver st7066u_spi_driver;

/* In two halves, since a bus is made for the board's execution time, in @wire.exec_us. */
struct st7066u *devm_st7066u_alloc(struct device *dev, const char *name);
int devm_st7066u_register(struct st7066u *lcd, struct stlcd_bus *bus);

#endif /* ST7066U_H */
