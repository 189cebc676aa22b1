/* SPDX-License-Identifier: GPL-2.0-only WITH Linux-syscall-note */
/*
 * The ioctls of /dev/lcdN and /dev/fbN. Each structure has one layout for 32-bit and 64-bit
 * programs, and all numbers are in the CPU's byte order.
 */
#ifndef _SITRONIX_LCD_H
#define _SITRONIX_LCD_H

#include <linux/ioctl.h>
#include <linux/types.h>

/*
 * Ordinary programs draw the base picture, through write(), /dev/lcd, mmap(), the console or DRM.
 * These are the kinds of layer, from the bottom up. Within a kind, the newest layer is on top.
 *
 * STLCD_LAYER_CLAIM draws into the base picture, so what it drew last stays after it is closed.
 * It is for marquees and animations, and for drawing a rectangle in one step. It is overwritten
 * when another program draws inside its rectangle. To other layers, its first write() is drawing
 * by another program. Its later ones are that only to idle layers, so it goes on under a notice.
 *
 * STLCD_LAYER_IDLE covers the base picture while nothing else wants the display. It is
 * overwritten, and then no longer shows, when another program draws anywhere on the display.
 *
 * STLCD_LAYER_NOTICE is overwritten when another program draws inside its rectangle. It then
 * stops covering the cells or pixels that were written, even if they kept their values. With
 * mmap(), the console and DRM, the driver sees only which pixels have changed, and the whole
 * notice goes if one of them is in its rectangle.
 *
 * STLCD_LAYER_TOP is never overwritten.
 *
 * Only claims change the base picture, so the other kinds overwrite nothing.
 */
#define STLCD_LAYER_CLAIM	1
#define STLCD_LAYER_IDLE	2
#define STLCD_LAYER_NOTICE	3
#define STLCD_LAYER_TOP		4

/* For each kind, on each display. A layer takes 33 bits for each of its cells or pixels. */
#define STLCD_MAX_LAYERS	32

/**
 * struct stlcd_layer_request - a new layer. The units are cells on /dev/lcdN, pixels on /dev/fbN.
 * @kind: one of STLCD_LAYER_*
 * @flags: must be 0
 * @x: of the left edge, counted from 0
 * @y: of the top edge, counted from 0
 * @width: at least 1. The whole rectangle must be on the screen.
 * @height: at least 1
 */
struct stlcd_layer_request {
	__u32 kind;
	__u32 flags;
	__u32 x;
	__u32 y;
	__u32 width;
	__u32 height;
};

/*
 * Returns a new file descriptor, with close-on-exec set, which is the layer. The device's own
 * file may then be closed. /dev/lcdN must be open for writing (EBADF). A bad request fails with
 * EINVAL, and one layer too many with EBUSY.
 *
 * A layer shows nothing until its first write(), and only an idle layer can be overwritten before
 * then. It stays overwritten. To draw again, or to wait for more drawing, make a new layer.
 *
 * write()  replaces the whole rectangle in one step, and does not wait for the bus. It takes
 *	    exactly width * height values of type __u32, row by row, or fails with EINVAL.
 *	    Once the layer is overwritten, it fails with ECANCELED and changes nothing.
 *	    - A pixel is 0x00RRGGBB, at any depth of the framebuffer. The top byte is ignored.
 *	    - A cell is one Unicode character, so join accents to their letters first, and give a
 *	      voiced kana two cells. 0 is a space. U+E000 to U+E007 are the custom characters, and
 *	      U+F000 to U+F0FF, or STLCD_CELL_RAW with a byte, are the controller's codes. A control
 *	      character, or any other value, fails with EINVAL.
 * fsync()  waits until the display is up to date, and fails if the bus does. The driver retries.
 * poll()   gives POLLIN once the layer is overwritten. There is nothing to read.
 * close()  removes the layer, and waits until the display shows what was under it.
 *
 * When the display's device is gone, poll() gives POLLHUP, and write() and fsync() give ENODEV.
 * A blanked display shows no layers.
 */
#define STLCD_IOC_NEW_LAYER	_IOW('l', 0xb8, struct stlcd_layer_request)

#define STLCD_EXCHANGE_CELLS	160
/* With this bit, the cell's low byte is a code for the controller. */
#define STLCD_CELL_RAW		0x80000000U
/* This bit does not show, and no write() sets it. So it tells whether a cell has been written. */
#define STLCD_CELL_MARK		0x40000000U

/**
 * struct stlcd_exchange - the cells of the base picture, row by row. Each is a Unicode character
 *			   or, with STLCD_CELL_RAW, a code for the controller.
 * @expected: a cell changes only if it holds this value. No cell holds 0. On return, this has
 *	      what each cell held before the call.
 * @wanted: the new values. Where @expected is 0, they are ignored.
 */
struct stlcd_exchange {
	__u32 expected[STLCD_EXCHANGE_CELLS];
	__u32 wanted[STLCD_EXCHANGE_CELLS];
};

/* Compares and replaces all cells in one step. /dev/lcdN must be open for writing. */
#define STLCD_IOC_EXCHANGE	_IOWR('l', 0xb7, struct stlcd_exchange)

/*
 * On /dev/fbN, fills xres * yres RGB565 pixels with what the display shows, layers included.
 * A driven mono dot is white. Reading or mapping /dev/fbN gives the base picture instead.
 */
#define STLCD_FBIO_GET_GLASS	_IO('F', 0xb7)

#endif /* _SITRONIX_LCD_H */
