// SPDX-License-Identifier: GPL-2.0-only
/*
 * The chips do not report when they scan, so a vertical blank is simulated at each multiple of
 * the frame time. DRM works out from the timestamps how many it has missed, so the timer can
 * stop whenever nobody is waiting.
 */
#include <drm/drm_managed.h>
#include <drm/drm_vblank.h>

#include "drm-internal.h"

/* Calculated in the same way as DRM does, from a pixel clock in whole kHz. */
static u32 stlcd_frame_ns(const struct drm_display_mode *mode)
{
	return div_u64((u64)mode->htotal * mode->vtotal * NSEC_PER_MSEC, mode->clock);
}

static ktime_t stlcd_last_vblank(const struct stlcd_card *card)
{
	u64 now = ktime_get_ns();
	u32 since;

	div_u64_rem(now, stlcd_frame_ns(&card->mode), &since);
	return ns_to_ktime(now - since);
}

static void stlcd_vblank_arm(struct stlcd_card *card)
{
	hrtimer_start(&card->vblank_timer,
		      ktime_add_ns(stlcd_last_vblank(card), stlcd_frame_ns(&card->mode)),
		      HRTIMER_MODE_ABS);
}

/* The timer restarts itself, since hrtimer_forward() would race with an enable on another CPU. */
static enum hrtimer_restart stlcd_vblank_tick(struct hrtimer *timer)
{
	struct stlcd_card *card = container_of(timer, struct stlcd_card, vblank_timer);

	drm_crtc_handle_vblank(&card->crtc);
	if (READ_ONCE(card->vblank_wanted))
		stlcd_vblank_arm(card);
	return HRTIMER_NORESTART;
}

int stlcd_vblank_enable(struct drm_crtc *crtc)
{
	struct stlcd_card *card = to_stlcd_card(crtc->dev);

	WRITE_ONCE(card->vblank_wanted, true);
	stlcd_vblank_arm(card);
	return 0;
}

/* DRM holds a lock that the timer's callback takes, so this must not wait for the callback. */
void stlcd_vblank_disable(struct drm_crtc *crtc)
{
	struct stlcd_card *card = to_stlcd_card(crtc->dev);

	WRITE_ONCE(card->vblank_wanted, false);
	hrtimer_try_to_cancel(&card->vblank_timer);
}

bool stlcd_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq)
{
	*time = stlcd_last_vblank(to_stlcd_card(crtc->dev));
	return true;
}

/* Completes a commit at the next vertical blank, or at once if it is no flip or none will come. */
void stlcd_vblank_send_event(struct drm_crtc *crtc, struct drm_crtc_state *state)
{
	bool is_dirtyfb = READ_ONCE(to_stlcd_card(crtc->dev)->dirtying) == current;

	spin_lock_irq(&crtc->dev->event_lock);
	if (state->event && !is_dirtyfb && state->active && !drm_crtc_vblank_get(crtc))
		drm_crtc_arm_vblank_event(crtc, state->event);
	else if (state->event)
		drm_crtc_send_vblank_event(crtc, state->event);
	state->event = NULL;
	spin_unlock_irq(&crtc->dev->event_lock);
}

static void stlcd_vblank_release(struct drm_device *drm, void *timer)
{
	hrtimer_cancel(timer);
}

int stlcd_vblank_init(struct stlcd_card *card)
{
	int ret;

	hrtimer_setup(&card->vblank_timer, stlcd_vblank_tick, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	card->drm.vblank_disable_immediate = true;
	ret = drm_vblank_init(&card->drm, 1);
	if (ret)
		return ret;
	return drmm_add_action_or_reset(&card->drm, stlcd_vblank_release, &card->vblank_timer);
}
