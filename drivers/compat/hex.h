/* SPDX-License-Identifier: GPL-2.0-only */
/* hex2bin() has moved out of kernel.h. */
#if __has_include(<linux/hex.h>)
#include <linux/hex.h>
#else
#include <linux/kernel.h>
#endif
