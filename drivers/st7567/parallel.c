// SPDX-License-Identifier: GPL-2.0-only
#include <linux/platform_device.h>

#include "../bus/port.h"
#include "st7567.h"

/* At 3.0 V. The spec asks for no set-up time. */
static const struct stlcd_timing mode_8080 = { .pulse_ns = 220, .rest_ns = 180 };
static const struct stlcd_timing mode_6800 = { .pulse_ns = 180, .rest_ns = 220 };

static int st7567_parallel_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;

	return st7567_probe(dev, devm_stlcd_parallel_bus(dev, &mode_8080, &mode_6800), true);
}

static void st7567_parallel_shutdown(struct platform_device *pdev)
{
	stlcd_shutdown(&pdev->dev, false);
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
