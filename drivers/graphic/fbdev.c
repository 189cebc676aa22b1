// SPDX-License-Identifier: GPL-2.0-only
/* The ST7567 as a framebuffer. */
#include <linux/module.h>
#include <linux/vmalloc.h>

#include "../core/fb.h"
#include "../core/property.h"
#include "../st7567/st7567.h"

#define DEFAULT_BPP	16
#define MAX_BPP		32
/* For double buffering. */
#define MAX_FRAMES	2

enum { CONSOLE_BLACK, CONSOLE_WHITE };

static const u32 depths[] = { 1, 8, 16, 32 };

/* Each is { offset, length }. */
static const struct {
	struct fb_bitfield red, green, blue;
} layouts[ARRAY_SIZE(depths)] = {
	{ { 0, 1 }, { 0, 1 }, { 0, 1 } },
	{ { 0, 8 }, { 0, 8 }, { 0, 8 } },
	{ { 11, 5 }, { 5, 6 }, { 0, 5 } },
	{ { 16, 8 }, { 8, 8 }, { 0, 8 } },
};

/* Lives as long as the fb_info does, which may be longer than the device. */
struct st7567_fb {
	struct st7567 *lcd;
	struct fb_deferred_io deferred;
};

static struct st7567 *lcd_of(struct fb_info *info)
{
	return ((struct st7567_fb *)info->par)->lcd;
}

static void changed(struct fb_info *info)
{
	schedule_delayed_work(&info->deferred_work, info->fbdefio->delay);
}

static void st7567_deferred_io(struct fb_info *info, struct list_head *pages)
{
	stlcd_flush(&lcd_of(info)->gfx.panel);
}

/* Refuses what cannot be had, and corrects the rest so that the caller sees what it got. */
static int st7567_check_var(struct fb_var_screeninfo *var, struct fb_info *info)
{
	const struct stlcd_graphic *gfx = &lcd_of(info)->gfx;
	u32 width = stlcd_picture_width(&gfx->geometry);
	u32 height = stlcd_picture_height(&gfx->geometry);
	u32 virtual_height = max(var->yres_virtual, height);
	unsigned int i = 0;

	while (i < ARRAY_SIZE(depths) && depths[i] != var->bits_per_pixel)
		i++;
	if (i == ARRAY_SIZE(depths) || var->xres != width || var->yres != height ||
	    var->xres_virtual > width || virtual_height > MAX_FRAMES * height ||
	    var->xoffset || var->yoffset > virtual_height - height ||
	    var->rotate || var->nonstd || var->grayscale > 1)
		return -EINVAL;

	*var = (struct fb_var_screeninfo){
		.xres = width,
		.yres = height,
		.xres_virtual = width,
		.yres_virtual = virtual_height,
		.yoffset = var->yoffset,
		.bits_per_pixel = depths[i],
		.grayscale = depths[i] == 8,
		.red = layouts[i].red,
		.green = layouts[i].green,
		.blue = layouts[i].blue,
		.activate = var->activate,
		.width = gfx->width_mm,
		.height = gfx->height_mm,
	};
	return 0;
}

static int st7567_pan_display(struct fb_var_screeninfo *var, struct fb_info *info)
{
	struct st7567 *lcd = lcd_of(info);
	unsigned long flags;

	if (var->yoffset > info->var.yres_virtual - info->var.yres)
		return -EINVAL;

	spin_lock_irqsave(&lcd->source_lock, flags);
	lcd->source = (struct st7567_source){
		.pixels = lcd->memory + var->yoffset * info->fix.line_length,
		.pitch = info->fix.line_length,
		.bpp = info->var.bits_per_pixel,
	};
	spin_unlock_irqrestore(&lcd->source_lock, flags);

	/* The first is for fsync. It may be pending already, and a flip should not wait for it. */
	changed(info);
	stlcd_flush_later(&lcd->gfx.panel, 0);
	return 0;
}

static int st7567_set_par(struct fb_info *info)
{
	unsigned int bpp = info->var.bits_per_pixel;
	struct st7567 *lcd = lcd_of(info);

	/* In another depth the old picture would be noise. */
	if (bpp != lcd->source.bpp)
		memset(lcd->memory, 0, info->fix.smem_len);

	info->fix.visual = bpp == 1 ? FB_VISUAL_MONO10 : FB_VISUAL_TRUECOLOR;
	info->fix.line_length = DIV_ROUND_UP(info->var.xres * bpp, BITS_PER_BYTE);
	info->screen_size = info->fix.line_length * info->var.yres_virtual;
	lcd->console_palette[CONSOLE_WHITE] = GENMASK(min(bpp, 24U) - 1, 0);
	return st7567_pan_display(&info->var, info);
}

static int st7567_setcolreg(unsigned int index, unsigned int red, unsigned int green,
			    unsigned int blue, unsigned int alpha, struct fb_info *info)
{
	if (index < ST7567_CONSOLE_COLOURS)
		lcd_of(info)->console_luminance[index] =
			st7567_luminance(red >> 8, green >> 8, blue >> 8);
	return 0;
}

static unsigned int console_luminance(struct fb_info *info, u32 colour)
{
	if (info->fix.visual == FB_VISUAL_MONO10)
		return colour & 1 ? 255 : 0;
	return lcd_of(info)->console_luminance[colour % ST7567_CONSOLE_COLOURS];
}

static u32 console_shade(struct fb_info *info, u32 colour)
{
	return console_luminance(info, colour) >= ST7567_MID_GREY ? CONSOLE_WHITE : CONSOLE_BLACK;
}

