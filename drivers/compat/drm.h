/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef STLCD_COMPAT_DRM_H
#define STLCD_COMPAT_DRM_H

#include <drm/drm_atomic.h>
#include <drm/drm_drv.h>
#include <drm/drm_fb_helper.h>

#ifdef STLCD_HAVE_ATOMIC_COMMIT
#define drm_atomic_state drm_atomic_commit
#endif

/* Where the member exists, the version ioctl needs it set. */
#ifdef STLCD_HAVE_DRIVER_DATE
#define STLCD_DRM_DRIVER_DATE	.date = "0",
#else
#define STLCD_DRM_DRIVER_DATE
#endif

/* The DMA emulation learned deferred I/O in 6.11, when the shmem one appeared. */
#ifdef STLCD_HAVE_FBDEV_DMA_DEFERRED
#include <drm/drm_fbdev_dma.h>
#elif defined(STLCD_HAVE_FBDEV_GENERIC_H)
#include <drm/drm_fbdev_generic.h>
#endif

/* Some 6.12 kernels have drm_client_setup() but cannot use it yet, so this macro decides. */
#ifdef DRM_FBDEV_DMA_DRIVER_OPS
#ifdef STLCD_HAVE_CLIENTS_FOLDER
#include <drm/clients/drm_client_setup.h>
#else
#include <drm/drm_client_setup.h>
#endif
#define STLCD_DRM_FBDEV_OPS	DRM_FBDEV_DMA_DRIVER_OPS,
#define stlcd_drm_fbdev_setup	drm_client_setup_with_color_mode
#elif defined(STLCD_HAVE_FBDEV_DMA_DEFERRED)
#define STLCD_DRM_FBDEV_OPS
#define stlcd_drm_fbdev_setup	drm_fbdev_dma_setup
#else
#define STLCD_DRM_FBDEV_OPS
#define stlcd_drm_fbdev_setup	drm_fbdev_generic_setup
#endif

static inline struct fb_info *stlcd_drm_fb_info(struct drm_fb_helper *helper)
{
#ifdef STLCD_HAVE_HELPER_FBDEV
	return helper->fbdev;
#else
	return helper->info;
#endif
}

/* Linux 6.1 has one struct fb_deferred_io for all of DRM, so its 50 ms must stay. */
static inline void stlcd_drm_set_fb_delay(struct fb_info *info, unsigned long delay)
{
#ifndef STLCD_HAVE_HELPER_FBDEV
	info->fbdefio->delay = delay;
#endif
}

#endif /* STLCD_COMPAT_DRM_H */
