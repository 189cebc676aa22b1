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

static void st7628_deferred_io(struct fb_info *info, struct list_head *pages)
{
	struct drm_fb_helper *helper = info->par;
	struct fb_deferred_io_pageref first = { }, last = {
		.offset = round_down(info->screen_size - 1, PAGE_SIZE),
	};
	LIST_HEAD(whole);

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
	if (!info || !info->fbdefio || stlcd_drm_unshare_deferred_io(info, &pipe->deferred))
		return;

	pipe->fb_ops = *info->fbops;
	pipe->fb_ops.fb_write = stlcd_fb_write;
	pipe->fb_ops.fb_ioctl = st7628_ioctl;
	pipe->fb_ops.fb_compat_ioctl = st7628_ioctl;
	/* The node exists already, so a writer must see the copy whole or not at all. */
	smp_store_release(&info->fbops, &pipe->fb_ops);
	info->fbdefio->delay = msecs_to_jiffies(STLCD_FB_DELAY_MS);
	info->fbdefio->deferred_io = st7628_deferred_io;

	drm_client_modeset_commit(&helper->client);
}
