// SPDX-License-Identifier: GPL-2.0-only
/* The header's I2C adapter, with PCF8574 expanders and the ST7567S's I2C input on it. */
#include <linux/i2c.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>

#include "sim.h"

/* Pi OS runs the bus at 100 kHz. A byte is eight bits and an acknowledge. */
#define BIT_NS			10000
#define BYTE_NS			(9 * BIT_NS)
#define FIRST_EXPANDER		0x20
#define LAST_EXPANDER		0x27
#define CONTROL_CONTINUES	BIT(7)
#define CONTROL_A0		BIT(6)

static unsigned int expander_line(u16 addr)
{
	return SIM_EXPANDER_BASE + 8 * (addr - FIRST_EXPANDER);
}

static bool is_expander(u16 addr)
{
	return addr >= FIRST_EXPANDER && addr <= LAST_EXPANDER &&
	       (sim_host.expanders & BIT(addr - FIRST_EXPANDER));
}

/* One that is unplugged comes back with all its pins high. */
void sim_expanders_changed(void)
{
	unsigned int addr, pin;

	for (addr = FIRST_EXPANDER; addr <= LAST_EXPANDER; addr++)
		for (pin = 0; pin < 8 && !is_expander(addr); pin++)
			sim_line_release(expander_line(addr) + pin);
	sim_lines_changed();
}

static void expander_byte(u16 addr, u8 *byte, bool read)
{
	unsigned int pin, line = expander_line(addr);

	sim_clock_advance(BYTE_NS);
	if (read)
		*byte = 0;
	for (pin = 0; pin < 8; pin++) {
		if (read)
			*byte |= sim_line_sample(line + pin) << pin;
		else if (*byte & BIT(pin))
			sim_line_release(line + pin);
		else
			sim_line_drive(line + pin, false);
	}
	sim_lines_changed();
}

static void trace_byte(struct sim_panel *p, enum sim_event_kind kind, u8 value)
{
	sim_trace(p, (struct sim_event){ .kind = kind, .value = value, .bit_ns = BIT_NS });
}

static void panel_message(struct sim_panel *p, const struct i2c_msg *msg, unsigned int len,
			  u64 start)
{
	bool control_next = true;
	u8 control = 0;
	unsigned int i;

	p->now = start;
	trace_byte(p, SIM_EV_I2C_START, i2c_8bit_addr_from_msg(msg));
	p->now += BIT_NS + BYTE_NS;
	for (i = 0; i < len; i++) {
		trace_byte(p, SIM_EV_I2C_BYTE, msg->buf[i]);
		p->now += BYTE_NS;
		if (control_next) {
			control = msg->buf[i];
			control_next = false;
			sim_require(p, !(control & ~(CONTROL_CONTINUES | CONTROL_A0)),
				    "bad-control-byte");
		} else {
			sim_panel_write(p, 0, control & CONTROL_A0, msg->buf[i]);
			control_next = control & CONTROL_CONTINUES;
		}
	}
	trace_byte(p, SIM_EV_I2C_STOP, 0);
}

static bool hangs_on(const struct sim_panel *p, u16 addr)
{
	if (p->wiring.bus == SIM_I2C)
		return p->wiring.addr == addr && p->powered;
	return is_expander(addr) && p->wiring.pin[SIM_A0] / 8 == expander_line(addr) / 8;
}

void sim_i2c_replay(struct i2c_msg *msg)
{
	struct sim_panel *p;
	unsigned int i;

	list_for_each_entry(p, &sim_panels, node)
		if (p->wiring.bus == SIM_I2C && hangs_on(p, msg->addr))
			panel_message(p, msg, msg->len, sim_now());
	for (i = 0; is_expander(msg->addr) && i < msg->len; i++)
		expander_byte(msg->addr, &msg->buf[i], false);
}

static int one_message(struct i2c_msg *msg)
{
	u64 start = ktime_get_ns(), duration;
	bool read = msg->flags & I2C_M_RD;
	bool expander, answered, fails;
	struct sim_panel *p;
	unsigned int i, len;

	spin_lock_irq(&sim_lock);
	expander = is_expander(msg->addr);
	answered = expander;
	fails = sim_transfer_fails();
	len = fails ? msg->len / 2 : msg->len;
	duration = 2 * BIT_NS + (u64)(len + 1) * BYTE_NS;
	list_for_each_entry(p, &sim_panels, node) {
		if (!hangs_on(p, msg->addr))
			continue;
		p->wire_bytes += len + 1;
		p->bus_ns += duration;
		if (!expander && !read) {
			p->transfers++;
			panel_message(p, msg, len, start);
			answered = true;
		}
	}
	spin_unlock_irq(&sim_lock);

	/* An expander's pins change as each byte is acknowledged. */
	for (i = 0; expander && i < len; i++) {
		sim_wait_until(start + BIT_NS + (u64)(i + 2) * BYTE_NS);
		spin_lock_irq(&sim_lock);
		expander_byte(msg->addr, &msg->buf[i], read);
		spin_unlock_irq(&sim_lock);
	}
	sim_wait_until(start + duration);

	if (!answered)
		return -ENXIO;
	return fails ? -EIO : 0;
}

static int adapter_xfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	int i, ret;

	for (i = 0; i < count; i++) {
		ret = one_message(&msgs[i]);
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
	struct i2c_adapter *adapter;

	adapter = devm_kzalloc(&pdev->dev, sizeof(*adapter), GFP_KERNEL);
	if (!adapter)
		return -ENOMEM;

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
