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
