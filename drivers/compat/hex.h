/* SPDX-License-Identifier: GPL-2.0-only */
/* hex2bin() has moved out of kernel.h. */
#ifdef STLCD_HAVE_HEX_H
#include <linux/hex.h>
#else
#include <linux/kernel.h>
#endif
