// SPDX-License-Identifier: GPL-2.0-only
/*
 * DRM's fbdev emulation, mended where it would fail a program that opens the
 * node, draws and leaves: it sets no mode unless the console takes it, its fsync
 * returns before the picture is sent, and it drops a write of exactly one row.
 */
#include <drm/drm_client.h>

#include "../compat/drm.h"
#include "../core/fb.h"
#include "drm.h"

#define FBDEV_BPP	16

/*
 * fsync waits for this work. The deferred_io callback cannot do the waiting: it
 * holds a lock that page faults take, and DRM may fault with its own locks held.
 */
static void st7628_deferred_work(struct work_struct *work)
{
	struct fb_info *info = container_of(work, struct fb_info, deferred_work.work);
	struct drm_fb_helper *helper = info->par;
	struct fb_deferred_io_pageref first = { }, last = {
		.offset = round_down(info->fix.smem_len - 1, PAGE_SIZE),
	};
	LIST_HEAD(whole);

	to_st7628_drm(helper->dev)->deferred_io_work(work);

	/* The helper damages all from the first page to the last. The flush finds what changed. */
	list_add_tail(&first.list, &whole);
	list_add_tail(&last.list, &whole);
	drm_fb_helper_deferred_io(info, &whole);
	flush_work(&helper->damage_work);
}

static int st7628_ioctl(struct fb_info *info, unsigned int cmd, unsigned long arg)
{
	struct drm_fb_helper *helper = info->par;

	return stlcd_fb_ioctl(info, &to_st7628_drm(helper->dev)->lcd->gfx.panel, cmd);
}

void st7628_fbdev_setup(struct st7628_drm *pipe)
{
	struct drm_fb_helper *helper;
	struct fb_info *info;

	stlcd_drm_fbdev_setup(&pipe->drm, FBDEV_BPP);

	/* The emulation can be turned off, and DRM works without it. */
	helper = pipe->drm.fb_helper;
	info = helper ? stlcd_drm_fb_info(helper) : NULL;
	if (!info || !info->fbdefio)
		return;

	pipe->fb_ops = *info->fbops;
	pipe->fb_ops.fb_write = stlcd_fb_write;
	pipe->fb_ops.fb_ioctl = st7628_ioctl;
	pipe->fb_ops.fb_compat_ioctl = st7628_ioctl;
	pipe->deferred_io_work = info->deferred_work.work.func;

	/* The node exists already, so its users must see the above before the two below. */
	smp_wmb();
	WRITE_ONCE(info->deferred_work.work.func, st7628_deferred_work);
	WRITE_ONCE(info->fbops, &pipe->fb_ops);
	stlcd_drm_set_fb_delay(info, msecs_to_jiffies(STLCD_FB_DELAY_MS));

	drm_client_modeset_commit(&helper->client);
}
