/* SPDX-License-Identifier: GPL-2.0-only */
/* Shared by the files of the fbdev front end. */
#ifndef STLCD_FBDEV_INTERNAL_H
#define STLCD_FBDEV_INTERNAL_H

#include <linux/irq_work.h>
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
 * @info: contains this structure
 * @gfx: the panel, to which this holds a reference
 * @driver: the chip's module
 * @memory_size: the size of the panel's memory; the mode may use less
 * @open_files: a count, under the fb_info's lock. Each mapping keeps its file open too.
 * @vsync_lock: guards @vsync_at
 * @vsync_at: when FBIO_WAITFORVSYNC last returned, or is about to
 * @deferred: reports writes through mmap
 * @printed: queues the flush for drawing that was done with interrupts off
 * @panned: the deferred work must flush even if there were no such writes
 * @protect_pages: the fbdev core's deferred work. It write-protects pages to catch the next write.
 * @luminance: on a mono display, the brightness of each of the console's colours
 * @palette: the pixels that the console draws with; on a mono display, only black and white
 * @glyphs: where the console puts a row of text together
 * @no_backlight: see stlcd_fb_dummy_backlight()
 * @registrar: the task that is registering the framebuffer, or NULL
 * @console_open: the console has it open, requested or not. From here on, under the console lock.
 * @refused: the console has been refused
 * @console_drivers: the driver that each virtual console had then
 */
struct stlcd_fb {
	struct fb_info *info;
	struct stlcd_graphic *gfx;
	struct module *driver;
	size_t memory_size;
	unsigned int open_files;
	spinlock_t vsync_lock;	/* see above */
	ktime_t vsync_at;
	struct fb_deferred_io deferred;
	struct irq_work printed;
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

/* Flushes after @delay jiffies. Also queues the deferred work, since fsync waits only for that. */
static inline void stlcd_fb_queue(struct stlcd_fb *fb, unsigned long delay)
{
	stlcd_flush_later(&fb->gfx->panel, delay);
	schedule_delayed_work(&fb->info->deferred_work, fb->deferred.delay);
}

/*
 * The console prints an oops with any locks still held, which may include a work queue's. Those
 * are held only with interrupts off. oops_in_progress is no guide, since it can stay set for good.
 */
static inline void stlcd_fb_changed(struct fb_info *info, unsigned long delay)
{
	struct stlcd_fb *fb = info->par;

	if (irqs_disabled())
		irq_work_queue(&fb->printed);
	else
		stlcd_fb_queue(fb, delay);
}

/* console.c */
int stlcd_console_open(struct stlcd_fb *fb);
void stlcd_console_release(struct stlcd_fb *fb);
void stlcd_console_unbind(struct fb_info *info);

/* ioctl.c */
int stlcd_fb_ioctl(struct fb_info *info, unsigned int cmd, unsigned long arg);
int stlcd_fb_unlocked_ioctl(struct fb_info *info, unsigned int cmd, unsigned long arg);

/* mmap.c */
int stlcd_fb_mmap(struct fb_info *info, struct vm_area_struct *vma);
void stlcd_fb_clear_page_mappings(struct stlcd_fb *fb);

/* draw.c */
int stlcd_fb_setcolreg(unsigned int index, unsigned int red, unsigned int green, unsigned int blue,
		       unsigned int alpha, struct fb_info *info);
void stlcd_fb_fillrect(struct fb_info *info, const struct fb_fillrect *rect);
void stlcd_fb_copyarea(struct fb_info *info, const struct fb_copyarea *area);
void stlcd_fb_imageblit(struct fb_info *info, const struct fb_image *image);

#endif /* STLCD_FBDEV_INTERNAL_H */
