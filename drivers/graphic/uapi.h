/* SPDX-License-Identifier: GPL-2.0-only */
/* What the framebuffers offer to programs beyond fbdev's own ioctls. */
#ifndef STLCD_UAPI_H
#define STLCD_UAPI_H

#include <linux/ioctl.h>

/* Fills xres x yres RGB565 pixels with what the display shows. A driven mono dot is white. */
#define STLCD_FBIO_GET_GLASS	_IO('F', 0xb7)

#endif /* STLCD_UAPI_H */
