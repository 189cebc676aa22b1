// SPDX-License-Identifier: GPL-2.0-only
#include <linux/module.h>
#include <linux/spi/spi.h>

#include "st7628.h"

/* The cycle may be 100 ns, but data set-up and hold are 60 ns each. */
static const struct stlcd_spi_limits limits = {
	.max_hz = NSEC_PER_SEC / 120, .select_ns = 65, .three_wire = true, .nop = ST7628_NOP,
};

static int st7628_spi_probe(struct spi_device *spi)
{
	return st7628_probe(&spi->dev, spi->modalias, devm_stlcd_spi_bus(spi, &limits));
}

static void st7628_spi_shutdown(struct spi_device *spi)
{
	stlcd_shutdown(&spi->dev);
}

/* An SPI device's modalias is its compatible without the vendor, so loading needs these. */
#define STLCD_BOARD(board, ...) { .name = board },
static const struct spi_device_id st7628_spi_ids[] = {
#include "boards.h"
	{ }
};
MODULE_DEVICE_TABLE(spi, st7628_spi_ids);

struct spi_driver st7628_spi_driver = {
	.probe = st7628_spi_probe,
	.shutdown = st7628_spi_shutdown,
	.id_table = st7628_spi_ids,
	.driver = {
		.name = "st7628",
		.of_match_table = st7628_of_match,
		.dev_groups = st7628_groups,
		.pm = pm_sleep_ptr(&stlcd_pm_ops),
	},
};
