// SPDX-License-Identifier: GPL-2.0-only
#include "../bus/property.h"
#include "../compat/i2c.h"
#include "../compat/platform.h"
#include "driver.h"
#include "internal.h"

struct stlcd_bus *devm_stlcd_bus(struct device *dev, const struct stlcd_bus_limits *limits)
{
	if (IS_ENABLED(CONFIG_SPI_MASTER) && dev->bus == &spi_bus_type)
		return devm_stlcd_spi_bus(to_spi_device(dev), limits);
	if (IS_ENABLED(CONFIG_I2C) && dev->bus == &i2c_bus_type)
		return devm_stlcd_i2c_bus(to_i2c_client(dev), limits->gap_us);
	return devm_stlcd_parallel_bus(dev, limits);
}
EXPORT_SYMBOL_GPL(devm_stlcd_bus);

static int stlcd_probe(const struct stlcd_driver *driver, struct device *dev, const char *name)
{
	const void *board = stlcd_match_board(dev, name);

	return board ? driver->probe(dev, board) : -ENODEV;
}

#define driver_of(dev, bus)	container_of((dev)->driver, struct stlcd_driver, bus.driver)

static int stlcd_gpio_probe(struct platform_device *pdev)
{
	return stlcd_probe(driver_of(&pdev->dev, gpio), &pdev->dev, pdev->name);
}

static int stlcd_i2c_probe(struct i2c_client *client)
{
	return stlcd_probe(driver_of(&client->dev, i2c), &client->dev, client->name);
}

static int stlcd_spi_probe(struct spi_device *spi)
{
	return stlcd_probe(driver_of(&spi->dev, spi), &spi->dev, spi->modalias);
}

static void stlcd_gpio_shutdown(struct platform_device *pdev)
{
	stlcd_shutdown(&pdev->dev);
}

static void stlcd_i2c_shutdown(struct i2c_client *client)
{
	stlcd_shutdown(&client->dev);
}

static void stlcd_spi_shutdown(struct spi_device *spi)
{
	stlcd_shutdown(&spi->dev);
}

/* A kernel need not have I2C or SPI, since most character panels use neither. */
static int stlcd_register_on(struct stlcd_driver *driver, enum stlcd_bus_type bus)
{
	if (bus == STLCD_GPIO)
		return stlcd_platform_register(&driver->gpio, driver->common.owner);
	if (bus == STLCD_I2C && IS_ENABLED(CONFIG_I2C))
		return i2c_register_driver(driver->common.owner, &driver->i2c);
	if (bus == STLCD_SPI && IS_ENABLED(CONFIG_SPI_MASTER))
		return __spi_register_driver(driver->common.owner, &driver->spi);
	return 0;
}

static void stlcd_unregister_first(struct stlcd_driver *driver, unsigned int count)
{
	while (count--) {
		if (driver->buses[count] == STLCD_GPIO)
			platform_driver_unregister(&driver->gpio);
		else if (driver->buses[count] == STLCD_I2C && IS_ENABLED(CONFIG_I2C))
			i2c_del_driver(&driver->i2c);
		else if (driver->buses[count] == STLCD_SPI && IS_ENABLED(CONFIG_SPI_MASTER))
			spi_unregister_driver(&driver->spi);
	}
}

int stlcd_driver_register(struct stlcd_driver *driver)
{
	unsigned int i;
	int ret;

	driver->common.pm = pm_sleep_ptr(&stlcd_pm_ops);
	driver->gpio.driver = driver->common;
	driver->gpio.probe = stlcd_gpio_probe;
	driver->gpio.shutdown = stlcd_gpio_shutdown;
	driver->i2c.driver = driver->common;
	driver->i2c.STLCD_I2C_PROBE = stlcd_i2c_probe;
	driver->i2c.shutdown = stlcd_i2c_shutdown;
	driver->spi.driver = driver->common;
	driver->spi.probe = stlcd_spi_probe;
	driver->spi.shutdown = stlcd_spi_shutdown;
	driver->spi.id_table = driver->spi_ids;

	for (i = 0; i < ARRAY_SIZE(driver->buses); i++) {
		ret = stlcd_register_on(driver, driver->buses[i]);
		if (ret) {
			stlcd_unregister_first(driver, i);
			return ret;
		}
	}
	return 0;
}
EXPORT_SYMBOL_GPL(stlcd_driver_register);

void stlcd_driver_unregister(struct stlcd_driver *driver)
{
	stlcd_unregister_first(driver, ARRAY_SIZE(driver->buses));
}
EXPORT_SYMBOL_GPL(stlcd_driver_unregister);
