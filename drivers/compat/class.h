/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef STLCD_COMPAT_CLASS_H
#define STLCD_COMPAT_CLASS_H

#include <linux/device.h>

/* The parameters of a class interface's add_dev(). */
#ifdef STLCD_HAVE_ADD_DEV_INTERFACE
#define STLCD_ADD_DEV_PARAMS(dev)	struct device *(dev), struct class_interface *interface
#else
#define STLCD_ADD_DEV_PARAMS(dev)	struct device *(dev)
#endif

#endif /* STLCD_COMPAT_CLASS_H */
