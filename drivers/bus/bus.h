/* SPDX-License-Identifier: GPL-2.0-only */
/* How commands and data reach a controller, whatever the wires. */
#ifndef STLCD_BUS_H
#define STLCD_BUS_H

#include <linux/ktime.h>

struct device;
struct i2c_client;
struct spi_device;
struct stlcd_timing;

/**
 * struct stlcd_bus - one panel's connection. Its user serialises the calls.
 * @name: for people, in sysfs
 * @write: see stlcd_bus_write()
 * @write_nibble: half an instruction, on a bus of four lines; else NULL
 * @read: send @cmd, then read data. NULL unless the device tree opts in, since a
 *	  5 V board would drive 5 V into the host.
 * @read_status: returns that byte, or an error. Only for a bus that has @read.
 * @check: for a bus that can hide a failed write, whether it works now; optional
 * @replugged: 1 if the board has been away or without power since the last call, 0 if not,
 *	       or an error; optional
 * @idle: put the lines at rest, or with no power at the chip all low; optional
 * @park: leave the lines ready for what their own driver does at shutdown; optional
 * @transfer_cost: the time that starting a transfer takes, in bytes
 * @replugged_bytes: what a call of @replugged puts on a healthy bus. If that is nothing, it
 *		     knows only of failed writes, and asking an idle panel is of no use.
 * @lead_ns: how long before @ready_at a write may be called
 * @ready_at: the chip must not get the next write sooner. A slow bus need not look at it.
 * @taken_at: when the chip got the last write, if the bus can tell; else 0
 * @paced: its own clock keeps the bytes as far apart as it was asked to
 * @resets_itself: boards for this bus make their own reset pulse, unless they have the pin
 * @has_second_unit: there are two controllers, each with a strobe of its own
 * @unit: the one to speak to
 * @bytes: commands and data sent so far
 */
struct stlcd_bus {
	const char *name;
	int (*write)(struct stlcd_bus *bus, const u8 *cmd, size_t cmd_len,
		     const u8 *data, size_t len);
	int (*write_nibble)(struct stlcd_bus *bus, u8 nibble);
	int (*read)(struct stlcd_bus *bus, const u8 *cmd, size_t cmd_len, u8 *data, size_t len);
	int (*read_status)(struct stlcd_bus *bus);
	int (*check)(struct stlcd_bus *bus);
	int (*replugged)(struct stlcd_bus *bus);
	int (*idle)(struct stlcd_bus *bus, bool powered);
	void (*park)(struct stlcd_bus *bus);
	unsigned int transfer_cost;
	unsigned int replugged_bytes;
	u32 lead_ns;
	ktime_t ready_at;
	ktime_t taken_at;
	bool paced;
	bool resets_itself;
	bool has_second_unit;
	unsigned int unit;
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
 * struct stlcd_bus_limits - what a controller's interfaces can take
 * @gap_us: on SPI and I2C, the least time from one byte to the next, or 0
 * @max_hz: the fastest SPI clock
 * @select_ns: the longest of the SPI chip select's set-up, hold and high times
 * @three_wire: it has a 9-bit SPI mode
 * @nop: a command that does nothing, for padding in that mode
 * @mode_8080: the timing of that parallel bus
 * @mode_6800: the timing of that one
 */
struct stlcd_bus_limits {
	u32 gap_us;
	u32 max_hz;
	u16 select_ns;
	bool three_wire;
	u8 nop;
	const struct stlcd_timing *mode_8080, *mode_6800;
};

/* The most after the address that holds a shared bus for no more than 10 ms at 100 kHz. */
#define STLCD_I2C_MAX_BYTES	109

/* The longest message, and the least time that a byte of it can take. */
size_t stlcd_i2c_max_len(const struct i2c_client *client);
u32 stlcd_i2c_byte_ns(const struct i2c_client *client);

/* With a @gap_us, the bus is @paced if it can be. */
struct stlcd_bus *devm_stlcd_spi_bus(struct spi_device *spi, const struct stlcd_bus_limits *limits);
struct stlcd_bus *devm_stlcd_i2c_bus(struct i2c_client *client, u32 gap_us);
struct stlcd_bus *devm_stlcd_nibble_bus(struct device *dev, u32 gap_us);
struct stlcd_bus *devm_stlcd_parallel_bus(struct device *dev, const struct stlcd_bus_limits *limits);

#endif /* STLCD_BUS_H */
