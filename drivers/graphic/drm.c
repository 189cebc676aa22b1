// SPDX-License-Identifier: GPL-2.0-only
/*
 * The DRM front end of both graphic chips. The display shows a client's picture from its first
 * commit until it stops being the master, and shows the framebuffer at all other times.
 */
#include <linux/dma-mapping.h>
#include <linux/module.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_managed.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_vblank.h>

#include "drm-internal.h"

/* A client may show part of a larger buffer. */
#define MAX_BUFFER_PIXELS	2048

/*
 * The frame's size and the vertical blanks' timing come from the panel's mode, so refuse any
 * other. The flags matter too: a stereo layout, for example, doubles the plane's height.
 */
static enum drm_mode_status stlcd_crtc_mode_valid(struct drm_crtc *crtc,
						  const struct drm_display_mode *mode)
{
	const struct drm_display_mode *own = &to_stlcd_card(crtc->dev)->mode;

	if (drm_mode_match(mode, own, DRM_MODE_MATCH_TIMINGS | DRM_MODE_MATCH_CLOCK |
				      DRM_MODE_MATCH_FLAGS | DRM_MODE_MATCH_3D_FLAGS))
		return MODE_OK;
	return drm_crtc_helper_mode_valid_fixed(crtc, mode, own) ?: MODE_BAD;
}

/* A commit completes when it has reached the display, so a slow bus slows the client down. */
static void stlcd_crtc_flush(struct drm_crtc *crtc, struct drm_atomic_state *state)
{
	struct drm_crtc_state *new = drm_atomic_get_new_crtc_state(state, crtc);
	struct stlcd_card *card = to_stlcd_card(crtc->dev);

	mutex_lock(&card->master_lock);
	stlcd_graphic_blank(card->gfx, STLCD_DRM, !new->active);
	if (card->has_master)
		stlcd_graphic_show(card->gfx, STLCD_DRM);
	mutex_unlock(&card->master_lock);

	set_bit(STLCD_DRAWN, &card->gfx->news);
	stlcd_graphic_watch(card->gfx);
	stlcd_flush(&card->gfx->panel);
	stlcd_vblank_send_event(crtc, new);
}

static void stlcd_crtc_enable(struct drm_crtc *crtc, struct drm_atomic_state *state)
{
	drm_crtc_vblank_on(crtc);
}

/* The helpers update neither the plane nor the CRTC while it is off. */
static void stlcd_crtc_disable(struct drm_crtc *crtc, struct drm_atomic_state *state)
{
	drm_crtc_vblank_off(crtc);
	if (drm_atomic_get_new_crtc_state(state, crtc)->active)
		return;

	stlcd_crtc_flush(crtc, state);
	stlcd_plane_clear(to_stlcd_card(crtc->dev));
}

static const struct drm_crtc_helper_funcs stlcd_crtc_helper_funcs = {
	.mode_valid = stlcd_crtc_mode_valid,
	.atomic_flush = stlcd_crtc_flush,
	.atomic_enable = stlcd_crtc_enable,
	.atomic_disable = stlcd_crtc_disable,
};

static const struct drm_crtc_funcs stlcd_crtc_funcs = {
	.reset = drm_atomic_helper_crtc_reset,
	.destroy = drm_crtc_cleanup,
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
	.enable_vblank = stlcd_vblank_enable,
	.disable_vblank = stlcd_vblank_disable,
	.get_vblank_timestamp = stlcd_vblank_timestamp,
};

static const struct drm_encoder_funcs stlcd_encoder_funcs = {
	.destroy = drm_encoder_cleanup,
};

static int stlcd_connector_get_modes(struct drm_connector *connector)
{
	return drm_connector_helper_get_modes_fixed(connector,
						    &to_stlcd_card(connector->dev)->mode);
}

static const struct drm_connector_helper_funcs stlcd_connector_helper_funcs = {
	.get_modes = stlcd_connector_get_modes,
};

