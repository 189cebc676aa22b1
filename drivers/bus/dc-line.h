/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef STLCD_DC_LINE_H
#define STLCD_DC_LINE_H

#include <linux/mutex.h>

/**
 * struct stlcd_dc_line - A0 of one or more SPI panels
 * @desc: the line
 * @lock: held from setting the line until the transfer that needs that level has ended
 */
struct stlcd_dc_line {
	struct gpio_desc *desc;
	struct mutex lock;	/* see above */
};

struct stlcd_dc_line *devm_stlcd_dc_line(struct device *dev);

#endif /* STLCD_DC_LINE_H */
