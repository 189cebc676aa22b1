// SPDX-License-Identifier: GPL-2.0-only
/* The I2C protocol of these chips: a control byte, which holds A0, comes before the payload. */
#include <linux/i2c.h>
#include <linux/property.h>

#include "bus.h"

#define CONTROL_COMMANDS	0x00
#define CONTROL_DATA		0x40
/* Only one byte follows, and then another control byte. */
#define CONTROL_CONTINUES	0x80
#define PAIR_BYTES		2
/* This includes the acknowledge bit. */
#define BYTE_BITS		9
/* The driver of a CP2112, a common USB adapter, refuses longer writes but declares no limit. */
#define USB_MAX_BYTES		61

/*
 * With @paired, each byte has a control byte of its own, which doubles the time between them.
 * @failed: a message has failed, so the panel may have been unplugged.
 */
struct i2c_bus {
	struct stlcd_bus bus;
	struct i2c_client *client;
	bool paired;
	bool failed;
	u8 message[STLCD_I2C_MAX_BYTES];
};

size_t stlcd_i2c_max_len(const struct i2c_client *client)
{
	const struct i2c_adapter_quirks *quirks = client->adapter->quirks;

	if (quirks && quirks->max_write_len > 1)
		return min_t(size_t, quirks->max_write_len, STLCD_I2C_MAX_BYTES);
	return client->dev.of_node ? STLCD_I2C_MAX_BYTES : USB_MAX_BYTES;
}
EXPORT_SYMBOL_GPL(stlcd_i2c_max_len);

u32 stlcd_i2c_byte_ns(const struct i2c_client *client)
{
	struct i2c_adapter *adapter = client->adapter;
	u32 hz = 0, half_bit_us = 0;

	/* A multiplexer passes the clock through. */
	while (i2c_parent_is_i2c_adapter(adapter))
		adapter = i2c_parent_is_i2c_adapter(adapter);

	device_property_read_u32(&adapter->dev, "i2c-gpio,delay-us", &half_bit_us);
	if (half_bit_us)
		return BYTE_BITS * 2 * half_bit_us * NSEC_PER_USEC;

	/* Adapters have different defaults. Guessing too fast a clock only costs time. */
	device_property_read_u32(&adapter->dev, "clock-frequency", &hz);
	return BYTE_BITS * max(1UL, NSEC_PER_SEC / (unsigned long)(hz ?: I2C_MAX_FAST_MODE_FREQ));
}
EXPORT_SYMBOL_GPL(stlcd_i2c_byte_ns);

/* The caller has already put @queued bytes of the first message into the buffer. */
static int i2c_bus_send(struct i2c_bus *ib, size_t queued, u8 control, const u8 *bytes, size_t len)
{
	const u8 *limit = ib->message + stlcd_i2c_max_len(ib->client);
	int ret;

	for (; len; queued = 0) {
		u8 *next = ib->message + queued;

		/* The last control byte of a message says that no other follows. */
		for (; ib->paired && len > 1 && next + 2 * PAIR_BYTES <= limit; len--) {
			*next++ = control | CONTROL_CONTINUES;
			*next++ = *bytes++;
		}
		*next++ = control;
		do {
			*next++ = *bytes++;
		} while (--len && !ib->paired && next < limit);

		ret = i2c_master_send(ib->client, ib->message, next - ib->message);
		ib->failed = ret != next - ib->message;
		if (ib->failed)
			return ret < 0 ? ret : -EIO;
	}
	return 0;
}

static int i2c_bus_write(struct stlcd_bus *bus, const struct stlcd_message *m, ktime_t *taken_at)
{
	struct i2c_bus *ib = container_of(bus, struct i2c_bus, bus);

	/* For a single command, a control byte is cheaper than a message of its own. */
	if (m->cmd_len == 1 && m->len && stlcd_i2c_max_len(ib->client) >= 2 * PAIR_BYTES) {
		ib->message[0] = CONTROL_COMMANDS | CONTROL_CONTINUES;
		ib->message[1] = *m->cmd;
		return i2c_bus_send(ib, PAIR_BYTES, CONTROL_DATA, m->data, m->len);
	}
	return i2c_bus_send(ib, 0, CONTROL_COMMANDS, m->cmd, m->cmd_len) ?:
	       i2c_bus_send(ib, 0, CONTROL_DATA, m->data, m->len);
}

/*
 * These chips are never read, since that can hang a Grove board.
 * A control byte alone does nothing, and shows whether the chip is back.
 */
static int i2c_bus_replugged(struct stlcd_bus *bus)
{
	struct i2c_bus *ib = container_of(bus, struct i2c_bus, bus);
	int ret;

	if (!ib->failed)
		return 0;

	ret = i2c_smbus_write_byte(ib->client, CONTROL_COMMANDS);
	ib->failed = ret;
	return ret ?: 1;
}

struct stlcd_bus *devm_stlcd_i2c_bus(struct i2c_client *client, u32 gap_us)
{
	unsigned int gap_bytes = DIV_ROUND_UP(gap_us * NSEC_PER_USEC, stlcd_i2c_byte_ns(client));
	struct i2c_bus *ib;

	if (!i2c_check_functionality(client->adapter, I2C_FUNC_I2C))
		return ERR_PTR(dev_err_probe(&client->dev, -EOPNOTSUPP,
					     "the adapter cannot send plain I2C messages\n"));

	ib = devm_kzalloc(&client->dev, sizeof(*ib), GFP_KERNEL);
	if (!ib)
		return ERR_PTR(-ENOMEM);

	ib->client = client;
	ib->paired = gap_bytes == 2;
	ib->bus.name = "i2c";
	ib->bus.write = i2c_bus_write;
	ib->bus.replugged = i2c_bus_replugged;
	/* The address and the control byte. */
	ib->bus.transfer_cost = 2;
	ib->bus.paced = gap_bytes <= 2;
	/* The address, the control byte and the byte itself. */
	ib->bus.lead_ns = 3 * stlcd_i2c_byte_ns(client);
	ib->bus.resets_itself = true;
	return &ib->bus;
}
