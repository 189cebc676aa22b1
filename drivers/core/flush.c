// SPDX-License-Identifier: GPL-2.0-only
/* The flush, and the work items that cause one: retries, refreshes, replug checks and timers. */
#include <linux/device.h>
#include <linux/ratelimit.h>

#include "internal.h"

#define REPLUG_PERIOD_SEC	3

struct workqueue_struct *stlcd_workqueue;

static int turn_off(struct stlcd_panel *panel)
{
	int backlight_ret = stlcd_backlight_update(panel, false), ret = 0;

	if (panel->state != STLCD_ASLEEP) {
		/* A chip in an unknown state may not understand the commands. */
		if (panel->state != STLCD_RUNNING)
			stlcd_pulse_reset(panel);
		ret = panel->chip->sleep(panel);
	}
	if (!ret || panel->suspended)
		panel->state = STLCD_ASLEEP;
	if (panel->suspended)
		stlcd_power_off(panel);
	return ret ?: backlight_ret;
}

static int start_chip(struct stlcd_panel *panel)
{
	bool reset = panel->state < STLCD_DOUBTFUL;
	int ret;

	panel->backlight.known = false;
	ret = reset ? stlcd_pulse_reset(panel) : 0;
	if (ret)
		return ret;
	return panel->chip->start(panel, reset);
}

static void schedule_replug_check(struct stlcd_panel *panel)
{
	if (!panel->bus->replugged_bytes || !READ_ONCE(panel->replug.enabled))
		return;

	panel->replug.seen_at = ktime_get();
	mod_delayed_work(stlcd_workqueue, &panel->replug.work, REPLUG_PERIOD_SEC * HZ);
}

static int show_picture(struct stlcd_panel *panel)
{
	bool recovering;
	int ret;

	ret = stlcd_power_on(panel);
	if (ret)
		return ret;

	ret = stlcd_replug_check(panel);
	if (ret)
		return ret;

	recovering = panel->state == STLCD_LOST || panel->state == STLCD_DOUBTFUL;
	if (panel->state != STLCD_RUNNING)
		ret = start_chip(panel);
	if (!ret)
		ret = panel->chip->flush(panel);
	if (!ret)
		ret = stlcd_backlight_update(panel, true);
	panel->state = ret ? STLCD_LOST : STLCD_RUNNING;
	if (ret)
		return ret;

	panel->recoveries += recovering;
	schedule_replug_check(panel);
	return 0;
}

/* Counts and logs the error, and schedules a retry. */
static void note_failure(struct stlcd_panel *panel, int error)
{
	panel->errors++;
	errseq_set(&panel->errors_seen, error);
	/* A failed retry is not logged, since a panel may stay unplugged for ever. */
	if (!panel->retry_ms && __ratelimit(&panel->log_limit))
		dev_err(panel->dev, "cannot reach the panel (%pe); will keep trying\n",
			ERR_PTR(error));

	if (panel->state != STLCD_ASLEEP)
		panel->state = STLCD_LOST;
	panel->retry_ms = stlcd_next_retry_ms(panel->retry_ms);
	/* A suspended panel's bus may be suspended too. Resuming tries again. */
	if (!panel->suspended)
		mod_delayed_work(stlcd_workqueue, &panel->flush_work,
				 msecs_to_jiffies(panel->retry_ms));
}

static void schedule_refresh(struct stlcd_panel *panel)
{
	panel->awake_at = 0;
	if (panel->refresh_sec && !panel->dark && !panel->gone)
		mod_delayed_work(stlcd_workqueue, &panel->refresh_work, panel->refresh_sec * HZ);
	else
		cancel_delayed_work(&panel->refresh_work);
}

int stlcd_sync_locked(struct stlcd_panel *panel)
{
	bool was_dark = panel->dark;
	u64 bytes;
	int ret;

	lockdep_assert_held(&panel->lock);
	if (panel->gone)
		return -ENODEV;

	/* This flush sends the whole wanted picture, so a queued one is not needed. */
	cancel_delayed_work(&panel->flush_work);

	panel->dark = panel->suspended || READ_ONCE(panel->blanked);
	/* Only on a change, or a program that keeps unblanking would delay the refresh for ever. */
	if (panel->dark != was_dark)
		schedule_refresh(panel);

	bytes = panel->bus->bytes;
	ret = panel->dark ? turn_off(panel) : show_picture(panel);
	panel->updates++;
	panel->flushes += panel->bus->bytes != bytes;
	if (ret)
		note_failure(panel, ret);
	else
		panel->retry_ms = 0;
	return ret;
}
EXPORT_SYMBOL_GPL(stlcd_sync_locked);

int stlcd_sync(struct stlcd_panel *panel)
{
	int ret;

	mutex_lock(&panel->lock);
	ret = stlcd_sync_locked(panel);
	mutex_unlock(&panel->lock);
	return ret;
}
EXPORT_SYMBOL_GPL(stlcd_sync);

void stlcd_flush(struct stlcd_panel *panel)
{
	mutex_lock(&panel->lock);
	if (!panel->retry_ms)
		stlcd_sync_locked(panel);
	mutex_unlock(&panel->lock);
}
EXPORT_SYMBOL_GPL(stlcd_flush);

