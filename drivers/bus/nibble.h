/* SPDX-License-Identifier: GPL-2.0-only */
/* The HD44780 family's bus on GPIOs: nibbles, enable lines, and waiting for the controller. */
#ifndef STLCD_NIBBLE_H
#define STLCD_NIBBLE_H

#include <linux/gpio/consumer.h>
#include <linux/ktime.h>

#include "bus.h"
#include "port.h"

#define STLCD_WIRE_MAX_ENABLES	2

/**
 * struct stlcd_wire - the connection to one board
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
struct stlcd_wire {
	struct stlcd_bus bus;
	struct device *dev;
	struct stlcd_port port;
	struct gpio_descs *enables;
	unsigned int selected;
	u32 exec_us;
	bool polls;
	ktime_t sent_at[STLCD_WIRE_MAX_ENABLES];
	ktime_t ready_at[STLCD_WIRE_MAX_ENABLES];
};

static inline bool stlcd_wire_is_wide(const struct stlcd_wire *wire)
{
	return wire->port.data->ndescs == 8;
}

int devm_stlcd_wire_init(struct device *dev, struct stlcd_wire *wire);
int stlcd_wire_synchronise(struct stlcd_wire *wire, u8 function_set);
int stlcd_wire_check(struct stlcd_wire *wire);

#endif /* STLCD_NIBBLE_H */