static const struct drm_connector_funcs stlcd_connector_funcs = {
	.reset = drm_atomic_helper_connector_reset,
	.fill_modes = drm_helper_probe_single_connector_modes,
	.destroy = drm_connector_cleanup,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

/* The helper commits in the caller's task, and its commit looks like any other. */
static int stlcd_buffer_dirty(struct drm_framebuffer *fb, struct drm_file *file, unsigned int flags,
			      unsigned int colour, struct drm_clip_rect *clips, unsigned int count)
{
	struct stlcd_card *card = to_stlcd_card(fb->dev);
	int ret;

	WRITE_ONCE(card->dirtying, current);
	ret = drm_atomic_helper_dirtyfb(fb, file, flags, colour, clips, count);
	cmpxchg(&card->dirtying, current, NULL);
	return ret;
}

static const struct drm_framebuffer_funcs stlcd_buffer_funcs = {
	.destroy = drm_gem_fb_destroy,
	.create_handle = drm_gem_fb_create_handle,
	.dirty = stlcd_buffer_dirty,
};

static struct drm_framebuffer *stlcd_buffer_create(struct drm_device *drm, struct drm_file *file,
						   STLCD_FB_CREATE_PARAMS)
{
	return STLCD_FB_CREATE(drm, file, &stlcd_buffer_funcs);
}

static const struct drm_mode_config_funcs stlcd_mode_config_funcs = {
	.fb_create = stlcd_buffer_create,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

/*
 * This order turns vertical blanks on before the flush, whose event needs them. The helpers'
 * version with this order warns after 100 ms, and a timer on a busy system can be that late.
 */
static void stlcd_commit_tail(struct drm_atomic_state *state)
{
	drm_atomic_helper_commit_modeset_disables(state->dev, state);
	drm_atomic_helper_commit_modeset_enables(state->dev, state);
	drm_atomic_helper_commit_planes(state->dev, state, DRM_PLANE_COMMIT_ACTIVE_ONLY);
	drm_atomic_helper_commit_hw_done(state);
	drm_atomic_helper_wait_for_flip_done(state->dev, state);
	drm_atomic_helper_cleanup_planes(state->dev, state);
}

static const struct drm_mode_config_helper_funcs stlcd_mode_config_helper_funcs = {
	.atomic_commit_tail = stlcd_commit_tail,
};

/* Whoever opens the card first becomes its master, so wait for a commit before showing it. */
static void stlcd_master_set(struct drm_device *drm, struct drm_file *file, bool from_open)
{
	struct stlcd_card *card = to_stlcd_card(drm);

	mutex_lock(&card->master_lock);
	card->has_master = true;
	mutex_unlock(&card->master_lock);
}

static void stlcd_master_drop(struct drm_device *drm, struct drm_file *file)
{
	struct stlcd_card *card = to_stlcd_card(drm);

	mutex_lock(&card->master_lock);
	card->has_master = false;
	stlcd_graphic_show(card->gfx, STLCD_FBDEV);
	mutex_unlock(&card->master_lock);
	stlcd_flush(&card->gfx->panel);
}

DEFINE_DRM_GEM_FOPS(stlcd_drm_fops);

#define STLCD_DRM_DRIVER(chip) {					\
	.driver_features = DRIVER_MODESET | DRIVER_GEM | DRIVER_ATOMIC,	\
	.name = (chip),							\
	.desc = "Sitronix LCD controller",				\
	.major = 1,							\
	.fops = &stlcd_drm_fops,					\
	.master_set = stlcd_master_set,					\
	.master_drop = stlcd_master_drop,				\
	DRM_GEM_SHMEM_DRIVER_OPS,					\
	STLCD_DRM_DRIVER_DATE						\
}

/* Clients find a card by these names. They are here since a card can outlive the chip's module. */
static const struct drm_driver stlcd_mono_driver = STLCD_DRM_DRIVER("st7567");
static const struct drm_driver stlcd_colour_driver = STLCD_DRM_DRIVER("st7628");

static int stlcd_init_pipeline(struct stlcd_card *card)
{
	const struct stlcd_graphic *gfx = card->gfx;
	unsigned int width = stlcd_picture_width(&gfx->geometry);
	unsigned int height = stlcd_picture_height(&gfx->geometry);
	const struct drm_display_mode mode = {
		DRM_MODE_INIT(gfx->chip.frame_hz, width, height, gfx->width_mm, gfx->height_mm)
	};
	struct drm_device *drm = &card->drm;
	int ret;

	ret = drmm_mode_config_init(drm);
	if (ret)
		return ret;

	drm_mode_copy(&card->mode, &mode);
	drm->mode_config.min_width = 1;
	drm->mode_config.min_height = 1;
	drm->mode_config.max_width = MAX_BUFFER_PIXELS;
	drm->mode_config.max_height = MAX_BUFFER_PIXELS;
	drm->mode_config.preferred_depth = 16;
	drm->mode_config.funcs = &stlcd_mode_config_funcs;
	drm->mode_config.helper_private = &stlcd_mode_config_helper_funcs;

	ret = stlcd_plane_init(card);
	if (ret)
		return ret;

	ret = drm_crtc_init_with_planes(drm, &card->crtc, &card->plane, NULL, &stlcd_crtc_funcs,
					NULL);
	if (ret)
		return ret;

	ret = drm_encoder_init(drm, &card->encoder, &stlcd_encoder_funcs, DRM_MODE_ENCODER_NONE,
			       NULL);
	if (ret)
		return ret;

	ret = drm_connector_init(drm, &card->connector, &stlcd_connector_funcs,
				 DRM_MODE_CONNECTOR_SPI);
	if (ret)
		return ret;

	ret = drm_connector_attach_encoder(&card->connector, &card->encoder);
	if (ret)
		return ret;

	ret = stlcd_vblank_init(card);
	if (ret)
		return ret;

	drm_crtc_helper_add(&card->crtc, &stlcd_crtc_helper_funcs);
	card->encoder.possible_crtcs = drm_crtc_mask(&card->crtc);
	drm_connector_helper_add(&card->connector, &stlcd_connector_helper_funcs);

	/* This reports no error, and leaves out a state that it could not allocate. */
	drm_mode_config_reset(drm);
	return card->plane.state && card->crtc.state && card->connector.state ? 0 : -ENOMEM;
}

static void stlcd_card_release(struct drm_device *drm, void *data)
{
	struct stlcd_graphic *gfx = data;

	/* Taking the lock waits for a flush that is reading the frame. */
	mutex_lock(&gfx->pixels_lock);
	stlcd_graphic_set_source(gfx, STLCD_DRM, (struct stlcd_source){ });
	mutex_unlock(&gfx->pixels_lock);
	kvfree(to_stlcd_card(drm)->frame);
	stlcd_panel_put(&gfx->panel);
}

static void stlcd_card_unplug(void *drm)
{
	drm_dev_unplug(drm);
	drm_atomic_helper_shutdown(drm);
}

int devm_stlcd_drm_register(struct stlcd_graphic *gfx)
{
	struct device *dev = gfx->panel.dev;
	struct stlcd_card *card;
	int ret;

	/* Older kernels map an imported buffer for the device, although only the CPU reads it. */
	ret = dma_coerce_mask_and_coherent(dev, DMA_BIT_MASK(64));
	if (ret)
		return ret;

	card = devm_drm_dev_alloc(dev, gfx->chip.mono ? &stlcd_mono_driver : &stlcd_colour_driver,
				  struct stlcd_card, drm);
	if (IS_ERR(card))
		return PTR_ERR(card);

	card->gfx = gfx;
	mutex_init(&card->master_lock);
	stlcd_panel_get(&gfx->panel);
	ret = drmm_add_action_or_reset(&card->drm, stlcd_card_release, gfx);
	if (!ret)
		ret = stlcd_init_pipeline(card);
	if (!ret)
		ret = drm_dev_register(&card->drm, 0);
	if (!ret)
		ret = devm_add_action_or_reset(dev, stlcd_card_unplug, &card->drm);
	if (ret)
		return dev_err_probe(dev, ret, "cannot register the DRM device\n");
	return 0;
}
EXPORT_SYMBOL_GPL(devm_stlcd_drm_register);

MODULE_DESCRIPTION("DRM cards for Sitronix LCD controllers");
MODULE_LICENSE("GPL");
