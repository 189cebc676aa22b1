// SPDX-License-Identifier: GPL-2.0-only
#include <linux/platform_device.h>

#include "st7066u.h"

static int st7066u_gpio_probe(struct platform_device *pdev)
{
	struct st7066u *lcd = devm_st7066u_alloc(&pdev->dev, pdev->name);

	if (IS_ERR(lcd))
		return PTR_ERR(lcd);
	return devm_st7066u_register(lcd, devm_stlcd_nibble_bus(&pdev->dev, lcd->wire.exec_us));
}

static void st7066u_gpio_shutdown(struct platform_device *pdev)
{
	stlcd_shutdown(&pdev->dev);
}

struct platform_driver st7066u_gpio_driver = {
	.probe = st7066u_gpio_probe,
	.shutdown = st7066u_gpio_shutdown,
	.driver = {
		.name = "st7066u",
		.of_match_table = st7066u_of_match,
		.dev_groups = stlcd_character_groups,
		.pm = pm_sleep_ptr(&stlcd_pm_ops),
	},
};
