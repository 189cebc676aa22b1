/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef STLCD_COMPAT_FB_H
#define STLCD_COMPAT_FB_H

#include <linux/backlight.h>
#include <linux/fb.h>
#include <linux/mm.h>

/* Older kernels need these fields to find a page's mappings and write-protect it again. */
static inline void stlcd_fb_set_page_mapping(struct vm_fault *vmf)
{
#ifndef STLCD_HAVE_WRPROTECT_RANGE
	vmf->page->mapping = vmf->vma->vm_file->f_mapping;
	vmf->page->index = vmf->pgoff;
#endif
}

/*
 * When a framebuffer is blanked, the kernel switches the backlight in info->bl_dev, or every
 * backlight in the system if that is NULL. A panel switches its own backlight, so point bl_dev
 * at @none, a dummy that is not registered and has no operations. Linux 6.1 ignores bl_dev.
 */
static inline void stlcd_fb_dummy_backlight(struct fb_info *info, struct backlight_device *none)
{
#if IS_ENABLED(CONFIG_FB_BACKLIGHT)
	mutex_init(&none->ops_lock);
	info->bl_dev = none;
#endif
}

#endif /* STLCD_COMPAT_FB_H */
