/* SPDX-License-Identifier: GPL-2.0-only */
/* One driver for a controller on every bus that it can use. */
#ifndef STLCD_DRIVER_H
#define STLCD_DRIVER_H

#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>

#include "../bus/bus.h"

enum stlcd_bus_type { STLCD_NO_BUS, STLCD_GPIO, STLCD_I2C, STLCD_SPI };

/**
 * struct stlcd_driver - a controller's driver. The core fills in the last three members.
 * @common: its name, compatibles and sysfs files
 * @spi_ids: the compatibles without their vendors, which is how SPI devices ask for a module
 * @probe: @board is the data of the device's compatible
 * @buses: panels are probed, and so numbered, in this order
 * @gpio: for panels on GPIO lines
 * @i2c: for panels on I2C
 * @spi: for panels on SPI
 */
struct stlcd_driver {
	struct device_driver common;
	const struct spi_device_id *spi_ids;
	int (*probe)(struct device *dev, const void *board);
	enum stlcd_bus_type buses[STLCD_SPI];
	struct platform_driver gpio;
	struct i2c_driver i2c;
	struct spi_driver spi;
};

int stlcd_driver_register(struct stlcd_driver *driver);
void stlcd_driver_unregister(struct stlcd_driver *driver);
/* Sets up the bus that @dev is on: SPI, I2C, or a parallel bus on GPIOs. */
struct stlcd_bus *devm_stlcd_bus(struct device *dev, const struct stlcd_bus_limits *limits);

#endif /* STLCD_DRIVER_H */
