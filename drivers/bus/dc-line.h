/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef STLCD_DC_LINE_H
#define STLCD_DC_LINE_H

struct gpio_desc;
struct spi_device;

struct gpio_desc *devm_stlcd_dc_line(struct spi_device *spi);

#endif /* STLCD_DC_LINE_H */
