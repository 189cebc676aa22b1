// SPDX-License-Identifier: GPL-2.0-only
/* Turns the edges of a bit-banged I2C bus into messages. Callers hold sim_lock. */
#include "sim.h"

/* The default pins of Pi OS's i2c-gpio overlay. */
#define SDA		23
#define SCL		24
/* Only for the traces and the edge clock. The chips' waits are judged by the guest's time. */
#define NOMINAL_BIT_NS	1000

static struct {
	bool scl, sda;
	bool busy, addressed, reading, grounding;
	unsigned int bits;
	u16 heard;
	u8 reply;
} bus;

static void clock_fell(void)
{
	if (bus.bits == 8 && !bus.addressed) {
		bus.addressed = true;
		bus.reading = bus.heard & 1;
		bus.grounding = sim_i2c_start(SIM_I2C_GPIO, (u8)bus.heard >> 1,
					      bus.reading ? SIM_I2C_READ : SIM_I2C_WRITE,
					      NOMINAL_BIT_NS);
		bus.reply = 0xff;
		bus.busy = bus.grounding;
		return;
	}
	if (bus.bits == 8) {
		bus.grounding = !bus.reading;
		if (!bus.reading)
			sim_i2c_write(bus.heard);
		return;
	}

	if (bus.bits == 9) {
		/* After our own acknowledge of the address, or the host's of a reply. */
		bool wanted = bus.grounding || !(bus.heard & 1);

		bus.reply = bus.reading && wanted ? sim_i2c_read() : 0xff;
		bus.bits = 0;
	}
	bus.grounding = bus.addressed && !(bus.reply << bus.bits & 0x80);
}

/* Such a bus needs its resistors. */
void sim_i2c_gpio_changed(void)
{
	sim_line_pull(SDA, sim_host.i2c_bus == SIM_I2C_GPIO);
	sim_line_pull(SCL, sim_host.i2c_bus == SIM_I2C_GPIO);
}

void sim_i2c_gpio_update(void)
{
	bool scl_was = bus.scl, sda_was = bus.sda;

	if (sim_host.i2c_bus != SIM_I2C_GPIO)
		return;

	bus.scl = sim_levels[SCL];
	bus.sda = sim_levels[SDA];
	if (bus.scl && scl_was && bus.sda != sda_was) {
		if (bus.addressed)
			sim_i2c_stop();
		bus = (typeof(bus)){ .scl = true, .sda = bus.sda, .busy = !bus.sda };
	} else if (bus.busy && bus.scl && !scl_was) {
		bus.heard = bus.heard << 1 | bus.sda;
		bus.bits++;
	} else if (bus.busy && !bus.scl && scl_was) {
		clock_fell();
	}
}

bool sim_i2c_gpio_grounds(unsigned int line)
{
	return line == SDA && bus.grounding;
}
