/* SPDX-License-Identifier: GPL-2.0-only */
/* What /dev/lcdN offers to programs beyond reading and writing text. */
#ifndef STLCD_CHARACTER_UAPI_H
#define STLCD_CHARACTER_UAPI_H

#include <linux/ioctl.h>
#include <linux/types.h>

#define STLCD_EXCHANGE_CELLS	160
/* This bit does not show, and no write() sets it. So it tells whether a cell has been written. */
#define STLCD_CELL_MARK		0x40000000U

/**
 * struct stlcd_exchange - the cells, row by row. Each is a Unicode character or, with bit 31,
 *			   a code for the controller.
 * @expected: a cell changes only if it holds this value. No cell holds 0. On return, this has
 *	      what each cell held before the call.
 * @wanted: the new values. Where @expected is 0, they are ignored.
 */
struct stlcd_exchange {
	__u32 expected[STLCD_EXCHANGE_CELLS];
	__u32 wanted[STLCD_EXCHANGE_CELLS];
};

/* Compares and replaces all cells in one step. The file must be open for writing. */
#define STLCD_IOC_EXCHANGE	_IOWR('l', 0xb7, struct stlcd_exchange)

#endif /* STLCD_CHARACTER_UAPI_H */
