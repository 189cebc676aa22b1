/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Framebuffer operations for both graphic drivers. They are inline so that the
 * core, which character panels need too, does not depend on fbdev.
 *
 * All drawing goes through the deferred I/O work, because fsync waits for that alone.
 */
#ifndef STLCD_FB_H
#define STLCD_FB_H

#include <linux/fb.h>

#include "panel.h"

/* How long drawing through mmap or by the console is gathered before it is sent. */
#define STLCD_FB_DELAY_MS	8

static inline ssize_t stlcd_fb_write(struct fb_info *info, const char __user *buf, size_t count,
				     loff_t *ppos)
{
	ssize_t ret = fb_sys_write(info, buf, count, ppos);

	/* Some kernels copy what fits and then report an error. */
	schedule_delayed_work(&info->deferred_work, 0);
	return ret;
}

/* The core's fsync cannot report an error, so FBIO_WAITFORVSYNC does. */
static inline int stlcd_fb_ioctl(struct fb_info *info, struct stlcd_panel *panel, unsigned int cmd)
{
	if (cmd != FBIO_WAITFORVSYNC)
		return -ENOTTY;

	flush_delayed_work(&info->deferred_work);
	return stlcd_sync(panel);
}

#endif /* STLCD_FB_H */
