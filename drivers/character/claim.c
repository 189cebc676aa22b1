// SPDX-License-Identifier: GPL-2.0-only
/*
 * Who gets /dev/lcd. A second charlcd_register() does not just fail: it corrupts
 * the kernel's list of misc devices. So neither we nor hd44780 may come second.
 */
#include <linux/fs.h>
#include <linux/miscdevice.h>
#include <linux/of.h>

#include "../compat/platform.h"
#include "claim.h"

#define HD44780		"hit,hd44780"

static int on_platform_event(struct notifier_block *block, unsigned long event, void *data)
{
	struct device *dev = data;

	if (event == BUS_NOTIFY_ADD_DEVICE && of_device_is_compatible(dev->of_node, HD44780) &&
	    !stlcd_override_driver(dev, "none"))
		dev_warn(dev, "left without a driver, since st7066u has /dev/lcd\n");
	return NOTIFY_DONE;
}

static struct notifier_block latecomers = { .notifier_call = on_platform_event };

/* Bound or not: at boot the two drivers load in no fixed order. */
static bool hd44780_is_declared(void)
{
	struct device_node *node;

	for_each_compatible_node(node, NULL, HD44780) {
		if (of_device_is_available(node)) {
			of_node_put(node);
			return true;
		}
	}
	return false;
}

static int try_minor(struct class_interface *interface)
{
	static const struct file_operations none = { };
	struct miscdevice trial = { .minor = LCD_MINOR, .name = "st7066u-trial", .fops = &none };
	int ret = misc_register(&trial);

	if (ret)
		return ret;

	interface->class = trial.this_device->class;
	misc_deregister(&trial);
	return 0;
}

int stlcd_claim(struct class_interface *interface)
{
	int ret = bus_register_notifier(&platform_bus_type, &latecomers);

	if (ret)
		return ret;

	ret = hd44780_is_declared() ? -EBUSY : try_minor(interface);
	if (ret)
		stlcd_unclaim();
	return ret;
}

void stlcd_unclaim(void)
{
	bus_unregister_notifier(&platform_bus_type, &latecomers);
}
