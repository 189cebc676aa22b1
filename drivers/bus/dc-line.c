// SPDX-License-Identifier: GPL-2.0-only
/*
 * The D/C line, which SPI panels may share. gpiolib does not count the users of a
 * non-exclusive line, so the first panel to be unbound would free it for all of them.
 */
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/slab.h>

#include "dc-line.h"

static LIST_HEAD(dc_lines);
/* Guards the list and the counts. */
static DEFINE_MUTEX(dc_lines_lock);

static void dc_line_put(void *data)
{
	struct stlcd_dc_line *line = data;

	mutex_lock(&dc_lines_lock);
	if (!--line->users) {
		list_del(&line->node);
		gpiod_put(line->desc);
		kfree(line);
	}
	mutex_unlock(&dc_lines_lock);
}

static struct stlcd_dc_line *dc_line_get(struct device *dev,
					 const struct fwnode_reference_args *ref)
{
	struct stlcd_dc_line *line;
	struct gpio_desc *desc;

	/* Some GPIO controllers name a line by its bank and its pin, so compare all the cells. */
	list_for_each_entry(line, &dc_lines, node) {
		if (line->ref.fwnode == ref->fwnode &&
		    !memcmp(line->ref.args, ref->args, ref->nargs * sizeof(*ref->args))) {
			line->users++;
			return line;
		}
	}

	desc = gpiod_get(dev, "dc", GPIOD_OUT_LOW);
	if (IS_ERR(desc))
		return ERR_CAST(desc);

	line = kmalloc(sizeof(*line), GFP_KERNEL);
	if (!line) {
		gpiod_put(desc);
		return ERR_PTR(-ENOMEM);
	}

	*line = (struct stlcd_dc_line){ .desc = desc, .users = 1, .ref = *ref };
	mutex_init(&line->lock);
	list_add(&line->node, &dc_lines);
	return line;
}

struct stlcd_dc_line *devm_stlcd_dc_line(struct device *dev)
{
	struct fwnode_reference_args ref = { };
	struct stlcd_dc_line *line;
	int ret;

	if (fwnode_property_get_reference_args(dev_fwnode(dev), "dc-gpios", "#gpio-cells", 0, 0,
					       &ref))
		return ERR_PTR(dev_err_probe(dev, -EINVAL, "dc-gpios must name one line\n"));

	mutex_lock(&dc_lines_lock);
	line = dc_line_get(dev, &ref);
	mutex_unlock(&dc_lines_lock);
	fwnode_handle_put(ref.fwnode);
	if (IS_ERR(line))
		return ERR_PTR(dev_err_probe(dev, PTR_ERR(line),
					     "dc-gpios must name a free line\n"));

	ret = devm_add_action_or_reset(dev, dc_line_put, line);
	return ret ? ERR_PTR(ret) : line;
}
