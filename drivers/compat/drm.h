/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef STLCD_COMPAT_DRM_H
#define STLCD_COMPAT_DRM_H

#include <linux/hrtimer.h>

#include <drm/drm_atomic.h>

#ifdef STLCD_HAVE_ATOMIC_COMMIT
#define drm_atomic_state drm_atomic_commit
#endif

/* Where the member exists, the version ioctl needs it set. */
#ifdef STLCD_HAVE_DRIVER_DATE
#define STLCD_DRM_DRIVER_DATE	.date = "0",
#else
#define STLCD_DRM_DRIVER_DATE
#endif

/* The last parameters of fb_create(), and the call that passes them on. */
#ifdef STLCD_HAVE_FB_CREATE_INFO
#define STLCD_FB_CREATE_PARAMS \
	const struct drm_format_info *info, const struct drm_mode_fb_cmd2 *cmd
#define STLCD_FB_CREATE(drm, file, funcs) drm_gem_fb_create_with_funcs(drm, file, info, cmd, funcs)
#else
#define STLCD_FB_CREATE_PARAMS const struct drm_mode_fb_cmd2 *cmd
#define STLCD_FB_CREATE(drm, file, funcs) drm_gem_fb_create_with_funcs(drm, file, cmd, funcs)
#endif

#ifndef STLCD_HAVE_HRTIMER_SETUP
static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*function)(struct hrtimer *timer),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#endif

#endif /* STLCD_COMPAT_DRM_H */
