// SPDX-License-Identifier: GPL-2.0-only
/* The ioctls that the fbdev core leaves to the driver. */
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "../uapi/sitronix-lcd.h"
#include "fbdev-internal.h"

/*
 * The chips do not report when they scan. So this only keeps calls one frame apart, and a
 * single call waits only for the flush. Unlike the core's fsync, it can report a bus error.
 */
static int stlcd_fb_wait_for_vsync(struct fb_info *info)
{
	struct stlcd_fb *fb = info->par;
	u32 frame_ns = NSEC_PER_SEC / fb->gfx->chip.frame_hz;
	ktime_t now, due;
	int ret;

	flush_delayed_work(&info->deferred_work);
	ret = stlcd_sync(&fb->gfx->panel);

	/* If another program already waits for the next frame, this one waits with it. */
	spin_lock(&fb->vsync_lock);
	now = ktime_get();
	if (fb->vsync_at <= now)
		fb->vsync_at = max(ktime_add_ns(fb->vsync_at, frame_ns), now);
	due = fb->vsync_at;
	spin_unlock(&fb->vsync_lock);

	set_current_state(TASK_KILLABLE);
	schedule_hrtimeout(&due, HRTIMER_MODE_ABS);
	return ret;
}

/* Flushes, and then returns what the display shows as rows of RGB565, rotated like the picture. */
static int stlcd_fb_read_display(struct stlcd_graphic *gfx, void __user *buf)
{
	const struct stlcd_geometry *g = &gfx->geometry;
	size_t size = g->width * g->height * sizeof(u16);
	u16 *pixels = kvmalloc(size, GFP_KERNEL), *next = pixels;
	unsigned int x, y;
	int ret;

	if (!pixels)
		return -ENOMEM;

	mutex_lock(&gfx->panel.lock);
	ret = stlcd_sync_locked(&gfx->panel);
	for (y = 0; !ret && y < stlcd_picture_height(g); y++)
		for (x = 0; x < stlcd_picture_width(g); x++)
			*next++ = gfx->panel.dark ? 0 : gfx->chip.dot(gfx, stlcd_locate(g, x, y));
	mutex_unlock(&gfx->panel.lock);

	if (!ret && copy_to_user(buf, pixels, size))
		ret = -EFAULT;
	kvfree(pixels);
	return ret;
}

/* The core calls this directly for 32-bit programs, and holds no lock then. */
int stlcd_fb_unlocked_ioctl(struct fb_info *info, unsigned int cmd, unsigned long arg)
{
	struct stlcd_fb *fb = info->par;

	switch (cmd) {
	case FBIO_WAITFORVSYNC:
		return stlcd_fb_wait_for_vsync(info);
	case STLCD_FBIO_GET_GLASS:
		return stlcd_fb_read_display(fb->gfx, (void __user *)arg);
	case STLCD_IOC_NEW_LAYER:
		return stlcd_layers_open(&fb->gfx->layers, (void __user *)arg);
	default:
		return -ENOTTY;
	}
}

/*
 * The core holds the framebuffer's lock here, and does nothing more with it afterwards. Blanking
 * waits for that lock with the console locked, so it must not be held while the bus is busy.
 */
int stlcd_fb_ioctl(struct fb_info *info, unsigned int cmd, unsigned long arg)
{
	int ret;

	unlock_fb_info(info);
	ret = stlcd_fb_unlocked_ioctl(info, cmd, arg);
	lock_fb_info(info);
	return ret;
}
