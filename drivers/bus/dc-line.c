// SPDX-License-Identifier: GPL-2.0-only
/*
 * The D/C line, which SPI panels may share. gpiolib's non-exclusive lines are
 * not counted, so the first panel to leave would take it from the rest.
 */
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/list.h>
#include <linux/property.h>
#include <linux/slab.h>

#include "dc-line.h"

struct dc_entry {
	struct stlcd_dc_line line;
	struct list_head node;
	unsigned int users;
	/* Its node is compared, never followed. */
	struct fwnode_reference_args ref;
};

static LIST_HEAD(dc_entries);
/* Guards the list and the counts. */
static DEFINE_MUTEX(dc_entries_lock);

static void dc_entry_put(void *data)
{
	struct dc_entry *entry = data;

	mutex_lock(&dc_entries_lock);
	if (!--entry->users) {
		list_del(&entry->node);
		gpiod_put(entry->line.desc);
		kfree(entry);
	}
	mutex_unlock(&dc_entries_lock);
}

/* Some controllers name a line by its bank and its pin, so one cell does not tell. */
static bool dc_same_line(const struct fwnode_reference_args *a,
			 const struct fwnode_reference_args *b)
{
	return a->fwnode == b->fwnode && !memcmp(a->args, b->args, a->nargs * sizeof(*a->args));
}

static struct dc_entry *dc_entry_get(struct device *dev, const struct fwnode_reference_args *ref)
{
	struct gpio_desc *desc;
	struct dc_entry *entry;

	list_for_each_entry(entry, &dc_entries, node) {
		if (dc_same_line(&entry->ref, ref)) {
			entry->users++;
			return entry;
		}
	}

	desc = gpiod_get(dev, "dc", GPIOD_OUT_LOW);
	if (IS_ERR(desc))
		return ERR_CAST(desc);

	entry = kmalloc(sizeof(*entry), GFP_KERNEL);
	if (!entry) {
		gpiod_put(desc);
		return ERR_PTR(-ENOMEM);
	}

	*entry = (struct dc_entry){ .line.desc = desc, .users = 1, .ref = *ref };
	mutex_init(&entry->line.lock);
	list_add(&entry->node, &dc_entries);
	return entry;
}

struct stlcd_dc_line *devm_stlcd_dc_line(struct device *dev)
{
	struct fwnode_reference_args ref = { };
	struct dc_entry *entry;
	int ret;

	if (fwnode_property_get_reference_args(dev_fwnode(dev), "dc-gpios", "#gpio-cells", 0, 0,
					       &ref))
		return ERR_PTR(dev_err_probe(dev, -EINVAL, "dc-gpios must name one line\n"));

	mutex_lock(&dc_entries_lock);
	entry = dc_entry_get(dev, &ref);
	mutex_unlock(&dc_entries_lock);
	fwnode_handle_put(ref.fwnode);
	if (IS_ERR(entry))
		return ERR_PTR(dev_err_probe(dev, PTR_ERR(entry),
					     "dc-gpios must name a free line\n"));

	ret = devm_add_action_or_reset(dev, dc_entry_put, entry);
	return ret ? ERR_PTR(ret) : &entry->line;
}
