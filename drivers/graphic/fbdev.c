// SPDX-License-Identifier: GPL-2.0-only
/*
 * The fbdev front end of both graphic chips. It is a module of its own so that
 * the core, which character panels need too, does not depend on fbdev.
 */
#include <linux/module.h>
#include <linux/vmalloc.h>

#include "../bus/property.h"
#include "fbdev-internal.h"

#define RGB565_BPP	16
#define MAX_MONO_BPP	32
/* For double buffering. */
#define MAX_MONO_FRAMES	2
/* How long to collect drawing through mmap or by the console before sending it. */
#define GATHER_MS	8

static const u32 depths[] = { 1, 8, RGB565_BPP, MAX_MONO_BPP };

/* Each is { offset, length }. */
static const struct {
	struct fb_bitfield red, green, blue;
} layouts[ARRAY_SIZE(depths)] = {
	{ { 0, 1 }, { 0, 1 }, { 0, 1 } },
	{ { 0, 8 }, { 0, 8 }, { 0, 8 } },
	{ { 11, 5 }, { 5, 6 }, { 0, 5 } },
	{ { 16, 8 }, { 8, 8 }, { 0, 8 } },
};

/* The core calls this with a lock that page faults take, so it must not wait for the bus. */
static void stlcd_fb_deferred_io(struct fb_info *info, struct list_head *pages)
{
	struct stlcd_fb *fb = info->par;

	if (!list_empty(pages))
		set_bit(STLCD_DRAWN, &fb->gfx->news);
	if (atomic_xchg(&fb->panned, false) || !list_empty(pages))
		stlcd_flush_later(&fb->gfx->panel, 0);
}

/* fbdev has no hook for fsync, which only waits for this work. So wait for the flush here. */
static void stlcd_fb_deferred_work(struct work_struct *work)
{
	struct fb_info *info = container_of(work, struct fb_info, deferred_work.work);
	struct stlcd_fb *fb = info->par;

	fb->protect_pages(work);
	stlcd_graphic_watch(fb->gfx);
	stlcd_wait_flush(&fb->gfx->panel);
}

static void stlcd_fb_printed(struct irq_work *work)
{
	struct stlcd_fb *fb = container_of(work, struct stlcd_fb, printed);

	stlcd_fb_queue(fb, fb->deferred.delay);
}

/* Copies the data first, since a page fault with the lock held would delay the flush. */
static ssize_t stlcd_fb_write(struct fb_info *info, const char __user *buf, size_t count,
			      loff_t *ppos)
{
	struct stlcd_fb *fb = info->par;
	size_t size = min_t(size_t, READ_ONCE(info->fix.smem_len), fb->memory_size);
	void *copy;

	if (*ppos < 0 || *ppos > size)
		return -EFBIG;
	if (*ppos == size && count)
		return -ENOSPC;

	count = min_t(size_t, count, size - *ppos);
	copy = vmemdup_user(buf, count);
	if (IS_ERR(copy))
		return PTR_ERR(copy);

	stlcd_graphic_write(fb->gfx, *ppos, copy, count);
	kvfree(copy);

	*ppos += count;
	stlcd_fb_changed(info, 0);
	return count;
}

/* Return: an index into depths[]. A colour display has one depth, and rounds lower ones up. */
static int stlcd_fb_find_depth(const struct stlcd_fb *fb, u32 bpp)
{
	int i;

	if (!fb->gfx->chip.mono && bpp > RGB565_BPP)
		return -EINVAL;

	for (i = 0; i < ARRAY_SIZE(depths); i++)
		if (depths[i] == (fb->gfx->chip.mono ? bpp : RGB565_BPP))
			return i;
	return -EINVAL;
}

/* Refuses impossible modes, and corrects the others so that the caller sees what it got. */
static int stlcd_fb_check_var(struct fb_var_screeninfo *var, struct fb_info *info)
{
	const struct stlcd_fb *fb = info->par;
	const struct stlcd_graphic *gfx = fb->gfx;
	u32 width = stlcd_picture_width(&gfx->geometry);
	u32 height = stlcd_picture_height(&gfx->geometry);
	u32 virtual_height = max(var->yres_virtual, height);
	int depth = stlcd_fb_find_depth(fb, var->bits_per_pixel);

	if (depth < 0 || var->xres != width || var->yres != height || var->xres_virtual > width ||
	    virtual_height > (gfx->chip.mono ? MAX_MONO_FRAMES : 1) * height ||
	    var->xoffset || var->yoffset > virtual_height - height ||
	    var->rotate || var->nonstd || var->grayscale > 1)
		return -EINVAL;

	*var = (struct fb_var_screeninfo){
		.xres = width,
		.yres = height,
		.xres_virtual = width,
		.yres_virtual = virtual_height,
		.yoffset = var->yoffset,
		.bits_per_pixel = depths[depth],
		.grayscale = depths[depth] == 8,
		.red = layouts[depth].red,
		.green = layouts[depth].green,
		.blue = layouts[depth].blue,
		.activate = var->activate,
		.width = gfx->width_mm,
		.height = gfx->height_mm,
	};
	return 0;
}

