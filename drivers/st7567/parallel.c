// SPDX-License-Identifier: GPL-2.0-only
#include <linux/platform_device.h>

#include "st7567.h"
#include "timing.h"

static int st7567_parallel_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;

	return st7567_probe(dev, pdev->name,
			    devm_stlcd_parallel_bus(dev, &st7567_8080, &st7567_6800));
}

static void st7567_parallel_shutdown(struct platform_device *pdev)
{
	stlcd_shutdown(&pdev->dev);
}

struct platform_driver st7567_parallel_driver = {
	.probe = st7567_parallel_probe,
	.shutdown = st7567_parallel_shutdown,
	.driver = {
		.name = "st7567-fb",
		.of_match_table = st7567_of_match,
		.dev_groups = st7567_groups,
		.pm = pm_sleep_ptr(&stlcd_pm_ops),
	},
};
