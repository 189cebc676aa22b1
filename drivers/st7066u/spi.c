// SPDX-License-Identifier: GPL-2.0-only
#include <linux/module.h>
#include <linux/spi/spi.h>

#include "st7066u.h"

/* What the ST7036's libraries use. The pace that it needs is slower still. */
#define MAX_CLOCK_HZ	1000000
#define SELECT_NS	1000

static int st7066u_spi_probe(struct spi_device *spi)
{
	struct stlcd_spi_limits limits = { .max_hz = MAX_CLOCK_HZ, .select_ns = SELECT_NS };
	struct st7066u *lcd = devm_st7066u_alloc(&spi->dev, spi->modalias);

	if (IS_ERR(lcd))
		return PTR_ERR(lcd);

	limits.gap_us = lcd->wire.exec_us;
	return devm_st7066u_register(lcd, devm_stlcd_spi_bus(spi, &limits));
}

static void st7066u_spi_shutdown(struct spi_device *spi)
{
	stlcd_shutdown(&spi->dev);
}

/* An SPI device's modalias is its compatible without the vendor, so loading needs these. */
#define STLCD_BOARD(board, ...) { .name = board },
static const struct spi_device_id st7066u_spi_ids[] = {
#include "boards.h"
	{ }
};
MODULE_DEVICE_TABLE(spi, st7066u_spi_ids);

struct spi_driver st7066u_spi_driver = {
	.probe = st7066u_spi_probe,
	.shutdown = st7066u_spi_shutdown,
	.id_table = st7066u_spi_ids,
	.driver = {
		.name = "st7066u",
		.of_match_table = st7066u_of_match,
		.dev_groups = stlcd_character_groups,
		.pm = pm_sleep_ptr(&stlcd_pm_ops),
	},
};
