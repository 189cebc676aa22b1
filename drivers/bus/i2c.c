// SPDX-License-Identifier: GPL-2.0-only
/* I2C as the ST7567S speaks it: each message begins with a control byte that holds A0. */
#include <linux/i2c.h>

#include "bus.h"

#define CONTROL_COMMANDS	0x00
#define CONTROL_DATA		0x40
/* One page of the ST7567's RAM. */
#define MAX_PAYLOAD_BYTES	132

struct i2c_bus {
	struct stlcd_bus bus;
	struct i2c_client *client;
	size_t max_payload;
	u8 message[1 + MAX_PAYLOAD_BYTES];
};

static int i2c_bus_send(struct i2c_bus *ib, u8 control, const u8 *bytes, size_t len)
{
	while (len) {
		int part = min(len, ib->max_payload), ret;

		ib->message[0] = control;
		memcpy(ib->message + 1, bytes, part);
		ret = i2c_master_send(ib->client, ib->message, 1 + part);
		if (ret != 1 + part)
			return ret < 0 ? ret : -EIO;
		bytes += part;
		len -= part;
	}
	return 0;
}

static int i2c_write(struct stlcd_bus *bus, const u8 *cmd, size_t cmd_len,
		     const u8 *data, size_t len)
{
	struct i2c_bus *ib = container_of(bus, struct i2c_bus, bus);

	return i2c_bus_send(ib, CONTROL_COMMANDS, cmd, cmd_len) ?:
	       i2c_bus_send(ib, CONTROL_DATA, data, len);
}

struct stlcd_bus *devm_stlcd_i2c_bus(struct i2c_client *client)
{
	const struct i2c_adapter_quirks *quirks = client->adapter->quirks;
	struct i2c_bus *ib;

	if (!i2c_check_functionality(client->adapter, I2C_FUNC_I2C))
		return ERR_PTR(dev_err_probe(&client->dev, -EOPNOTSUPP,
					     "the adapter cannot send plain I2C messages\n"));

	ib = devm_kzalloc(&client->dev, sizeof(*ib), GFP_KERNEL);
	if (!ib)
		return ERR_PTR(-ENOMEM);

	ib->client = client;
	ib->max_payload = MAX_PAYLOAD_BYTES;
	if (quirks && quirks->max_write_len > 1)
		ib->max_payload = min_t(size_t, ib->max_payload, quirks->max_write_len - 1);
	ib->bus.name = "i2c";
	ib->bus.write = i2c_write;
	/* The address and the control byte. */
	ib->bus.transfer_cost = 2;
	ib->bus.resets_itself = true;
	return &ib->bus;
}
EXPORT_SYMBOL_GPL(devm_stlcd_i2c_bus);
