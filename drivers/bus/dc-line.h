/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef STLCD_DC_LINE_H
#define STLCD_DC_LINE_H

#include <linux/mutex.h>
#include <linux/property.h>

/* The A0 line of one or more SPI panels. */
struct stlcd_dc_line {
	struct gpio_desc *desc;
	struct mutex lock;	/* held from setting the line until the end of the transfer */
	struct list_head node;
	unsigned int users;
	struct fwnode_reference_args ref;	/* its fwnode is compared, never dereferenced */
};

struct stlcd_dc_line *devm_stlcd_dc_line(struct device *dev);

#endif /* STLCD_DC_LINE_H */
