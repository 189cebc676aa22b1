// SPDX-License-Identifier: GPL-2.0-only
#include <linux/platform_device.h>

#include "../bus/port.h"
#include "st7628.h"

/* Each fills the 250 ns write cycle, and is long enough for a register read too. */
static const struct stlcd_timing mode_8080 = { .setup_ns = 100, .pulse_ns = 100, .rest_ns = 150 };
static const struct stlcd_timing mode_6800 = { .setup_ns = 70, .pulse_ns = 120, .rest_ns = 130 };

static int st7628_parallel_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;

	return st7628_probe(dev, devm_stlcd_parallel_bus(dev, &mode_8080, &mode_6800));
}

static void st7628_parallel_shutdown(struct platform_device *pdev)
{
	stlcd_shutdown(&pdev->dev, false);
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
