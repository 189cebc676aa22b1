// SPDX-License-Identifier: GPL-2.0-only
/* The card's one plane. A commit is copied, since a retry or a refresh may need it much later. */
#include <drm/drm_atomic_helper.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_modeset_helper_vtables.h>

#include "drm-internal.h"

static const u32 stlcd_formats[] = { DRM_FORMAT_RGB565, DRM_FORMAT_XRGB8888 };
static const u64 stlcd_modifiers[] = { DRM_FORMAT_MOD_LINEAR, DRM_FORMAT_MOD_INVALID };

/* The plane may cover only part of the display (the rest is black), or be set with the CRTC off. */
static int stlcd_plane_check(struct drm_plane *plane, struct drm_atomic_state *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct drm_crtc_state *crtc = NULL;

	if (new->crtc)
		crtc = drm_atomic_get_new_crtc_state(state, new->crtc);
	return drm_atomic_helper_check_plane_state(new, crtc, DRM_PLANE_NO_SCALING,
						   DRM_PLANE_NO_SCALING, true, true);
}

/* @clip is a part of the client's buffer. The frame's own size bounds the copy. */
static void stlcd_plane_copy(struct stlcd_card *card, struct drm_plane_state *state,
			     struct drm_rect clip)
{
	const struct iosys_map *map = &to_drm_shadow_plane_state(state)->data[0];
	int dx = (state->src.x1 >> 16) - state->dst.x1, dy = (state->src.y1 >> 16) - state->dst.y1;
	size_t cpp = state->fb->format->cpp[0], pitch = state->fb->pitches[0];
	struct drm_rect frame = DRM_RECT_INIT(0, 0, card->mode.hdisplay, card->mode.vdisplay);
	size_t frame_pitch = card->mode.hdisplay * cpp, from, len, rows;
	u8 *to;

	drm_rect_translate(&clip, -dx, -dy);
	if (!drm_rect_intersect(&clip, &state->dst) || !drm_rect_intersect(&clip, &frame))
		return;

	memset(card->damage + clip.y1, true, drm_rect_height(&clip));
	to = card->frame + clip.y1 * frame_pitch + clip.x1 * cpp;
	from = (clip.y1 + dy) * pitch + (clip.x1 + dx) * cpp;
	len = drm_rect_width(&clip) * cpp;
	rows = drm_rect_height(&clip);
	/* A flip usually brings whole rows with no gaps, and one copy is much faster than many. */
	if (len == pitch && len == frame_pitch)
		return iosys_map_memcpy_from(to, map, from, rows * len);

	for (; rows--; to += frame_pitch, from += pitch)
		iosys_map_memcpy_from(to, map, from, len);
}

static void stlcd_plane_clear_locked(struct stlcd_card *card)
{
	memset(card->frame, 0, card->frame_size);
	memset(card->damage, true, sizeof(card->damage));
}

void stlcd_plane_clear(struct stlcd_card *card)
{
	mutex_lock(&card->gfx->pixels_lock);
	stlcd_plane_clear_locked(card);
	mutex_unlock(&card->gfx->pixels_lock);
}

static void stlcd_plane_update(struct drm_plane *plane, struct drm_atomic_state *state)
{
	struct drm_plane_state *old = drm_atomic_get_old_plane_state(state, plane);
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct stlcd_card *card = to_stlcd_card(plane->dev);
	struct stlcd_source source = { .pixels = card->frame, .damage = card->damage };
	struct drm_atomic_helper_damage_iter iter;
	struct drm_rect clip;

	if (!new->visible)
		return stlcd_plane_clear(card);
	if (drm_gem_fb_begin_cpu_access(new->fb, DMA_FROM_DEVICE))
		return;

	mutex_lock(&card->gfx->pixels_lock);
	if (old->visible && old->fb->format == new->fb->format &&
	    drm_rect_equals(&old->dst, &new->dst)) {
		drm_atomic_helper_damage_iter_init(&iter, old, new);
		drm_atomic_for_each_plane_damage(&iter, &clip)
			stlcd_plane_copy(card, new, clip);
	} else {
		/* The layout of the frame has changed, so the damage rectangles do not apply. */
		stlcd_plane_clear_locked(card);
		drm_rect_init(&clip, 0, 0, new->fb->width, new->fb->height);
		stlcd_plane_copy(card, new, clip);
	}
	source.pitch = card->mode.hdisplay * new->fb->format->cpp[0];
	source.bpp = BITS_PER_BYTE * new->fb->format->cpp[0];
	stlcd_graphic_set_source(card->gfx, STLCD_DRM, source);
	mutex_unlock(&card->gfx->pixels_lock);

	drm_gem_fb_end_cpu_access(new->fb, DMA_FROM_DEVICE);
}

static const struct drm_plane_helper_funcs stlcd_plane_helper_funcs = {
	DRM_GEM_SHADOW_PLANE_HELPER_FUNCS,
	.atomic_check = stlcd_plane_check,
	.atomic_update = stlcd_plane_update,
};

static const struct drm_plane_funcs stlcd_plane_funcs = {
	DRM_GEM_SHADOW_PLANE_FUNCS,
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
};

int stlcd_plane_init(struct stlcd_card *card)
{
	int ret;

	card->frame_size = card->mode.hdisplay * card->mode.vdisplay * sizeof(u32);
	card->frame = kvzalloc(card->frame_size, GFP_KERNEL);
	if (!card->frame)
		return -ENOMEM;

	ret = drm_universal_plane_init(&card->drm, &card->plane, 0, &stlcd_plane_funcs,
				       stlcd_formats, ARRAY_SIZE(stlcd_formats), stlcd_modifiers,
				       DRM_PLANE_TYPE_PRIMARY, NULL);
	if (ret)
		return ret;

	drm_plane_helper_add(&card->plane, &stlcd_plane_helper_funcs);
	drm_plane_enable_fb_damage_clips(&card->plane);
	return 0;
}
