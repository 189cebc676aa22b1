/* SPDX-License-Identifier: GPL-2.0-only */
/* How commands and data reach a controller, whatever the wires. */
#ifndef STLCD_BUS_H
#define STLCD_BUS_H

#include <linux/types.h>

struct device;
struct i2c_client;
struct spi_device;
struct stlcd_timing;

/**
 * struct stlcd_bus - one panel's connection. Its user serialises the calls.
 * @name: for people, in sysfs
 * @write: see stlcd_bus_write()
 * @read: send @cmd and read data; or, with no command, read the status. NULL unless
 *	  the device tree opts in, since a 5 V board would drive 5 V into the host.
 * @idle: put the lines at rest, or with no power at the chip all low; optional
 * @park: leave the lines ready for what their own driver does at shutdown; optional
 * @transfer_cost: the time that starting a transfer takes, in bytes
 * @resets_itself: boards for this bus make their own reset pulse, unless they have the pin
 * @bytes: commands and data sent so far
 */
struct stlcd_bus {
	const char *name;
	int (*write)(struct stlcd_bus *bus, const u8 *cmd, size_t cmd_len,
		     const u8 *data, size_t len);
	int (*read)(struct stlcd_bus *bus, const u8 *cmd, size_t cmd_len, u8 *data, size_t len);
	int (*idle)(struct stlcd_bus *bus, bool powered);
	void (*park)(struct stlcd_bus *bus);
	unsigned int transfer_cost;
	bool resets_itself;
	u64 bytes;
};

/* Send @cmd with A0 low, then @data with A0 high. Neither needs to be DMA-safe. */
static inline int stlcd_bus_write(struct stlcd_bus *bus, const u8 *cmd, size_t cmd_len,
				  const u8 *data, size_t len)
{
	bus->bytes += cmd_len + len;
	return bus->write(bus, cmd, cmd_len, data, len);
}

/**
 * struct stlcd_spi_limits - what a controller's serial interface can take
 * @max_hz: the fastest clock
 * @select_ns: the longest of the chip select's set-up, hold and high times
 * @three_wire: it has a 9-bit mode, in which command 0x00 does nothing
 */
struct stlcd_spi_limits {
	u32 max_hz;
	u16 select_ns;
	bool three_wire;
};

struct stlcd_bus *devm_stlcd_spi_bus(struct spi_device *spi, const struct stlcd_spi_limits *limits);
struct stlcd_bus *devm_stlcd_i2c_bus(struct i2c_client *client);
struct stlcd_bus *devm_stlcd_parallel_bus(struct device *dev, const struct stlcd_timing *mode_8080,
					  const struct stlcd_timing *mode_6800);

#endif /* STLCD_BUS_H */
