// SPDX-License-Identifier: GPL-2.0-only
/*
 * Who gets /dev/lcd. The charlcd core has one struct miscdevice for all its users.
 * Registering that a second time does not just fail: it corrupts the kernel's list
 * of misc devices. So we must not come second, and once we are registered a node of
 * our own takes the place of the core's, which lets any later user fail cleanly.
 */
#include <linux/miscdevice.h>
#include <linux/of.h>
#include <linux/sched.h>

#include "../compat/charlcd.h"
#include "../compat/class.h"
#include "charlcd-internal.h"

static struct task_struct *registrar;
static struct miscdevice *core_node, *live_node;
static const struct file_operations *core_fops;
static struct miscdevice own_node = { .minor = LCD_MINOR, .name = "lcd" };

/* Bound or not: at boot the two drivers load in no fixed order. */
static bool hd44780_is_declared(void)
{
	struct device_node *node;

	for_each_compatible_node(node, NULL, "hit,hd44780") {
		if (of_device_is_available(node)) {
			of_node_put(node);
			return true;
		}
	}
	return false;
}

/* Also points @watcher at the class of misc devices, which the kernel does not export. */
static int stlcd_charlcd_try_minor(struct class_interface *watcher)
{
	static const struct file_operations none = { };
	struct miscdevice trial = { .minor = LCD_MINOR, .name = "st7066u-trial", .fops = &none };
	int ret = misc_register(&trial);

	if (ret)
		return ret;

	watcher->class = trial.this_device->class;
	misc_deregister(&trial);
	return 0;
}

/* Runs inside misc_register(), whose lock keeps open() out, so no file gets the bare operations. */
static int stlcd_charlcd_catch_node(STLCD_ADD_DEV_PARAMS(dev))
{
	if (current == READ_ONCE(registrar)) {
		core_node = dev_get_drvdata(dev);
		core_fops = core_node->fops;
		core_node->fops = stlcd_charlcd_wrap(core_fops);
	}
	return 0;
}

int stlcd_charlcd_register(struct charlcd *core)
{
	struct class_interface watcher = { .add_dev = stlcd_charlcd_catch_node };
	int ret;

	if (hd44780_is_declared())
		return -EBUSY;

	ret = stlcd_charlcd_try_minor(&watcher) ?: class_interface_register(&watcher);
	if (ret)
		return ret;

	WRITE_ONCE(registrar, current);
	ret = charlcd_register(core);
	WRITE_ONCE(registrar, NULL);
	class_interface_unregister(&watcher);
	live_node = core_node;
	return ret;
}

static void stlcd_charlcd_switch_to(struct miscdevice *node)
{
	if (live_node == node)
		return;
	if (live_node)
		misc_deregister(live_node);
	live_node = misc_register(node) ? NULL : node;
}

void stlcd_charlcd_replace_node(void)
{
	own_node.fops = core_node->fops;
	stlcd_charlcd_switch_to(&own_node);
	/* Without the memory for our own, the core's is better than none. */
	if (!live_node)
		stlcd_charlcd_switch_to(core_node);
}

/* The core takes its node away itself, and so must find it registered. */
void stlcd_charlcd_unregister(struct charlcd *core)
{
	stlcd_charlcd_switch_to(core_node);
	charlcd_unregister(core);
	/* The node may go on to serve hd44780. */
	core_node->fops = core_fops;
}
