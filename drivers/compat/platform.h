/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef STLCD_COMPAT_PLATFORM_H
#define STLCD_COMPAT_PLATFORM_H

#include <linux/platform_device.h>

/* Let only the driver of this name bind to a platform device. */
static inline int stlcd_override_driver(struct device *dev, const char *name)
{
#ifdef STLCD_HAVE_DEVICE_OVERRIDE
	return device_set_driver_override(dev, name);
#else
	return driver_set_override(dev, &to_platform_device(dev)->driver_override, name,
				   strlen(name));
#endif
}

#endif /* STLCD_COMPAT_PLATFORM_H */
