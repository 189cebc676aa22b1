// SPDX-License-Identifier: GPL-2.0-only
/*
 * What answers on I2C: panels, expanders, an LED driver and a multiplexer. Callers
 * hold sim_lock.
 */
#include "sim.h"

/* With the acknowledge. */
#define BYTE_BITS		9
#define CONTROL_CONTINUES	BIT(7)
#define CONTROL_A0		BIT(6)
#define MUX_ADDRESS		0x70
#define NOBODY			0

static struct {
	u8 address;
	unsigned int bit_ns, bytes;
	bool for_reading, control_next;
	u8 control;
} message;

static u8 mux_channels;

static bool is_spoken_to(const struct sim_panel *p)
{
	return p->wiring.bus == SIM_I2C && p->wiring.addr == message.address && p->powered;
}

static bool hangs_on(const struct sim_panel *p)
{
	return is_spoken_to(p) || sim_expander_has_line(message.address, p->wiring.pin[SIM_A0]);
}

/* A trace has each byte at its beginning, which is @bits ago. */
static void pass_byte(enum sim_event_kind kind, u8 value, unsigned int bits)
{
	struct sim_event event = { .kind = kind, .value = value, .bit_ns = message.bit_ns };
	struct sim_panel *p;

	sim_clock_advance(bits * message.bit_ns);
	list_for_each_entry(p, &sim_panels, node) {
		if (!hangs_on(p))
			continue;
		p->now = sim_now() - bits * message.bit_ns;
		if (is_spoken_to(p))
			sim_trace(p, event);
		p->now = sim_now();
		if (message.for_reading) {
			p->read_bytes += kind != SIM_EV_I2C_STOP;
		} else {
			p->wire_bytes += kind != SIM_EV_I2C_STOP;
			p->bus_ns += bits * message.bit_ns;
		}
	}
}

bool sim_i2c_start(enum sim_i2c_bus bus, u8 address, enum sim_i2c_kind kind, unsigned int bit_ns)
{
	bool reached = !sim_host.mux_channel || (mux_channels & BIT(sim_host.mux_channel - 1));
	bool is_mux = sim_host.mux_channel && address == MUX_ADDRESS;
	bool read = kind == SIM_I2C_READ, answered;
	struct sim_panel *p;

	message.address = bus == sim_host.i2c_bus && (reached || is_mux) ? address : NOBODY;
	message.bit_ns = bit_ns;
	message.bytes = 0;
	message.for_reading = kind != SIM_I2C_WRITE;
	message.control_next = true;
	if (message.address == NOBODY)
		return false;

	pass_byte(SIM_EV_I2C_START, address << 1 | read, 1 + BYTE_BITS);
	answered = is_mux || sim_leds_at(address) || sim_expander_at(address);
	list_for_each_entry(p, &sim_panels, node) {
		if (!is_spoken_to(p))
			continue;
		sim_require(p, !read, "i2c-read");
		p->transfers++;
		answered = true;
	}
	return answered;
}

static void panel_byte(struct sim_panel *p, u8 byte)
{
	if (message.control_next) {
		message.control = byte;
		message.control_next = false;
		sim_require(p, !(byte & ~(CONTROL_CONTINUES | CONTROL_A0)), "bad-control-byte");
	} else {
		sim_panel_write(p, 0, message.control & CONTROL_A0, byte);
		message.control_next = message.control & CONTROL_CONTINUES;
	}
}

void sim_i2c_write(u8 byte)
{
	bool first = !message.bytes++;
	struct sim_panel *p;

	if (message.address == NOBODY)
		return;

	pass_byte(SIM_EV_I2C_BYTE, byte, BYTE_BITS);
	list_for_each_entry(p, &sim_panels, node)
		if (is_spoken_to(p))
			panel_byte(p, byte);

	if (sim_expander_at(message.address))
		sim_expander_write(message.address, byte, first);
	else if (message.address == MUX_ADDRESS)
		mux_channels = byte;
	else if (sim_leds_at(message.address))
		sim_leds_write(byte, first);
}

u8 sim_i2c_read(void)
{
	message.bytes++;
	pass_byte(SIM_EV_I2C_BYTE, 0xff, BYTE_BITS);
	if (sim_expander_at(message.address))
		return sim_expander_read(message.address);
	return message.address == MUX_ADDRESS ? mux_channels : sim_leds_read();
}

void sim_i2c_stop(void)
{
	u64 ns = (u64)(2 + (1 + message.bytes) * BYTE_BITS) * message.bit_ns;
	struct sim_panel *p;

	pass_byte(SIM_EV_I2C_STOP, 0, 1);
	list_for_each_entry(p, &sim_panels, node)
		if (hangs_on(p))
			p->longest_message_ns = max(p->longest_message_ns, ns);
	message.address = NOBODY;
}
