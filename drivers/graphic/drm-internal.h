/* SPDX-License-Identifier: GPL-2.0-only */
/* Shared by the files of the DRM front end. */
#ifndef STLCD_DRM_INTERNAL_H
#define STLCD_DRM_INTERNAL_H

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>
#include <drm/drm_plane.h>

#include "../compat/drm.h"
#include "front-ends.h"

/**
 * struct stlcd_card - the display pipeline, which lives until its last user has gone
 * @drm: the device
 * @gfx: the panel, to which the card holds a reference
 * @mode: the only display mode
 * @plane: primary
 * @crtc: blanks the panel when it is off
 * @encoder: does nothing
 * @connector: always connected
 * @frame: what was last committed, in the plane's format. Under the panel's @pixels_lock.
 * @frame_size: in bytes
 * @damage: the rows of @frame that have changed; under the same lock
 * @vblank_timer: runs while @vblank_wanted
 * @vblank_wanted: somebody waits for a vertical blank
 * @dirtying: the task that is in a DIRTYFB call, or NULL; of several, the newest
 * @master_lock: stops a commit from taking over the display just after its client dropped master
 * @has_master: a client is the DRM master
 */
struct stlcd_card {
	struct drm_device drm;
	struct stlcd_graphic *gfx;
	struct drm_display_mode mode;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;
	u8 *frame;
	size_t frame_size;
	bool damage[STLCD_MAX_SIDE];
	struct hrtimer vblank_timer;
	bool vblank_wanted;
	struct task_struct *dirtying;
	struct mutex master_lock;	/* see above */
	bool has_master;
};

static inline struct stlcd_card *to_stlcd_card(struct drm_device *drm)
{
	return container_of(drm, struct stlcd_card, drm);
}

/* plane.c */
int stlcd_plane_init(struct stlcd_card *card);
void stlcd_plane_clear(struct stlcd_card *card);

/* vblank.c */
int stlcd_vblank_init(struct stlcd_card *card);
int stlcd_vblank_enable(struct drm_crtc *crtc);
void stlcd_vblank_disable(struct drm_crtc *crtc);
bool stlcd_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq);
void stlcd_vblank_send_event(struct drm_crtc *crtc, struct drm_crtc_state *state);

#endif /* STLCD_DRM_INTERNAL_H */
