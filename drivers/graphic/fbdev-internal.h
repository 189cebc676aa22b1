/* SPDX-License-Identifier: GPL-2.0-only */
/* Between the files of the fbdev front end. */
#ifndef STLCD_FBDEV_INTERNAL_H
#define STLCD_FBDEV_INTERNAL_H

#include <linux/vt.h>

#include "../compat/fb.h"
#include "front-ends.h"

#define STLCD_CONSOLE_COLOURS		16
/* A bit for each dot of the largest panel, and room for the padding of each line. */
#define STLCD_CONSOLE_GLYPH_BYTES	(2 * STLCD_MAX_DOTS / BITS_PER_BYTE)

/* The entries of the palette on a mono display. */
enum { MONO_BLACK, MONO_WHITE };

/**
 * struct stlcd_fb - lives as long as its fb_info does, which may be longer than the device
 * @gfx: with a reference of its own
 * @driver: the chip's module
 * @memory_size: what the panel's memory has room for; the mode may use less
 * @open_files: each mapping keeps its file open too. Under the fb_info's lock.
 * @vsync_at: when FBIO_WAITFORVSYNC last returned
 * @deferred: tells of writes through mmap
 * @panned: the deferred work is to flush even if there were none
 * @protect_pages: the fbdev core's deferred work, after which the next write is told of again
 * @luminance: on mono glass, that of each of the console's colours
 * @palette: the pixels that the console draws with; on mono glass, only black and white
 * @glyphs: where the console puts a row of text together
 * @no_backlight: see stlcd_fb_spare_backlights()
 * @registrar: the task that is registering the framebuffer, or NULL
 * @console_open: the console has it open, invited or not. Under the console lock, as the rest are.
 * @refused: the console has been refused
 * @console_drivers: the driver that each virtual console had then
 */
struct stlcd_fb {
	struct stlcd_graphic *gfx;
	struct module *driver;
	size_t memory_size;
	unsigned int open_files;
	ktime_t vsync_at;
	struct fb_deferred_io deferred;
	atomic_t panned;
	work_func_t protect_pages;
	u8 luminance[STLCD_CONSOLE_COLOURS];
	u32 palette[STLCD_CONSOLE_COLOURS];
	u8 glyphs[STLCD_CONSOLE_GLYPH_BYTES];
	struct backlight_device no_backlight;
	struct task_struct *registrar;
	bool console_open;
	bool refused;
	const struct consw *console_drivers[MAX_NR_CONSOLES];
};

/* Flush after @delay jiffies. The fbdev core's fsync waits for the deferred work alone. */
static inline void stlcd_fb_changed(struct fb_info *info, unsigned long delay)
{
	struct stlcd_fb *fb = info->par;

	/* The console prints an oops with whatever locks were held, a work queue's among them. */
	if (oops_in_progress)
		return;

	stlcd_flush_later(&fb->gfx->panel, delay);
	schedule_delayed_work(&info->deferred_work, info->fbdefio->delay);
}

/* console.c */
int stlcd_console_open(struct stlcd_fb *fb);
void stlcd_console_release(struct stlcd_fb *fb);
void stlcd_console_unbind(struct fb_info *info);

/* mmap.c */
int stlcd_fb_mmap(struct fb_info *info, struct vm_area_struct *vma);
void stlcd_fb_untie_pages(struct stlcd_fb *fb);

/* draw.c */
int stlcd_fb_setcolreg(unsigned int index, unsigned int red, unsigned int green, unsigned int blue,
		       unsigned int alpha, struct fb_info *info);
void stlcd_fb_fillrect(struct fb_info *info, const struct fb_fillrect *rect);
void stlcd_fb_copyarea(struct fb_info *info, const struct fb_copyarea *area);
void stlcd_fb_imageblit(struct fb_info *info, const struct fb_image *image);

#endif /* STLCD_FBDEV_INTERNAL_H */
