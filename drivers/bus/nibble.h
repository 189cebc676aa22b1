/* SPDX-License-Identifier: GPL-2.0-only */
/* The ST7066U's bus on GPIOs: nibbles, enable lines, and waiting for the controller. */
#ifndef ST7066U_WIRE_H
#define ST7066U_WIRE_H

#include <linux/gpio/consumer.h>
#include <linux/ktime.h>

#include "../bus/bus.h"
#include "../bus/port.h"
#include "../text/screen.h"

/**
 * struct st7066u_wire - the connection to one module
 * @bus: speaks to controller @selected
 * @dev: for the log
 * @port: the lines that the controllers share
 * @enables: one line for each controller
 * @selected: an index into @enables
 * @exec_us: the time that an ordinary instruction takes
 * @polls: the busy flag may be read, and has never stuck
 * @sent_at: when each controller got its last instruction
 * @ready_at: when each will have finished it
 */
struct st7066u_wire {
	struct stlcd_bus bus;
	struct device *dev;
	struct stlcd_port port;
	struct gpio_descs *enables;
	unsigned int selected;
	u32 exec_us;
	bool polls;
	ktime_t sent_at[ST7066U_MAX_CONTROLLERS];
	ktime_t ready_at[ST7066U_MAX_CONTROLLERS];
};

static inline bool st7066u_wire_is_wide(const struct st7066u_wire *wire)
{
	return wire->port.data->ndescs == 8;
}

int devm_st7066u_wire_init(struct device *dev, struct st7066u_wire *wire);
int st7066u_wire_synchronise(struct st7066u_wire *wire, u8 function_set);
int st7066u_wire_check(struct st7066u_wire *wire);

#endif /* ST7066U_WIRE_H */
