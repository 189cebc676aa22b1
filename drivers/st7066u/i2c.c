// SPDX-License-Identifier: GPL-2.0-only
/* Chips that speak I2C themselves. They are never read: that can hang a Grove board. */
#include <linux/i2c.h>

#include "../compat/i2c.h"
#include "st7066u.h"

static int st7066u_i2c_probe(struct i2c_client *client)
{
	struct st7066u *lcd = devm_st7066u_alloc(&client->dev, client->name);

	if (IS_ERR(lcd))
		return PTR_ERR(lcd);
	return devm_st7066u_register(lcd, devm_stlcd_i2c_bus(client, lcd->wire.exec_us));
}

static void st7066u_i2c_shutdown(struct i2c_client *client)
{
	stlcd_shutdown(&client->dev);
}

struct i2c_driver st7066u_i2c_driver = {
	.STLCD_I2C_PROBE = st7066u_i2c_probe,
	.shutdown = st7066u_i2c_shutdown,
	.driver = {
		.name = "st7066u",
		.of_match_table = st7066u_of_match,
		.dev_groups = stlcd_character_groups,
		.pm = pm_sleep_ptr(&stlcd_pm_ops),
	},
};
