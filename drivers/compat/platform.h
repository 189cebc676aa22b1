/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef STLCD_COMPAT_PLATFORM_H
#define STLCD_COMPAT_PLATFORM_H

/* Registers a driver for another module. The module's name is needed only for built-in code. */
#ifdef STLCD_HAVE_PLATFORM_MOD_NAME
#define stlcd_platform_register(driver, owner)	__platform_driver_register(driver, owner, NULL)
#else
#define stlcd_platform_register(driver, owner)	__platform_driver_register(driver, owner)
#endif

#endif /* STLCD_COMPAT_PLATFORM_H */
