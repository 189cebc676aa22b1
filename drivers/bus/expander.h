/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef STLCD_EXPANDER_H
#define STLCD_EXPANDER_H

#include <linux/types.h>

#define STLCD_EXPANDER_PORT_PINS	8

struct device;
struct gpio_desc;
struct stlcd_expander;

/**
 * struct stlcd_expander_port - eight pins that one byte of a message sets
 * @expander: valid while @dev is bound
 * @dev: the expander's device
 * @index: 1 for an MCP23017's port B, otherwise 0
 * @byte_ns: the minimum time that such a byte takes
 * @read_bytes: how many bytes one read of the chip puts on the bus, including addresses
 */
struct stlcd_expander_port {
	struct stlcd_expander *expander;
	struct device *dev;
	unsigned int index;
	u32 byte_ns;
	unsigned int read_bytes;
};

/* Return: the line's bit in @port, or 0 if it is some other driver's line. */
u8 stlcd_expander_find(const struct gpio_desc *line, struct stlcd_expander_port *port);
/* Sets the pins in @mask to each of the @states in turn. The other pins do not change. */
int stlcd_expander_stream(const struct stlcd_expander_port *port, u8 mask, const u8 *states,
			  size_t count);
/* Makes the next write set the expander up again, which is needed after it has lost power. */
void stlcd_expander_forget(struct stlcd_expander *expander);
/* For &stlcd_bus.replugged. @strobes are pins that the caller leaves low between its streams. */
int stlcd_expander_replugged(const struct stlcd_expander_port *port, u8 strobes);

#endif /* STLCD_EXPANDER_H */
