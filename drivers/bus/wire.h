/* SPDX-License-Identifier: GPL-2.0-only */
/* Timing for the HD44780 family, which on any bus accepts no byte while it executes the last. */
#ifndef STLCD_WIRE_H
#define STLCD_WIRE_H

#include <linux/bits.h>
#include <linux/ktime.h>

#include "bus.h"

/* A step is a byte, with this bit if it is data. */
#define STLCD_WIRE_DATA		BIT(8)

/**
 * struct stlcd_wire - the connection to one controller
 * @bus: shared with the other controller, if the panel has two
 * @unit: which of those this is
 * @dev: for the log
 * @exec_us: the time that an ordinary instruction takes
 * @sent_at: when the controller got its last instruction
 * @ready_at: when it will have finished that
 */
struct stlcd_wire {
	struct stlcd_bus *bus;
	unsigned int unit;
	struct device *dev;
	u32 exec_us;
	ktime_t sent_at;
	ktime_t ready_at;
};

int stlcd_wire_synchronise(struct stlcd_wire *wire, u8 function_set);
int stlcd_wire_send(struct stlcd_wire *wire, const u16 *steps, size_t count);
int stlcd_wire_read(struct stlcd_wire *wire, u8 address, u8 *data, size_t len);
int stlcd_wire_read_status(struct stlcd_wire *wire);

static inline int stlcd_wire_check(struct stlcd_wire *wire)
{
	return wire->bus->check ? wire->bus->check(wire->bus, wire->unit) : 0;
}

#endif /* STLCD_WIRE_H */
