// SPDX-License-Identifier: GPL-2.0-only
#include <linux/anon_inodes.h>
#include <linux/device.h>
#include <linux/module.h>
#include <linux/poll.h>
#include <linux/reboot.h>
#include <linux/slab.h>

#include "file.h"

/**
 * struct stlcd_layer_file - an open layer
 * @layers: its panel's
 * @layer: last, since it ends with a bitmap
 */
struct stlcd_layer_file {
	struct stlcd_layers *layers;
	struct stlcd_layer layer;
};

static void stlcd_layer_draw_claim(struct stlcd_layers *layers, struct stlcd_layer *layer,
				   const u32 *values)
{
	const struct stlcd_layer_request *area = &layer->area;
	unsigned int y;

	/* A layer that has not been drawn yet gives way to nothing, so this spares @layer. */
	for (y = area->y; !layer->drawn && y < area->y + area->height; y++)
		stlcd_stack_overwrite(&layers->stack, y, area->x, area->x + area->width);
	stlcd_stack_end_idle(&layers->stack);
	layers->ops->draw(layers->panel, area, values);
}

/* If the layer keeps *@values, it leaves its old ones there for the caller to free. */
static int stlcd_layer_draw(struct stlcd_layers *layers, struct stlcd_layer *layer, u32 **values)
{
	if (layers->gone)
		return -ENODEV;
	if (layers->ops->parse &&
	    layers->ops->parse(*values, layer->area.width * layer->area.height))
		return -EINVAL;

	layers->ops->watch(layers->panel);
	if (layer->overwritten)
		return -ECANCELED;

	if (layer->area.kind == STLCD_LAYER_CLAIM) {
		stlcd_layer_draw_claim(layers, layer, *values);
	} else {
		swap(layer->values, *values);
		layer->showing = true;
		layers->stack.changed = true;
	}
	layer->drawn = true;
	return 0;
}

/* Copies the data first, since a page fault with the lock held would delay the flush. */
static ssize_t stlcd_layer_write(struct file *file, const char __user *buf, size_t count,
				 loff_t *ppos)
{
	struct stlcd_layer_file *own = file->private_data;
	struct stlcd_layers *layers = own->layers;
	u32 *values;
	int ret;

	if (count != own->layer.area.width * own->layer.area.height * sizeof(*values))
		return -EINVAL;

	values = vmemdup_user(buf, count);
	if (IS_ERR(values))
		return PTR_ERR(values);

	mutex_lock(layers->lock);
	ret = stlcd_layer_draw(layers, &own->layer, &values);
	mutex_unlock(layers->lock);
	kvfree(values);
	if (ret)
		return ret;

	stlcd_flush_later(layers->panel, 0);
	return count;
}

static int stlcd_layer_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct stlcd_layer_file *own = file->private_data;

	return stlcd_sync(own->layers->panel);
}

static __poll_t stlcd_layer_poll(struct file *file, poll_table *table)
{
	struct stlcd_layer_file *own = file->private_data;
	struct stlcd_layers *layers = own->layers;

	poll_wait(file, &layers->stack.wait, table);
	return (READ_ONCE(own->layer.overwritten) ? EPOLLIN | EPOLLRDNORM : 0) |
	       (READ_ONCE(layers->gone) ? EPOLLHUP : 0);
}

static void stlcd_layer_remove(struct stlcd_layer_file *own)
{
	struct stlcd_layers *layers = own->layers;
	bool was_showing;

	mutex_lock(layers->lock);
	was_showing = own->layer.showing;
	stlcd_stack_hide(&layers->stack, &own->layer);
	list_del(&own->layer.link);
	mutex_unlock(layers->lock);

	if (was_showing)
		stlcd_flush(layers->panel);
	module_put(layers->ops->owner);
	stlcd_panel_put(layers->panel);
	kvfree(own->layer.values);
	kfree(own);
}

static int stlcd_layer_release(struct inode *inode, struct file *file)
{
	stlcd_layer_remove(file->private_data);
	return 0;
}

static const struct file_operations stlcd_layer_fops = {
	.owner = THIS_MODULE,
	.write = stlcd_layer_write,
	.fsync = stlcd_layer_fsync,
	.poll = stlcd_layer_poll,
	.release = stlcd_layer_release,
};

static bool stlcd_layer_is_valid(const struct stlcd_layers *layers,
				 const struct stlcd_layer_request *area)
{
	return area->kind >= STLCD_LAYER_CLAIM && area->kind <= STLCD_LAYER_TOP && !area->flags &&
	       area->width && (u64)area->x + area->width <= layers->width &&
	       area->height && (u64)area->y + area->height <= layers->height;
}

static int stlcd_layer_insert(struct stlcd_layers *layers, struct stlcd_layer *layer)
{
	if (layers->gone)
		return -ENODEV;

	/* What was drawn before now must not overwrite the new layer. */
	layers->ops->watch(layers->panel);
	return stlcd_stack_add(&layers->stack, layer);
}

int stlcd_layers_open(struct stlcd_layers *layers, const void __user *request)
{
	struct stlcd_layer_request area;
	struct stlcd_layer_file *own;
	int ret;

	if (copy_from_user(&area, request, sizeof(area)))
		return -EFAULT;
	if (!stlcd_layer_is_valid(layers, &area))
		return -EINVAL;

	own = kzalloc(struct_size(own, layer.holes, BITS_TO_LONGS(area.width * area.height)),
		      GFP_KERNEL);
	if (!own)
		return -ENOMEM;

	own->layers = layers;
	own->layer.area = area;
	mutex_lock(layers->lock);
	ret = stlcd_layer_insert(layers, &own->layer);
	mutex_unlock(layers->lock);
	if (ret) {
		kfree(own);
		return ret;
	}

	__module_get(layers->ops->owner);
	stlcd_panel_get(layers->panel);
	ret = anon_inode_getfd("[lcd-layer]", &stlcd_layer_fops, own, O_WRONLY | O_CLOEXEC);
	if (ret < 0)
		stlcd_layer_remove(own);
	return ret;
}
EXPORT_SYMBOL_GPL(stlcd_layers_open);

static void stlcd_layers_stop(void *data)
{
	struct stlcd_layers *layers = data;
	struct stlcd_layer *layer;

	mutex_lock(layers->lock);
	WRITE_ONCE(layers->gone, true);
	list_for_each_entry(layer, &layers->stack.layers, link)
		stlcd_stack_hide(&layers->stack, layer);
	mutex_unlock(layers->lock);
	wake_up_interruptible(&layers->stack.wait);
}

/* A forced shutdown closes no files, and a display may keep its last picture for good. */
static int stlcd_layers_reboot(struct notifier_block *block, unsigned long event, void *command)
{
	stlcd_layers_stop(container_of(block, struct stlcd_layers, reboot));
	return NOTIFY_DONE;
}

int devm_stlcd_layers_init(struct stlcd_layers *layers)
{
	struct device *dev = layers->panel->dev;

	stlcd_stack_init(&layers->stack);
	layers->reboot.notifier_call = stlcd_layers_reboot;
	return devm_register_reboot_notifier(dev, &layers->reboot) ?:
	       devm_add_action_or_reset(dev, stlcd_layers_stop, layers);
}
EXPORT_SYMBOL_GPL(devm_stlcd_layers_init);
