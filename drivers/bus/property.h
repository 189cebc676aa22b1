/* SPDX-License-Identifier: GPL-2.0-only */
/* Reads properties. An invalid one is logged in one line that gives the valid values. */
#ifndef STLCD_PROPERTY_H
#define STLCD_PROPERTY_H

#include <linux/gpio/consumer.h>
#include <linux/types.h>

/* If the property is absent, these two keep the default in @value, but still check it. */
int stlcd_read_range(struct device *dev, const char *name, u32 min, u32 max, u32 *value);
int stlcd_read_choice(struct device *dev, const char *name, const u32 *choices, size_t count,
		      u32 *value);

/*
 * Finds the match data for this device. A device that was created by hand has only a @name,
 * which is a compatible with or without its vendor. Return: NULL if nothing matches.
 */
const void *stlcd_match_board(struct device *dev, const char *name);

int stlcd_get_gpio(struct device *dev, const char *name, bool required, enum gpiod_flags flags,
		   struct gpio_desc **line);
int stlcd_get_gpios(struct device *dev, const char *name, struct gpio_descs **lines);

#endif /* STLCD_PROPERTY_H */
