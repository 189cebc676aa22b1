/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef STLCD_BACKPACK_H
#define STLCD_BACKPACK_H

#include <linux/i2c.h>

/* The names that a user can write to an I2C adapter's new_device. All are PCF8574s. */
extern const struct i2c_device_id stlcd_backpack_ids[];

/* Call this when the GPIO chip of the backpack is there. Its label must be the client's name. */
int devm_stlcd_backpack_add_panel(struct i2c_client *client);

#endif /* STLCD_BACKPACK_H */
