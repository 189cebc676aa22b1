// SPDX-License-Identifier: GPL-2.0-only
/* The operations with which the kernel's console draws. */
#include "fbdev-internal.h"

/* Each colour component has 16 bits. */
int stlcd_fb_setcolreg(unsigned int index, unsigned int red, unsigned int green, unsigned int blue,
		       unsigned int alpha, struct fb_info *info)
{
	struct stlcd_fb *fb = info->par;

	if (index >= STLCD_CONSOLE_COLOURS)
		return 0;

	if (fb->gfx->chip.mono)
		fb->luminance[index] = stlcd_luminance(red >> 8, green >> 8, blue >> 8);
	else
		fb->palette[index] = (red & 0xf800) | (green & 0xfc00) >> 5 | blue >> 11;
	return 0;
}

static unsigned int stlcd_fb_luminance(struct fb_info *info, u32 colour)
{
	struct stlcd_fb *fb = info->par;

	if (info->fix.visual == FB_VISUAL_MONO10)
		return colour & 1 ? 255 : 0;
	return fb->luminance[colour % STLCD_CONSOLE_COLOURS];
}

static u32 stlcd_fb_shade(struct fb_info *info, u32 colour)
{
	return stlcd_fb_luminance(info, colour) >= STLCD_MID_GREY ? MONO_WHITE : MONO_BLACK;
}

/* No fixed threshold suits both blue on black and grey on blue, so make the brighter one white. */
static void stlcd_fb_make_mono(struct fb_info *info, struct fb_image *image)
{
	unsigned int ink = stlcd_fb_luminance(info, image->fg_color);
	unsigned int paper = stlcd_fb_luminance(info, image->bg_color);

	if (ink == paper) {
		image->bg_color = stlcd_fb_shade(info, image->bg_color);
		image->fg_color = image->bg_color;
	} else {
		image->fg_color = ink > paper ? MONO_WHITE : MONO_BLACK;
		image->bg_color = ink > paper ? MONO_BLACK : MONO_WHITE;
	}
}

/* The kernel's drawing helpers check no bounds, and fbcon keeps its old size if a resize fails. */
static bool stlcd_fb_may_draw(struct fb_info *info, u64 x, u64 y, u32 width, u32 height)
{
	struct stlcd_fb *fb = info->par;

	return fb->gfx->has_console && x + width <= info->var.xres_virtual &&
	       y + height <= info->var.yres_virtual;
}

static void stlcd_fb_drawn(struct fb_info *info)
{
	struct stlcd_fb *fb = info->par;

	set_bit(STLCD_DRAWN, &fb->gfx->news);
	stlcd_fb_changed(info, info->fbdefio->delay);
}

void stlcd_fb_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	struct stlcd_fb *fb = info->par;
	struct fb_fillrect plain = *rect;

	if (!stlcd_fb_may_draw(info, rect->dx, rect->dy, rect->width, rect->height))
		return;

	if (fb->gfx->chip.mono)
		plain.color = stlcd_fb_shade(info, rect->color);
	sys_fillrect(info, &plain);
	stlcd_fb_drawn(info);
}

void stlcd_fb_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	if (!stlcd_fb_may_draw(info, area->sx, area->sy, area->width, area->height) ||
	    !stlcd_fb_may_draw(info, area->dx, area->dy, area->width, area->height))
		return;

	sys_copyarea(info, area);
	stlcd_fb_drawn(info);
}

void stlcd_fb_imageblit(struct fb_info *info, const struct fb_image *image)
{
	struct stlcd_fb *fb = info->par;
	struct fb_image plain = *image;

	if (!stlcd_fb_may_draw(info, image->dx, image->dy, image->width, image->height))
		return;

	/* Only the boot logo has a greater depth, and it has its own palette. */
	if (fb->gfx->chip.mono && image->depth == 1)
		stlcd_fb_make_mono(info, &plain);
	sys_imageblit(info, &plain);
	stlcd_fb_drawn(info);
}
