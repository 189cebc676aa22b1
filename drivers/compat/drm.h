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

#if __has_include(<drm/drm_fbdev_shmem.h>)
#include <drm/drm_fbdev_shmem.h>
#elif __has_include(<drm/drm_fbdev_generic.h>)
#include <drm/drm_fbdev_generic.h>
#endif

/* Late 6.12 kernels have drm_client_setup(), but not yet for shmem, so this macro decides. */
#ifdef DRM_FBDEV_SHMEM_DRIVER_OPS
#if __has_include(<drm/clients/drm_client_setup.h>)
#include <drm/clients/drm_client_setup.h>
#else
#include <drm/drm_client_setup.h>
#endif
#define STLCD_DRM_FBDEV_OPS	DRM_FBDEV_SHMEM_DRIVER_OPS,
#define stlcd_drm_fbdev_setup	drm_client_setup_with_color_mode
#elif __has_include(<drm/drm_fbdev_shmem.h>)
#define STLCD_DRM_FBDEV_OPS
#define stlcd_drm_fbdev_setup	drm_fbdev_shmem_setup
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

/* Linux 6.1 has one struct fb_deferred_io for all of DRM, so that one must not be changed. */
static inline int stlcd_drm_unshare_deferred_io(struct fb_info *info, struct fb_deferred_io *own)
{
#ifdef STLCD_HAVE_HELPER_FBDEV
	fb_deferred_io_cleanup(info);
	own->deferred_io = info->fbdefio->deferred_io;
	info->fbdefio = own;
	if (fb_deferred_io_init(info)) {
		info->fbdefio = NULL;
		return -ENOMEM;
	}
#endif
	return 0;
}

#endif /* STLCD_COMPAT_DRM_H */
