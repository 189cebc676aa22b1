// SPDX-License-Identifier: GPL-2.0-only
/* The ST7628 as a DRM device. */
#include <linux/delay.h>
#include <linux/module.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_managed.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_vblank.h>

#include "../compat/drm.h"
#include "../st7628/st7628.h"

/* The Tianma board's frame frequency. */
#define FRAME_HZ		70
#define PACING_SLACK_US		200
/* A client may show part of a larger buffer. */
#define MAX_BUFFER_PIXELS	2048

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
 * @master_lock: keeps a commit from taking the glass just after its client has let go
 * @has_master: some client may set modes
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
	struct mutex master_lock;	/* see above */
	bool has_master;
};

static struct st7628_drm *to_st7628_drm(struct drm_device *drm)
{
	return container_of(drm, struct st7628_drm, drm);
}

static const u32 formats[] = { DRM_FORMAT_RGB565, DRM_FORMAT_XRGB8888 };
static const u64 modifiers[] = { DRM_FORMAT_MOD_LINEAR, DRM_FORMAT_MOD_INVALID };

static int plane_atomic_check(struct drm_plane *plane, struct drm_atomic_state *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct drm_crtc_state *crtc = NULL;

	if (new->crtc)
		crtc = drm_atomic_get_new_crtc_state(state, new->crtc);
	return drm_atomic_helper_check_plane_state(new, crtc, DRM_PLANE_NO_SCALING,
						   DRM_PLANE_NO_SCALING, false, false);
}

static void copy_damage(struct st7628_drm *pipe, struct drm_plane_state *state,
			struct drm_rect *clip)
{
	const struct iosys_map *map = &to_drm_shadow_plane_state(state)->data[0];
	unsigned int cpp = state->fb->format->cpp[0];
	/* The buffer may be unaligned, or I/O memory. */
	u32 row[ST7628_COLUMNS];
	struct drm_rect shown;
	int y;

	drm_rect_init(&shown, state->src.x1 >> 16, state->src.y1 >> 16,
		      pipe->mode.hdisplay, pipe->mode.vdisplay);
	if (!drm_rect_intersect(clip, &shown))
		return;

	for (y = clip->y1; y < clip->y2; y++) {
		iosys_map_memcpy_from(row, map, (size_t)y * state->fb->pitches[0] + clip->x1 * cpp,
				      drm_rect_width(clip) * cpp);
		st7628_put_pixels(&pipe->lcd->drm_picture, &pipe->lcd->gfx.geometry,
				  clip->x1 - shown.x1, y - shown.y1, row, drm_rect_width(clip),
				  cpp);
	}
}

static void plane_atomic_update(struct drm_plane *plane, struct drm_atomic_state *state)
{
	struct drm_plane_state *old = drm_atomic_get_old_plane_state(state, plane);
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct st7628_drm *pipe = to_st7628_drm(plane->dev);
	struct st7628 *lcd = pipe->lcd;
	struct drm_atomic_helper_damage_iter iter;
	struct drm_rect clip;

	if (new->visible && drm_gem_fb_begin_cpu_access(new->fb, DMA_FROM_DEVICE))
		return;

	mutex_lock(&lcd->gfx.panel.lock);
	if (!new->visible)
		memset(&lcd->drm_picture, 0, sizeof(lcd->drm_picture));
	drm_atomic_helper_damage_iter_init(&iter, old, new);
	drm_atomic_for_each_plane_damage(&iter, &clip)
		copy_damage(pipe, new, &clip);
	mutex_unlock(&lcd->gfx.panel.lock);

	if (new->visible)
		drm_gem_fb_end_cpu_access(new->fb, DMA_FROM_DEVICE);
}

static const struct drm_plane_helper_funcs plane_helper_funcs = {
	DRM_GEM_SHADOW_PLANE_HELPER_FUNCS,
	.atomic_check = plane_atomic_check,
	.atomic_update = plane_atomic_update,
};

static const struct drm_plane_funcs plane_funcs = {
	DRM_GEM_SHADOW_PLANE_FUNCS,
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
};

