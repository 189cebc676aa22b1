// SPDX-License-Identifier: GPL-2.0-only
#include <linux/module.h>
#include <linux/spi/spi.h>

#include "st7567.h"

/* The slowest of the chips at 3.0 V. The probe refuses 9-bit words for those that lack them. */
static const struct stlcd_spi_limits limits = {
	.max_hz = 10000000, .select_ns = 60, .three_wire = true, .nop = ST7567_NOP,
};

static int st7567_spi_probe(struct spi_device *spi)
{
	return st7567_probe(&spi->dev, spi->modalias, devm_stlcd_spi_bus(spi, &limits));
}

static void st7567_spi_shutdown(struct spi_device *spi)
{
	stlcd_shutdown(&spi->dev);
}

/* An SPI device's modalias is its compatible without the vendor, so loading needs these. */
#define STLCD_BOARD(board, ...) { .name = board },
static const struct spi_device_id st7567_spi_ids[] = {
#include "boards.h"
	{ }
};
MODULE_DEVICE_TABLE(spi, st7567_spi_ids);

struct spi_driver st7567_spi_driver = {
	.probe = st7567_spi_probe,
	.shutdown = st7567_spi_shutdown,
	.id_table = st7567_spi_ids,
	.driver = {
		.name = "st7567-fb",
		.of_match_table = st7567_of_match,
		.dev_groups = st7567_groups,
		.pm = pm_sleep_ptr(&stlcd_pm_ops),
	},
};