static int stlcd_fb_pan_display(struct fb_var_screeninfo *var, struct fb_info *info)
{
	struct stlcd_fb *fb = info->par;
	struct stlcd_source source = {
		.pixels = fb->gfx->panel.memory + var->yoffset * info->fix.line_length,
		.pitch = info->fix.line_length,
		.bpp = info->var.bits_per_pixel,
	};

	if (((u64)var->yoffset + info->var.yres) * source.pitch > info->fix.smem_len)
		return -EINVAL;

	stlcd_graphic_set_source(fb->gfx, STLCD_FBDEV, source);

	/* Drawing through mmap has already queued a flush. Run that one now, not a second one. */
	if (!irqs_disabled() && cancel_delayed_work(&info->deferred_work)) {
		atomic_set(&fb->panned, true);
		schedule_delayed_work(&info->deferred_work, 0);
	} else {
		stlcd_fb_changed(info, 0);
	}
	return 0;
}

static int stlcd_fb_set_par(struct fb_info *info)
{
	unsigned int bpp = info->var.bits_per_pixel;
	struct stlcd_fb *fb = info->par;

	/* In another depth the old picture would be noise. */
	if (bpp != fb->gfx->sources[STLCD_FBDEV].bpp) {
		memset(info->screen_buffer, 0, fb->memory_size);
		set_bit(STLCD_CLEARED, &fb->gfx->news);
	}

	info->fix.visual = bpp == 1 ? FB_VISUAL_MONO10 : FB_VISUAL_TRUECOLOR;
	info->fix.line_length = DIV_ROUND_UP(info->var.xres * bpp, BITS_PER_BYTE);
	/*
	 * Programs expect to read and write all of smem_len, and cat should return no more
	 * than the mode holds.
	 */
	info->fix.smem_len = info->fix.line_length * info->var.yres_virtual;
	if (fb->gfx->chip.mono)
		fb->palette[MONO_WHITE] = GENMASK(min(bpp, 24U) - 1, 0);
	return stlcd_fb_pan_display(&info->var, info);
}

/* The console is locked, so leave the transfers and the chip's waits to the flush. */
static int stlcd_fb_blank(int mode, struct fb_info *info)
{
	struct stlcd_fb *fb = info->par;

	stlcd_graphic_blank(fb->gfx, STLCD_FBDEV, mode != FB_BLANK_UNBLANK);
	stlcd_fb_changed(info, 0);
	return 0;
}

/* The fbdev core holds a reference only to this module, so take one to the chip's module. */
static int stlcd_fb_open(struct fb_info *info, int user)
{
	struct stlcd_fb *fb = info->par;
	bool pinned;
	int ret;

	/* The node may have been looked up just before the module was unloaded. */
	spin_lock_irq(&fb->gfx->panel.queue_lock);
	pinned = !fb->gfx->panel.gone && try_module_get(fb->driver);
	spin_unlock_irq(&fb->gfx->panel.queue_lock);
	if (!pinned)
		return -ENODEV;

	ret = user ? 0 : stlcd_console_open(fb);
	if (ret)
		module_put(fb->driver);
	fb->open_files += user;
	return ret;
}

static int stlcd_fb_release(struct fb_info *info, int user)
{
	struct stlcd_fb *fb = info->par;

	if (!user)
		stlcd_console_release(fb);
	else if (!--fb->open_files)
		stlcd_fb_clear_page_mappings(fb);
	module_put(fb->driver);
	return 0;
}

static void stlcd_fb_destroy(struct fb_info *info)
{
	struct stlcd_fb *fb = info->par;
	struct stlcd_graphic *gfx = fb->gfx;

	irq_work_sync(&fb->printed);
	fb_deferred_io_cleanup(info);
	cancel_delayed_work_sync(&info->deferred_work);
	fb_dealloc_cmap(&info->cmap);
	framebuffer_release(info);
	stlcd_panel_put(&gfx->panel);
}

static const struct fb_ops stlcd_fb_ops = {
	.owner = THIS_MODULE,
	.fb_open = stlcd_fb_open,
	.fb_release = stlcd_fb_release,
	.fb_read = fb_sys_read,
	.fb_write = stlcd_fb_write,
	.fb_mmap = stlcd_fb_mmap,
	.fb_check_var = stlcd_fb_check_var,
	.fb_set_par = stlcd_fb_set_par,
	.fb_pan_display = stlcd_fb_pan_display,
	.fb_setcolreg = stlcd_fb_setcolreg,
	.fb_fillrect = stlcd_fb_fillrect,
	.fb_copyarea = stlcd_fb_copyarea,
	.fb_imageblit = stlcd_fb_imageblit,
	.fb_blank = stlcd_fb_blank,
	.fb_ioctl = stlcd_fb_ioctl,
	.fb_compat_ioctl = stlcd_fb_unlocked_ioctl,
	.fb_destroy = stlcd_fb_destroy,
};

