// SPDX-License-Identifier: GPL-2.0-only
/* A panel from its probe to its removal, with suspend and shutdown. */
#include <linux/device.h>
#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/property.h>
#include <linux/ratelimit.h>
#include <linux/slab.h>

#include "../bus/property.h"
#include "internal.h"

#define LOG_INTERVAL_SEC	60
#define LOG_BURST		3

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

/* Call this after the bus is set up and before any node is, since they are undone in reverse. */
int devm_stlcd_panel_init(struct stlcd_panel *panel, struct stlcd_bus *bus)
{
	struct device *dev = panel->dev;
	int ret;

	panel->bus = bus;
	panel->replug.enabled = !device_property_read_bool(dev, "sitronix,no-replug-check");
	ret = stlcd_read_range(dev, "sitronix,refresh-sec", 0, STLCD_MAX_REFRESH_SEC,
			       &panel->refresh_sec) ?: stlcd_read_shutdown(panel);
	if (ret)
		return ret;

	ret = devm_stlcd_power_init(panel);
	if (ret)
		return ret;

	ret = devm_stlcd_backlight_init(panel);
	if (ret)
		return ret;

	ret = devm_add_action_or_reset(dev, stop_action, panel);
	if (ret)
		return ret;

	ret = devm_stlcd_debugfs_init(panel);
	if (ret)
		return ret;

	/* A board's RGB backlight and its buttons are nodes inside the panel's. */
	return of_get_available_child_count(dev->of_node) ? devm_of_platform_populate(dev) : 0;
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
	stlcd_flush_init(panel);
	dev_set_drvdata(dev, panel);

	return devm_add_action_or_reset(dev, put_action, panel) ? NULL : panel;
}
EXPORT_SYMBOL_GPL(devm_stlcd_panel_alloc);
