// SPDX-License-Identifier: GPL-2.0-only
#include <linux/i2c.h>

#include "../compat/i2c.h"
#include "st7567.h"

static int st7567_i2c_probe(struct i2c_client *client)
{
	return st7567_probe(&client->dev, client->name, devm_stlcd_i2c_bus(client, 0));
}

static void st7567_i2c_shutdown(struct i2c_client *client)
{
	stlcd_shutdown(&client->dev);
}

struct i2c_driver st7567_i2c_driver = {
	.STLCD_I2C_PROBE = st7567_i2c_probe,
	.shutdown = st7567_i2c_shutdown,
	.driver = {
		.name = "st7567-fb",
		.of_match_table = st7567_of_match,
		.dev_groups = st7567_groups,
		.pm = pm_sleep_ptr(&stlcd_pm_ops),
	},
};