static enum drm_mode_status crtc_mode_valid(struct drm_crtc *crtc,
					    const struct drm_display_mode *mode)
{
	return drm_crtc_helper_mode_valid_fixed(crtc, mode, &to_st7628_drm(crtc->dev)->mode);
}

/* Whether a client waits for this commit as it would for a vertical blank. */
static bool is_flip(struct st7628_drm *pipe, struct drm_atomic_state *state)
{
	struct drm_crtc_state *crtc = drm_atomic_get_new_crtc_state(state, &pipe->crtc);
	struct drm_plane_state *old = drm_atomic_get_old_plane_state(state, &pipe->plane);
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, &pipe->plane);

	return (crtc->event && crtc->event->base.file_priv) || (new && new->fb != old->fb);
}

/* The helpers send the flip's event when this returns, so sleeping here paces the client. */
static void crtc_atomic_flush(struct drm_crtc *crtc, struct drm_atomic_state *state)
{
	bool active = drm_atomic_get_new_crtc_state(state, crtc)->active;
	struct st7628_drm *pipe = to_st7628_drm(crtc->dev);
	ktime_t now;
	s64 early_us;

	mutex_lock(&pipe->master_lock);
	if (pipe->has_master)
		stlcd_graphic_show_drm(&pipe->lcd->gfx, !active);
	mutex_unlock(&pipe->master_lock);
	if (!is_flip(pipe, state))
		return;

	now = ktime_get();
	early_us = ktime_us_delta(pipe->frame_due, now);
	if (early_us > 0)
		usleep_range(early_us, early_us + PACING_SLACK_US);
	pipe->frame_due = ktime_add_us(max(pipe->frame_due, now), USEC_PER_SEC / FRAME_HZ);
}

static const struct drm_crtc_helper_funcs crtc_helper_funcs = {
	.mode_valid = crtc_mode_valid,
	.atomic_flush = crtc_atomic_flush,
};

static const struct drm_crtc_funcs crtc_funcs = {
	.reset = drm_atomic_helper_crtc_reset,
	.destroy = drm_crtc_cleanup,
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
};

static const struct drm_encoder_funcs encoder_funcs = {
	.destroy = drm_encoder_cleanup,
};

static int connector_get_modes(struct drm_connector *connector)
{
	struct st7628_drm *pipe = to_st7628_drm(connector->dev);

	return drm_connector_helper_get_modes_fixed(connector, &pipe->mode);
}

static const struct drm_connector_helper_funcs connector_helper_funcs = {
	.get_modes = connector_get_modes,
};

