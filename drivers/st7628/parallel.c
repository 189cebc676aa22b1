// SPDX-License-Identifier: GPL-2.0-only
#include <linux/platform_device.h>

#include "st7628.h"
#include "timing.h"

static int st7628_parallel_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;

	return st7628_probe(dev, pdev->name,
			    devm_stlcd_parallel_bus(dev, &st7628_8080, &st7628_6800));
}

static void st7628_parallel_shutdown(struct platform_device *pdev)
{
	stlcd_shutdown(&pdev->dev);
}

struct platform_driver st7628_parallel_driver = {
	.probe = st7628_parallel_probe,
	.shutdown = st7628_parallel_shutdown,
	.driver = {
		.name = "st7628",
		.of_match_table = st7628_of_match,
		.dev_groups = st7628_groups,
		.pm = pm_sleep_ptr(&stlcd_pm_ops),
	},
};
