// SPDX-License-Identifier: GPL-2.0-only
/* Stands for any other driver with a bug: loading it reads address 0. */
#include <linux/module.h>

static int *nowhere;

static int __init oops_init(void)
{
	return *READ_ONCE(nowhere);
}
module_init(oops_init);

MODULE_DESCRIPTION("Causes a kernel oops");
MODULE_LICENSE("GPL");
