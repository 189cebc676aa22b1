// SPDX-License-Identifier: GPL-2.0-only
#include <linux/device.h>
#include <linux/mod_devicetable.h>
#include <linux/property.h>

#include "property.h"

static bool read_if_present(struct device *dev, const char *name, u32 *value)
{
	return !device_property_present(dev, name) || !device_property_read_u32(dev, name, value);
}

int stlcd_read_range(struct device *dev, const char *name, u32 min, u32 max, u32 *value)
{
	if (read_if_present(dev, name, value) && *value >= min && *value <= max)
		return 0;
	return dev_err_probe(dev, -EINVAL, "%s must be %u to %u\n", name, min, max);
}
EXPORT_SYMBOL_GPL(stlcd_read_range);

int stlcd_read_choice(struct device *dev, const char *name, const u32 *choices, size_t count,
		      u32 *value)
{
	bool readable = read_if_present(dev, name, value);
	char list[48];
	size_t i, len = 0;

	for (i = 0; i < count; i++) {
		if (readable && *value == choices[i])
			return 0;
		len += scnprintf(list + len, sizeof(list) - len, "%s%u",
				 !i ? "" : i < count - 1 ? ", " : " or ", choices[i]);
	}
	return dev_err_probe(dev, -EINVAL, "%s must be %s\n", name, list);
}
EXPORT_SYMBOL_GPL(stlcd_read_choice);

const void *stlcd_match_board(struct device *dev, const char *name)
{
	const struct of_device_id *id = dev->driver->of_match_table;
	const void *board = device_get_match_data(dev);

	for (; !board && id->compatible[0]; id++)
		if (!strcmp(name, id->compatible) || !strcmp(name, strchr(id->compatible, ',') + 1))
			board = id->data;
	return board;
}
EXPORT_SYMBOL_GPL(stlcd_match_board);

int stlcd_get_gpio(struct device *dev, const char *name, bool required, enum gpiod_flags flags,
		   struct gpio_desc **line)
{
	*line = devm_gpiod_get_optional(dev, name, flags);
	if (IS_ERR(*line))
		return dev_err_probe(dev, PTR_ERR(*line), "%s-gpios must name a free line\n", name);
	if (!*line && required)
		return dev_err_probe(dev, -EINVAL, "%s-gpios must name one line\n", name);
	return 0;
}
EXPORT_SYMBOL_GPL(stlcd_get_gpio);

int stlcd_get_gpios(struct device *dev, const char *name, struct gpio_descs **lines)
{
	*lines = devm_gpiod_get_array(dev, name, GPIOD_OUT_LOW);
	if (IS_ERR(*lines))
		return dev_err_probe(dev, PTR_ERR(*lines), "%s-gpios must name free lines\n", name);
	return 0;
}
EXPORT_SYMBOL_GPL(stlcd_get_gpios);
