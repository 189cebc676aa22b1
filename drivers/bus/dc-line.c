// SPDX-License-Identifier: GPL-2.0-only
/*
 * The D/C line, which panels on one SPI bus may share. gpiolib's non-exclusive
 * lines are not counted, so the first panel to leave would take it from the rest.
 */
#include <linux/gpio/consumer.h>
#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/spi/spi.h>

#include "dc-line.h"

struct dc_line {
	struct list_head node;
	unsigned int users;
	struct gpio_desc *desc;
	/* Compared, never followed. */
	const struct spi_controller *host;
	const struct fwnode_handle *chip;
	u64 pin;
};

static LIST_HEAD(dc_lines);
/* Guards the list and the counts. */
static DEFINE_MUTEX(dc_lines_lock);

static void dc_line_put(void *data)
{
	struct dc_line *line = data;

	mutex_lock(&dc_lines_lock);
	if (!--line->users) {
		list_del(&line->node);
		gpiod_put(line->desc);
		kfree(line);
	}
	mutex_unlock(&dc_lines_lock);
}

static struct dc_line *dc_line_get(struct spi_device *spi, const struct fwnode_reference_args *ref)
{
	struct gpio_desc *desc;
	struct dc_line *line;

	list_for_each_entry(line, &dc_lines, node) {
		if (line->host == spi->controller && line->chip == ref->fwnode &&
		    line->pin == ref->args[0]) {
			line->users++;
			return line;
		}
	}

	desc = gpiod_get(&spi->dev, "dc", GPIOD_OUT_LOW);
	if (IS_ERR(desc))
		return ERR_CAST(desc);

	line = kmalloc(sizeof(*line), GFP_KERNEL);
	if (!line) {
		gpiod_put(desc);
		return ERR_PTR(-ENOMEM);
	}

	*line = (struct dc_line){
		.users = 1, .desc = desc,
		.host = spi->controller, .chip = ref->fwnode, .pin = ref->args[0],
	};
	list_add(&line->node, &dc_lines);
	return line;
}

struct gpio_desc *devm_stlcd_dc_line(struct spi_device *spi)
{
	struct fwnode_reference_args ref = { };
	struct dc_line *line;
	int ret;

	if (fwnode_property_get_reference_args(dev_fwnode(&spi->dev), "dc-gpios", "#gpio-cells",
					       0, 0, &ref))
		return ERR_PTR(dev_err_probe(&spi->dev, -EINVAL, "dc-gpios must name one line\n"));

	mutex_lock(&dc_lines_lock);
	line = dc_line_get(spi, &ref);
	mutex_unlock(&dc_lines_lock);
	fwnode_handle_put(ref.fwnode);
	if (IS_ERR(line))
		return ERR_PTR(dev_err_probe(&spi->dev, PTR_ERR(line),
					     "dc-gpios must name a free line\n"));

	ret = devm_add_action_or_reset(&spi->dev, dc_line_put, line);
	return ret ? ERR_PTR(ret) : line->desc;
}