static const struct drm_connector_funcs connector_funcs = {
	.reset = drm_atomic_helper_connector_reset,
	.fill_modes = drm_helper_probe_single_connector_modes,
	.destroy = drm_connector_cleanup,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

static const struct drm_mode_config_funcs mode_config_funcs = {
	.fb_create = drm_gem_fb_create_with_dirty,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

/* Whoever opens the card first becomes its master, so only a commit takes the glass. */
static void st7628_master_set(struct drm_device *drm, struct drm_file *file, bool from_open)
{
	struct st7628_drm *pipe = to_st7628_drm(drm);

	mutex_lock(&pipe->master_lock);
	pipe->has_master = true;
	mutex_unlock(&pipe->master_lock);
}

static void st7628_master_drop(struct drm_device *drm, struct drm_file *file)
{
	struct st7628_drm *pipe = to_st7628_drm(drm);

	mutex_lock(&pipe->master_lock);
	pipe->has_master = false;
	stlcd_graphic_show_fb(&pipe->lcd->gfx);
	mutex_unlock(&pipe->master_lock);
}

DEFINE_DRM_GEM_FOPS(st7628_fops);

static const struct drm_driver st7628_drm_driver = {
	.driver_features = DRIVER_MODESET | DRIVER_GEM | DRIVER_ATOMIC,
	.name = "st7628",
	.desc = "Sitronix ST7628",
	.major = 1,
	.fops = &st7628_fops,
	.master_set = st7628_master_set,
	.master_drop = st7628_master_drop,
	DRM_GEM_SHMEM_DRIVER_OPS,
	STLCD_DRM_DRIVER_DATE
};

static int init_pipeline(struct st7628_drm *pipe)
{
	const struct stlcd_graphic *gfx = &pipe->lcd->gfx;
	unsigned int width = stlcd_picture_width(&gfx->geometry);
	unsigned int height = stlcd_picture_height(&gfx->geometry);
	const struct drm_display_mode mode = {
		DRM_MODE_INIT(FRAME_HZ, width, height, gfx->width_mm, gfx->height_mm)
	};
	struct drm_device *drm = &pipe->drm;
	int ret;

	ret = drmm_mode_config_init(drm);
	if (ret)
		return ret;

	drm_mode_copy(&pipe->mode, &mode);
	drm->mode_config.min_width = width;
	drm->mode_config.min_height = height;
	drm->mode_config.max_width = MAX_BUFFER_PIXELS;
	drm->mode_config.max_height = MAX_BUFFER_PIXELS;
	drm->mode_config.preferred_depth = 16;
	drm->mode_config.funcs = &mode_config_funcs;

	ret = drm_universal_plane_init(drm, &pipe->plane, 0, &plane_funcs, formats,
				       ARRAY_SIZE(formats), modifiers, DRM_PLANE_TYPE_PRIMARY,
				       NULL) ?:
	      drm_crtc_init_with_planes(drm, &pipe->crtc, &pipe->plane, NULL, &crtc_funcs, NULL) ?:
	      drm_encoder_init(drm, &pipe->encoder, &encoder_funcs, DRM_MODE_ENCODER_NONE, NULL) ?:
	      drm_connector_init(drm, &pipe->connector, &connector_funcs, DRM_MODE_CONNECTOR_SPI) ?:
	      drm_connector_attach_encoder(&pipe->connector, &pipe->encoder);
	if (ret)
		return ret;

	drm_plane_helper_add(&pipe->plane, &plane_helper_funcs);
	drm_plane_enable_fb_damage_clips(&pipe->plane);
	drm_crtc_helper_add(&pipe->crtc, &crtc_helper_funcs);
	pipe->encoder.possible_crtcs = drm_crtc_mask(&pipe->crtc);
	drm_connector_helper_add(&pipe->connector, &connector_helper_funcs);

	/* This reports no error, and leaves out a state that it could not allocate. */
	drm_mode_config_reset(drm);
	return pipe->plane.state && pipe->crtc.state && pipe->connector.state ? 0 : -ENOMEM;
}

static void put_panel(struct drm_device *drm, void *panel)
{
	stlcd_panel_put(panel);
}

static void unplug_action(void *drm)
{
	drm_dev_unplug(drm);
	drm_atomic_helper_shutdown(drm);
}

static int register_device(struct drm_device *drm)
{
	int ret = drm_dev_register(drm, 0);

	/* The core leaves this set after a late failure, and then warns as it cleans up. */
	if (ret)
		drm->registered = false;
	return ret;
}

int devm_st7628_drm_register(struct st7628 *lcd)
{
	struct stlcd_panel *panel = &lcd->gfx.panel;
	struct st7628_drm *pipe;
	int ret;

	pipe = devm_drm_dev_alloc(panel->dev, &st7628_drm_driver, struct st7628_drm, drm);
	if (IS_ERR(pipe))
		return PTR_ERR(pipe);

	pipe->lcd = lcd;
	mutex_init(&pipe->master_lock);
	stlcd_panel_get(panel);
	ret = drmm_add_action_or_reset(&pipe->drm, put_panel, panel) ?: init_pipeline(pipe) ?:
	      register_device(&pipe->drm) ?:
	      devm_add_action_or_reset(panel->dev, unplug_action, &pipe->drm);
	if (ret)
		return dev_err_probe(panel->dev, ret, "cannot register the DRM device\n");
	return 0;
}
