// SPDX-License-Identifier: GPL-2.0-only
#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include "internal.h"

static int __init stlcd_init(void)
{
	int ret;

	/* Unbound, since a frame on a parallel bus would hold up a CPU's other work. */
	stlcd_workqueue = alloc_workqueue("sitronix-lcd", WQ_UNBOUND, 0);
	if (!stlcd_workqueue)
		return -ENOMEM;

	ret = platform_driver_register(&stlcd_backlight_driver);
	if (ret) {
		destroy_workqueue(stlcd_workqueue);
		return ret;
	}

	stlcd_debugfs_root = debugfs_create_dir("sitronix-lcd", NULL);
	return 0;
}
module_init(stlcd_init);

static void __exit stlcd_exit(void)
{
	debugfs_remove(stlcd_debugfs_root);
	platform_driver_unregister(&stlcd_backlight_driver);
	destroy_workqueue(stlcd_workqueue);
}
module_exit(stlcd_exit);

MODULE_DESCRIPTION("Buses and panel core for Sitronix LCD controllers");
MODULE_LICENSE("GPL");
