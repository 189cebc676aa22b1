/* SPDX-License-Identifier: GPL-2.0-only */
/* Just enough of the kernel's headers to build drivers/text here. */
#ifndef LCDCTL_LINUX_TYPES_H
#define LCDCTL_LINUX_TYPES_H

#include_next <linux/types.h>
#include <limits.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#define u8	__u8
#define u16	__u16
#define u32	__u32
#define s16	__s16

#define BIT(n)			(1U << (n))
#define GENMASK(high, low)	(BIT((high) + 1) - BIT(low))
#define hweight8(byte)		__builtin_popcount((u8)(byte))
#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))

#endif /* LCDCTL_LINUX_TYPES_H */
