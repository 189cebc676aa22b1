/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef STLCD_COMPAT_FB_H
#define STLCD_COMPAT_FB_H

#include <linux/backlight.h>
#include <linux/fb.h>
#include <linux/mm.h>

/* Older kernels find a page's mappings through the page itself, to write-protect it again. */
static inline void stlcd_fb_tie_page(struct vm_fault *vmf)
{
#ifndef STLCD_HAVE_WRPROTECT_RANGE
	vmf->page->mapping = vmf->vma->vm_file->f_mapping;
	vmf->page->index = vmf->pgoff;
#endif
}

/*
 * When a framebuffer is blanked, the kernel switches the backlight that it names, and
 * every backlight in the system if it names none. A panel switches its own. So it names
 * @none, which is not registered and has no operations. Linux 6.1 ignores the name.
 */
static inline void stlcd_fb_spare_backlights(struct fb_info *info, struct backlight_device *none)
{
#if IS_ENABLED(CONFIG_FB_BACKLIGHT)
	mutex_init(&none->ops_lock);
	info->bl_dev = none;
#endif
}

#endif /* STLCD_COMPAT_FB_H */