static struct fb_info *stlcd_fb_alloc(struct stlcd_graphic *gfx)
{
	/* Enough for any mode, since a mapping must survive a change of mode. */
	size_t bits = gfx->chip.mono ? MAX_MONO_FRAMES * MAX_MONO_BPP : RGB565_BPP;
	size_t size = PAGE_ALIGN(gfx->geometry.width * gfx->geometry.height * bits / BITS_PER_BYTE);
	struct stlcd_fb *fb;
	struct fb_info *info;

	gfx->panel.memory = vzalloc(size);
	info = gfx->panel.memory ? framebuffer_alloc(sizeof(*fb), gfx->panel.dev) : NULL;
	if (!info)
		return NULL;

	fb = info->par;
	fb->info = info;
	fb->gfx = gfx;
	fb->driver = gfx->panel.dev->driver->owner;
	fb->memory_size = size;
	spin_lock_init(&fb->vsync_lock);
	init_irq_work(&fb->printed, stlcd_fb_printed);
	fb->deferred.delay = msecs_to_jiffies(GATHER_MS);
	fb->deferred.deferred_io = stlcd_fb_deferred_io;

	strscpy(info->fix.id, gfx->chip.fb_id, sizeof(info->fix.id));
	info->fix.smem_len = size;
	info->fix.ypanstep = 1;
	info->fbops = &stlcd_fb_ops;
	info->fbdefio = &fb->deferred;
	info->flags = FBINFO_VIRTFB | FBINFO_READS_FAST;
	info->screen_buffer = gfx->panel.memory;
	info->pseudo_palette = fb->palette;
	info->skip_vt_switch = true;
	stlcd_fb_dummy_backlight(info, &fb->no_backlight);
	/* If the core fails to allocate a pixmap it carries on, and fbcon then loops for ever. */
	info->pixmap = (struct fb_pixmap){
		.addr = fb->glyphs, .size = sizeof(fb->glyphs), .flags = FB_PIXMAP_SYSTEM,
		.buf_align = 1, .scan_align = 1, .access_align = BITS_PER_TYPE(u32),
	};

	if (fb_alloc_cmap(&info->cmap, STLCD_CONSOLE_COLOURS, 0) || fb_deferred_io_init(info)) {
		fb_dealloc_cmap(&info->cmap);
		framebuffer_release(info);
		return NULL;
	}

	fb->protect_pages = info->deferred_work.work.func;
	INIT_DELAYED_WORK(&info->deferred_work, stlcd_fb_deferred_work);
	stlcd_panel_get(&gfx->panel);
	return info;
}

static int stlcd_fb_publish(struct fb_info *info)
{
	struct stlcd_fb *fb = info->par;
	int ret;

	WRITE_ONCE(fb->registrar, current);
	ret = register_framebuffer(info);
	WRITE_ONCE(fb->registrar, NULL);

	/* A console that nobody requested would blank the panel later, and pin its module. */
	if (!READ_ONCE(fb->gfx->has_console))
		stlcd_console_unbind(info);

	/*
	 * The core also returns an error if only the console's attempt to take the new
	 * framebuffer failed. In that case the framebuffer is registered, and its count is not
	 * 0.
	 */
	return refcount_read(&info->count) ? 0 : ret;
}

/*
 * If fbcon was last bound through sysfs, it keeps using a framebuffer that has been
 * unregistered, and the next line of text on the console causes an oops.
 */
static void stlcd_fb_unregister(void *info)
{
	stlcd_console_unbind(info);
	unregister_framebuffer(info);
}

int devm_stlcd_fb_register(struct stlcd_graphic *gfx)
{
	struct device *dev = gfx->panel.dev;
	u32 bpp = RGB565_BPP;
	struct fb_info *info;
	int ret;

	if (gfx->chip.mono) {
		ret = stlcd_read_choice(dev, "sitronix,bits-per-pixel", depths, ARRAY_SIZE(depths),
					&bpp);
		if (ret)
			return ret;
	}

	info = stlcd_fb_alloc(gfx);
	if (!info)
		return -ENOMEM;

	info->var.xres = stlcd_picture_width(&gfx->geometry);
	info->var.yres = stlcd_picture_height(&gfx->geometry);
	info->var.bits_per_pixel = bpp;
	ret = stlcd_fb_check_var(&info->var, info);
	if (!ret)
		ret = stlcd_fb_set_par(info);
	if (!ret)
		ret = stlcd_fb_publish(info);
	if (ret) {
		stlcd_fb_destroy(info);
		return dev_err_probe(dev, ret, "cannot register the framebuffer\n");
	}

	/* The last close, which may come after this, destroys it. */
	ret = devm_add_action_or_reset(dev, stlcd_fb_unregister, info);
	if (ret)
		return ret;

	stlcd_graphic_blank(gfx, STLCD_FBDEV, false);
	stlcd_flush_later(&gfx->panel, 0);
	return 0;
}
EXPORT_SYMBOL_GPL(devm_stlcd_fb_register);

MODULE_DESCRIPTION("Framebuffers for Sitronix LCD controllers");
MODULE_LICENSE("GPL");
