/* SPDX-License-Identifier: GPL-2.0-only */
/* How commands and data reach a controller, on any kind of bus. */
#ifndef STLCD_BUS_H
#define STLCD_BUS_H

#include <linux/ktime.h>

struct device;
struct i2c_client;
struct spi_device;
struct stlcd_timing;

#define STLCD_WIRE_MAX_UNITS	2
/* The most data that goes to the bus in one write: all of a DDRAM. */
#define STLCD_WIRE_MAX_RUN	80

/**
 * struct stlcd_message - one write. The buffers need not be DMA-safe.
 * @cmd: sent first, with A0 low
 * @cmd_len: in bytes
 * @data: sent next, with A0 high
 * @len: in bytes
 * @unit: which controller, on a panel that has two
 * @not_before: the controller is busy until then. A slow bus need not look at it.
 * @half: on a 4-bit bus, send only the high nibble of the one command
 */
struct stlcd_message {
	const u8 *cmd;
	size_t cmd_len;
	const u8 *data;
	size_t len;
	unsigned int unit;
	ktime_t not_before;
	bool half;
};

/**
 * struct stlcd_bus - one panel's connection. Its user serialises the calls.
 * @name: shown in sysfs
 * @write: sends a message. A bus that knows when the chip took the last byte sets *@taken_at.
 * @read: sends a message, and then reads data. NULL unless the device tree allows reading,
 *	  since a 5 V board would drive 5 V into the host.
 * @read_status: returns the status byte, or an error. Only for a bus that has @read.
 * @check: tests a bus whose writes can fail without an error; optional
 * @replugged: returns 1 if the board was unplugged or lost power since the last call, 0 if
 *	       not, or an error; optional
 * @idle: puts the lines in their idle state, or all low if the chip has no power; optional
 * @park: prepares the lines for what their GPIO driver does at shutdown; optional
 * @transfer_cost: how long it takes to start a transfer, as a number of bytes
 * @replugged_bytes: the traffic of a call of @replugged. With 0, that call only knows about
 *		     failed writes, so there is no point in polling an idle panel.
 * @lead_ns: how long before a message's @not_before @write may be called
 * @paced: the bus's clock is slow enough that each byte is executed before the next arrives
 * @resets_itself: boards for this bus make their own reset pulse, unless they have the pin
 * @four_bit: it has four data lines
 * @has_second_unit: there are two controllers, each with its own enable line
 * @flag_stuck: a busy flag once failed to clear, so neither controller is polled any more
 * @bytes: commands and data sent so far
 */
struct stlcd_bus {
	const char *name;
	int (*write)(struct stlcd_bus *bus, const struct stlcd_message *m, ktime_t *taken_at);
	int (*read)(struct stlcd_bus *bus, const struct stlcd_message *m, u8 *reply, size_t len);
	int (*read_status)(struct stlcd_bus *bus, unsigned int unit);
	int (*check)(struct stlcd_bus *bus, unsigned int unit);
	int (*replugged)(struct stlcd_bus *bus);
	int (*idle)(struct stlcd_bus *bus, bool powered);
	void (*park)(struct stlcd_bus *bus);
	unsigned int transfer_cost;
	unsigned int replugged_bytes;
	u32 lead_ns;
	bool paced;
	bool resets_itself;
	bool four_bit;
	bool has_second_unit;
	bool flag_stuck;
	u64 bytes;
};

/* For the graphic controllers, which are never busy. */
static inline int stlcd_bus_write(struct stlcd_bus *bus, const u8 *cmd, size_t cmd_len,
				  const u8 *data, size_t len)
{
	ktime_t unused;

	bus->bytes += cmd_len + len;
	return bus->write(bus, &(struct stlcd_message){ cmd, cmd_len, data, len }, &unused);
}

/**
 * struct stlcd_bus_limits - what a controller's interfaces can take
 * @gap_us: on SPI and I2C, the minimum time from one byte to the next, or 0
 * @max_hz: the fastest SPI clock
 * @select_ns: the longest of the SPI chip select's set-up, hold and high times
 * @three_wire: it has a 9-bit SPI mode
 * @nop: a command that does nothing, for padding in that mode
 * @mode_8080: the timing of the 8080 parallel bus
 * @mode_6800: the timing of the 6800 parallel bus
 */
struct stlcd_bus_limits {
	u32 gap_us;
	u32 max_hz;
	u16 select_ns;
	bool three_wire;
	u8 nop;
	const struct stlcd_timing *mode_8080, *mode_6800;
};

/* With its address, a message of this length blocks a shared 100 kHz bus for at most 10 ms. */
#define STLCD_I2C_MAX_BYTES	109

/* The maximum length of a message, and the minimum time that one byte takes. */
size_t stlcd_i2c_max_len(const struct i2c_client *client);
u32 stlcd_i2c_byte_ns(const struct i2c_client *client);

/* If @gap_us is not 0, these set &stlcd_bus.paced when the bus can keep that gap by itself. */
struct stlcd_bus *devm_stlcd_spi_bus(struct spi_device *spi, const struct stlcd_bus_limits *limits);
struct stlcd_bus *devm_stlcd_i2c_bus(struct i2c_client *client, u32 gap_us);
struct stlcd_bus *devm_stlcd_nibble_bus(struct device *dev, u32 gap_us);
struct stlcd_bus *devm_stlcd_parallel_bus(struct device *dev,
					  const struct stlcd_bus_limits *limits);

#endif /* STLCD_BUS_H */