void stlcd_flush_later(struct stlcd_panel *panel, unsigned long delay)
{
	unsigned long flags;

	spin_lock_irqsave(&panel->queue_lock, flags);
	if (!panel->gone)
		queue_delayed_work(stlcd_workqueue, &panel->flush_work, delay);
	spin_unlock_irqrestore(&panel->queue_lock, flags);
}
EXPORT_SYMBOL_GPL(stlcd_flush_later);

void stlcd_wait_flush(struct stlcd_panel *panel)
{
	/* A retry keeps its delay. */
	if (!READ_ONCE(panel->retry_ms))
		flush_delayed_work(&panel->flush_work);

	/* Another task may have cancelled the work, and be flushing right now. */
	mutex_lock(&panel->lock);
	mutex_unlock(&panel->lock);
}
EXPORT_SYMBOL_GPL(stlcd_wait_flush);

static void flush_work_fn(struct work_struct *work)
{
	struct stlcd_panel *panel = container_of(work, struct stlcd_panel, flush_work.work);

	if (panel->chip->settle)
		panel->chip->settle(panel);
	stlcd_sync(panel);
}

/*
 * A chip that has lost its supply is asleep, and needs time to wake. But it is usually awake,
 * so frames are still sent during that time, and the refresh then sends everything again.
 * Return: whether the refresh can go on now.
 */
static bool stlcd_wake_for_refresh(struct stlcd_panel *panel)
{
	s64 left_us;
	int ret;

	if (!panel->chip->wake)
		return true;

	if (!panel->awake_at) {
		ret = panel->chip->wake(panel);
		panel->awake_at = ktime_add_us(ktime_get(), panel->chip->wake_us);
		if (ret)
			note_failure(panel, ret);
	}

	left_us = ktime_us_delta(panel->awake_at, ktime_get());
	if (left_us > 0)
		mod_delayed_work(stlcd_workqueue, &panel->refresh_work, usecs_to_jiffies(left_us));
	return left_us <= 0;
}

static void refresh_work_fn(struct work_struct *work)
{
	struct stlcd_panel *panel = container_of(work, struct stlcd_panel, refresh_work.work);
	const struct stlcd_chip *chip = panel->chip;

	mutex_lock(&panel->lock);
	if (panel->state == STLCD_RUNNING && !panel->gone) {
		if (!stlcd_wake_for_refresh(panel))
			goto unlock;
		if (!panel->bus->read || !chip->intact || !chip->intact(panel))
			panel->state = chip->needs_reset && panel->reset ? STLCD_LOST :
									   STLCD_DOUBTFUL;
		stlcd_sync_locked(panel);
	}
	schedule_refresh(panel);
unlock:
	mutex_unlock(&panel->lock);
}

void stlcd_set_refresh(struct stlcd_panel *panel, u32 seconds)
{
	mutex_lock(&panel->lock);
	panel->refresh_sec = seconds;
	schedule_refresh(panel);
	mutex_unlock(&panel->lock);
}

/* Make the next flush begin with a reset. */
void stlcd_mark_lost(struct stlcd_panel *panel)
{
	mutex_lock(&panel->lock);
	if (panel->state != STLCD_ASLEEP)
		panel->state = STLCD_LOST;
	mutex_unlock(&panel->lock);
}
EXPORT_SYMBOL_GPL(stlcd_mark_lost);

/* This flushes only after a replug, since a writer may be half way through a new screen. */
static void replug_work_fn(struct work_struct *work)
{
	struct stlcd_panel *panel = container_of(work, struct stlcd_panel, replug.work.work);

	mutex_lock(&panel->lock);
	if (!panel->gone && panel->state == STLCD_RUNNING) {
		int ret = stlcd_replug_check(panel);

		if (ret)
			note_failure(panel, ret);
		else if (panel->state == STLCD_RUNNING)
			schedule_replug_check(panel);
		else
			stlcd_sync_locked(panel);
	}
	mutex_unlock(&panel->lock);
}

static void backlight_timer_fn(struct work_struct *work)
{
	struct stlcd_panel *panel = container_of(work, struct stlcd_panel, backlight.timer.work);

	stlcd_backlight_time_out(panel);
	stlcd_flush_later(panel, 0);
}

void stlcd_flush_init(struct stlcd_panel *panel)
{
	INIT_DELAYED_WORK(&panel->flush_work, flush_work_fn);
	INIT_DELAYED_WORK(&panel->refresh_work, refresh_work_fn);
	INIT_DELAYED_WORK(&panel->backlight.timer, backlight_timer_fn);
	INIT_DELAYED_WORK(&panel->replug.work, replug_work_fn);
}

void stlcd_stop(struct stlcd_panel *panel, bool keep_picture)
{
	flush_delayed_work(&panel->backlight.timer);
	mutex_lock(&panel->lock);
	panel->suspended |= !keep_picture;
	stlcd_sync_locked(panel);
	spin_lock_irq(&panel->queue_lock);
	panel->gone = true;
	spin_unlock_irq(&panel->queue_lock);
	mutex_unlock(&panel->lock);

	cancel_delayed_work_sync(&panel->replug.work);
	cancel_delayed_work_sync(&panel->refresh_work);
	cancel_delayed_work_sync(&panel->flush_work);
}