static void st7567_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	struct fb_fillrect plain = *rect;

	plain.color = console_shade(info, rect->color);
	sys_fillrect(info, &plain);
	changed(info);
}

static void st7567_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	sys_copyarea(info, area);
	changed(info);
}

/* No threshold keeps both blue on black and grey on blue readable, so the brighter is white. */
static void st7567_imageblit(struct fb_info *info, const struct fb_image *image)
{
	unsigned int ink = console_luminance(info, image->fg_color);
	unsigned int paper = console_luminance(info, image->bg_color);
	struct fb_image plain = *image;

	/* Only the boot logo is deeper, and it brings a palette of its own. */
	if (image->depth == 1 && ink == paper) {
		plain.fg_color = console_shade(info, image->bg_color);
		plain.bg_color = plain.fg_color;
	} else if (image->depth == 1) {
		plain.fg_color = ink > paper ? CONSOLE_WHITE : CONSOLE_BLACK;
		plain.bg_color = ink > paper ? CONSOLE_BLACK : CONSOLE_WHITE;
	}
	sys_imageblit(info, &plain);
	changed(info);
}

/* The mode has changed even if the bus failed, and the retry will show it. */
static int st7567_blank(int mode, struct fb_info *info)
{
	/* The console unblanks from an oops, where nothing may sleep. */
	if (oops_in_progress)
		return -EBUSY;

	stlcd_set_dark(&lcd_of(info)->gfx.panel, STLCD_BLANKED, mode != FB_BLANK_UNBLANK);
	return 0;
}

static int st7567_ioctl(struct fb_info *info, unsigned int cmd, unsigned long arg)
{
	return stlcd_fb_ioctl(info, &lcd_of(info)->gfx.panel, cmd);
}

static void st7567_destroy(struct fb_info *info)
{
	struct st7567 *lcd = lcd_of(info);

	fb_deferred_io_cleanup(info);
	cancel_delayed_work_sync(&info->deferred_work);
	fb_dealloc_cmap(&info->cmap);
	framebuffer_release(info);
	stlcd_panel_put(&lcd->gfx.panel);
}

static const struct fb_ops st7567_fb_ops = {
	.owner = THIS_MODULE,
	.fb_read = fb_sys_read,
	.fb_write = stlcd_fb_write,
	.fb_mmap = fb_deferred_io_mmap,
	.fb_check_var = st7567_check_var,
	.fb_set_par = st7567_set_par,
	.fb_pan_display = st7567_pan_display,
	.fb_setcolreg = st7567_setcolreg,
	.fb_fillrect = st7567_fillrect,
	.fb_copyarea = st7567_copyarea,
	.fb_imageblit = st7567_imageblit,
	.fb_blank = st7567_blank,
	.fb_ioctl = st7567_ioctl,
	.fb_compat_ioctl = st7567_ioctl,
	.fb_destroy = st7567_destroy,
};

static struct fb_info *allocate(struct st7567 *lcd)
{
	const struct stlcd_geometry *g = &lcd->gfx.geometry;
	/* Enough for any mode, since a mapping must survive a change of mode. */
	size_t size = PAGE_ALIGN(MAX_FRAMES * g->width * g->height * MAX_BPP / BITS_PER_BYTE);
	struct st7567_fb *fb;
	struct fb_info *info;

	lcd->memory = vzalloc(size);
	info = lcd->memory ? framebuffer_alloc(sizeof(*fb), lcd->gfx.panel.dev) : NULL;
	if (!info)
		return NULL;

	fb = info->par;
	fb->lcd = lcd;
	fb->deferred.delay = msecs_to_jiffies(STLCD_FB_DELAY_MS);
	fb->deferred.deferred_io = st7567_deferred_io;

	strscpy(info->fix.id, "st7567", sizeof(info->fix.id));
	info->fix.smem_len = size;
	info->fix.ypanstep = 1;
	info->fbops = &st7567_fb_ops;
	info->fbdefio = &fb->deferred;
	info->flags = FBINFO_VIRTFB | FBINFO_READS_FAST;
	info->screen_buffer = lcd->memory;
	info->pseudo_palette = lcd->console_palette;
	info->skip_vt_switch = true;

	if (fb_alloc_cmap(&info->cmap, ST7567_CONSOLE_COLOURS, 0) || fb_deferred_io_init(info)) {
		fb_dealloc_cmap(&info->cmap);
		framebuffer_release(info);
		return NULL;
	}

	stlcd_panel_get(&lcd->gfx.panel);
	return info;
}

static void unregister_action(void *info)
{
	unregister_framebuffer(info);
}

int devm_st7567_fbdev_register(struct st7567 *lcd)
{
	struct device *dev = lcd->gfx.panel.dev;
	struct fb_info *info;
	u32 bpp = DEFAULT_BPP;
	int ret;

	ret = stlcd_read_choice(dev, "sitronix,bits-per-pixel", depths, ARRAY_SIZE(depths), &bpp);
	if (ret)
		return ret;

	info = allocate(lcd);
	if (!info)
		return -ENOMEM;

	info->var.xres = stlcd_picture_width(&lcd->gfx.geometry);
	info->var.yres = stlcd_picture_height(&lcd->gfx.geometry);
	info->var.bits_per_pixel = bpp;
	ret = st7567_check_var(&info->var, info) ?: st7567_set_par(info) ?:
	      register_framebuffer(info);
	if (ret) {
		st7567_destroy(info);
		return dev_err_probe(dev, ret, "cannot register the framebuffer\n");
	}

	/* The last close, which may come after this, destroys it. */
	return devm_add_action_or_reset(dev, unregister_action, info);
}
