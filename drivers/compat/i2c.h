/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef STLCD_COMPAT_I2C_H
#define STLCD_COMPAT_I2C_H

/* The member of struct i2c_driver for a probe with one argument. */
#ifdef STLCD_HAVE_I2C_PROBE_NEW
#define STLCD_I2C_PROBE	probe_new
#else
#define STLCD_I2C_PROBE	probe
#endif

#endif /* STLCD_COMPAT_I2C_H */
