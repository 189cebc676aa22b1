/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7628_DRM_H
#define ST7628_DRM_H

#include <linux/fb.h>

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>
#include <drm/drm_plane.h>

#include "st7628.h"

/**
 * struct st7628_drm - the display pipeline, which lives until its last user has gone
 * @drm: the device
 * @lcd: with a reference of its own
 * @mode: the only one
 * @plane: primary
 * @crtc: blanks the panel when it is off
 * @encoder: does nothing
 * @connector: always connected
 * @frame_due: when the next flip may complete
 * @fb_ops: the emulation's, with a few replaced
 * @deferred_io_work: the function that the framebuffer's deferred work had
 */
struct st7628_drm {
	struct drm_device drm;
	struct st7628 *lcd;
	struct drm_display_mode mode;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;
	ktime_t frame_due;
	struct fb_ops fb_ops;
	work_func_t deferred_io_work;
};

static inline struct st7628_drm *to_st7628_drm(struct drm_device *drm)
{
	return container_of(drm, struct st7628_drm, drm);
}

#ifdef CONFIG_DRM_FBDEV_EMULATION
void st7628_fbdev_setup(struct st7628_drm *pipe);
#else
static inline void st7628_fbdev_setup(struct st7628_drm *pipe) { }
#endif

#endif /* ST7628_DRM_H */
