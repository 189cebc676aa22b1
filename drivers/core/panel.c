// SPDX-License-Identifier: GPL-2.0-only
#include <linux/device.h>
#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/property.h>
#include <linux/ratelimit.h>
#include <linux/slab.h>

#include "../bus/property.h"
#include "internal.h"

#define FIRST_RETRY_MS		20
#define LONGEST_RETRY_MS	2000
#define LOG_INTERVAL_SEC	60
#define LOG_BURST		3

static int go_dark(struct stlcd_panel *panel)
{
	int unlit = stlcd_backlight_update(panel, false), ret = 0;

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
	return ret ?: unlit;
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

static int show_picture(struct stlcd_panel *panel)
{
	bool recovering;
	int ret;

	ret = stlcd_power_on(panel) ?: stlcd_replug_check(panel);
	if (ret)
		return ret;

	recovering = panel->state == STLCD_LOST || panel->state == STLCD_DOUBTFUL;
	if (panel->state != STLCD_RUNNING)
		ret = start_chip(panel);
	if (!ret)
		ret = panel->chip->flush(panel) ?: stlcd_backlight_update(panel, true);
	panel->state = ret ? STLCD_LOST : STLCD_RUNNING;
	if (ret)
		return ret;

	panel->recoveries += recovering;
	stlcd_replug_watch(panel);
	return 0;
}

void stlcd_note_failure(struct stlcd_panel *panel, int error)
{
	panel->errors++;
	errseq_set(&panel->errors_seen, error);
	/* Not for a retry, since a panel may stay unplugged for good. */
	if (!panel->retry_ms && __ratelimit(&panel->log_limit))
		dev_err(panel->dev, "cannot reach the panel (%pe); will keep trying\n",
			ERR_PTR(error));

	if (panel->state != STLCD_ASLEEP)
		panel->state = STLCD_LOST;
	panel->retry_ms = clamp_t(unsigned int, 2 * panel->retry_ms, FIRST_RETRY_MS,
				  LONGEST_RETRY_MS);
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

	/* Whatever asked for that flush is in the picture that this one sends. */
	cancel_delayed_work(&panel->flush_work);

	panel->dark = panel->suspended || READ_ONCE(panel->blanked);
	/* Only on a change, or a program that unblanks all the time would put it off for ever. */
	if (panel->dark != was_dark)
		schedule_refresh(panel);

	bytes = panel->bus->bytes;
	ret = panel->dark ? go_dark(panel) : show_picture(panel);
	panel->updates++;
	panel->flushes += panel->bus->bytes != bytes;
	if (ret)
		stlcd_note_failure(panel, ret);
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
	/* A retry is not brought forward. */
	if (!READ_ONCE(panel->retry_ms))
		flush_delayed_work(&panel->flush_work);

	/* A flush in another task may have taken the work over. */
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
 * A chip that has lost its supply is asleep, and needs time to wake. But most refreshes
 * find it awake, so frames go on meanwhile; any that it missed are sent again afterwards.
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
			stlcd_note_failure(panel, ret);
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

/* A panel that does not answer is no reason to stop the system from sleeping or waking. */
static int stlcd_set_suspended(struct stlcd_panel *panel, bool suspended)
{
	mutex_lock(&panel->lock);
	panel->suspended = suspended;
	stlcd_sync_locked(panel);
	mutex_unlock(&panel->lock);
	return 0;
}

static int stlcd_suspend(struct device *dev)
{
	return stlcd_set_suspended(dev_get_drvdata(dev), true);
}

static int stlcd_resume(struct device *dev)
{
	return stlcd_set_suspended(dev_get_drvdata(dev), false);
}

const struct dev_pm_ops stlcd_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(stlcd_suspend, stlcd_resume)
};

static void stlcd_stop(struct stlcd_panel *panel, bool keep_picture)
{
	stlcd_backlight_end_flash(panel);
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

void stlcd_shutdown(struct device *dev)
{
	struct stlcd_panel *panel = dev_get_drvdata(dev);

	stlcd_stop(panel, READ_ONCE(panel->shutdown) != STLCD_SHUTDOWN_OFF);
	if (panel->bus->park)
		panel->bus->park(panel->bus);
}

static void stop_action(void *panel)
{
	stlcd_stop(panel, false);
}

static int stlcd_read_shutdown(struct stlcd_panel *panel)
{
	const char *name = "";
	int shutdown;

	if (!device_property_present(panel->dev, "sitronix,shutdown"))
		return 0;

	device_property_read_string(panel->dev, "sitronix,shutdown", &name);
	shutdown = stlcd_parse_shutdown(panel, name);
	if (shutdown < 0)
		return dev_err_probe(panel->dev, shutdown, "sitronix,shutdown must be off%s\n",
				     panel->chip->shows_text ? ", keep or message" : " or keep");
	panel->shutdown = shutdown;
	return 0;
}

int stlcd_read_contrast(struct stlcd_panel *panel, u32 chip_max, u32 safe_max)
{
	int ret = stlcd_read_range(panel->dev, "sitronix,contrast", 0, chip_max, &panel->contrast);

	panel->max_contrast = safe_max;
	if (!ret && panel->contrast > safe_max) {
		dev_warn(panel->dev, "the contrast is held to %u, for the chip's highest voltage\n",
			 safe_max);
		panel->contrast = safe_max;
	}
	return ret;
}
EXPORT_SYMBOL_GPL(stlcd_read_contrast);

/* A board's RGB backlight and its buttons are nodes inside the panel's. */
static int devm_stlcd_add_extras(struct device *dev)
{
	return of_get_available_child_count(dev->of_node) ? devm_of_platform_populate(dev) : 0;
}

/* Call this after the bus is set up, and before any node is, so that they end in turn. */
int devm_stlcd_panel_init(struct stlcd_panel *panel, struct stlcd_bus *bus)
{
	struct device *dev = panel->dev;

	panel->bus = bus;
	return stlcd_read_range(dev, "sitronix,refresh-sec", 0, STLCD_MAX_REFRESH_SEC,
				&panel->refresh_sec) ?:
	       stlcd_read_shutdown(panel) ?: devm_stlcd_power_init(panel) ?:
	       devm_stlcd_backlight_init(panel) ?:
	       devm_add_action_or_reset(dev, stop_action, panel) ?:
	       devm_stlcd_debugfs_init(panel) ?: devm_stlcd_add_extras(dev);
}
EXPORT_SYMBOL_GPL(devm_stlcd_panel_init);

static void stlcd_panel_release(struct kref *ref)
{
	struct stlcd_panel *panel = container_of(ref, struct stlcd_panel, ref);

	kvfree(panel->memory);
	kvfree(panel);
}

void stlcd_panel_get(struct stlcd_panel *panel)
{
	kref_get(&panel->ref);
}
EXPORT_SYMBOL_GPL(stlcd_panel_get);

void stlcd_panel_put(struct stlcd_panel *panel)
{
	kref_put(&panel->ref, stlcd_panel_release);
}
EXPORT_SYMBOL_GPL(stlcd_panel_put);

static void put_action(void *panel)
{
	stlcd_panel_put(panel);
}

void *devm_stlcd_panel_alloc(struct device *dev, size_t size, const struct stlcd_chip *chip)
{
	struct stlcd_panel *panel = kvzalloc(size, GFP_KERNEL);

	if (!panel)
		return NULL;

	panel->dev = dev;
	panel->chip = chip;
	panel->blanked = true;
	panel->dark = true;
	panel->shutdown = chip->shows_text ? STLCD_SHUTDOWN_MESSAGE : STLCD_SHUTDOWN_OFF;
	kref_init(&panel->ref);
	mutex_init(&panel->lock);
	spin_lock_init(&panel->queue_lock);
	ratelimit_state_init(&panel->log_limit, LOG_INTERVAL_SEC * HZ, LOG_BURST);
	ratelimit_set_flags(&panel->log_limit, RATELIMIT_MSG_ON_RELEASE);
	INIT_DELAYED_WORK(&panel->flush_work, flush_work_fn);
	INIT_DELAYED_WORK(&panel->refresh_work, refresh_work_fn);
	stlcd_replug_init(panel);
	dev_set_drvdata(dev, panel);

	return devm_add_action_or_reset(dev, put_action, panel) ? NULL : panel;
}
EXPORT_SYMBOL_GPL(devm_stlcd_panel_alloc);
