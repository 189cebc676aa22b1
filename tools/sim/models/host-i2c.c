// SPDX-License-Identifier: GPL-2.0-only
/* The header's I2C adapters. */
#include <linux/i2c.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>

#include "sim.h"

/* Eight, and an acknowledge. */
#define BYTE_BITS	9

struct host {
	struct i2c_adapter adapter;
	u32 bus;
	u32 bit_ns;
};

/* The devices get all of it at once, each byte at its own time, and the caller then waits. */
static int one_message(const struct host *host, struct i2c_msg *msg, enum sim_i2c_kind kind)
{
	bool read = kind == SIM_I2C_READ, answered, fails;
	unsigned int i, len;
	u64 start, now, held;

	spin_lock_irq(&sim_lock);
	start = ktime_get_ns();
	now = start + (1 + BYTE_BITS) * host->bit_ns;
	held = sim_set_now(now);
	fails = (kind == SIM_I2C_WRITE || !sim_host.spare_reads) && sim_transfer_fails();
	answered = sim_i2c_start(host->bus, msg->addr, kind, host->bit_ns);
	len = !answered ? 0 : fails ? msg->len / 2 : msg->len;
	for (i = 0; i < len; i++) {
		now += BYTE_BITS * host->bit_ns;
		sim_set_now(now);
		if (read)
			msg->buf[i] = sim_i2c_read();
		else
			sim_i2c_write(msg->buf[i]);
	}
	now += host->bit_ns;
	sim_set_now(now);
	sim_i2c_stop();
	sim_set_now(held);
	sim_count_own_time(start);
	spin_unlock_irq(&sim_lock);

	sim_wait_until(now);
	if (!answered)
		return -ENXIO;
	return fails ? -EIO : 0;
}

static int adapter_xfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	bool reads = msgs[count - 1].flags & I2C_M_RD;
	int i, ret;

	for (i = 0; i < count; i++) {
		ret = one_message(container_of(adapter, struct host, adapter), &msgs[i],
				  msgs[i].flags & I2C_M_RD ? SIM_I2C_READ :
				  reads ? SIM_I2C_REGISTER_TO_READ : SIM_I2C_WRITE);
		if (ret)
			return ret;
	}
	return count;
}

static u32 adapter_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm adapter_algorithm = {
	.master_xfer = adapter_xfer,
	.functionality = adapter_functionality,
};

static int adapter_probe(struct platform_device *pdev)
{
	struct host *host = devm_kzalloc(&pdev->dev, sizeof(*host), GFP_KERNEL);
	struct i2c_adapter *adapter = &host->adapter;
	u32 hz = I2C_MAX_STANDARD_MODE_FREQ;

	if (!host)
		return -ENOMEM;

	device_property_read_u32(&pdev->dev, "lcdsim,bus", &host->bus);
	device_property_read_u32(&pdev->dev, "clock-frequency", &hz);
	host->bit_ns = NSEC_PER_SEC / hz;

	strscpy(adapter->name, "lcdsim", sizeof(adapter->name));
	adapter->owner = THIS_MODULE;
	adapter->algo = &adapter_algorithm;
	adapter->dev.parent = &pdev->dev;
	adapter->dev.of_node = pdev->dev.of_node;
	return devm_i2c_add_adapter(&pdev->dev, adapter);
}

static const struct of_device_id adapter_match[] = {
	{ .compatible = "lcdsim-i2c" },
	{ }
};

struct platform_driver sim_i2c_driver = {
	.probe = adapter_probe,
	.driver = { .name = "lcdsim-i2c", .of_match_table = adapter_match },
};
