/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel's backlight. It follows the last request, and is off while the display is off. */
#ifndef STLCD_BACKLIGHT_H
#define STLCD_BACKLIGHT_H

#include <linux/spinlock.h>

struct device;
struct led_trigger;
struct stlcd_panel;

/**
 * struct stlcd_backlight - a backlight; each of the three ways to drive it is optional
 * @device: a backlight device
 * @line: a GPIO
 * @trigger: for LEDs that have drivers of their own, and so may come later or never
 * @trigger_level: their brightness when they were last on. Under the panel's lock.
 * @lock: guards the next four, so that a request need not wait for the bus
 * @wanted: the last request
 * @requested: the flush has not acted on that request yet
 * @flashing: it is on for a while, whatever was requested
 * @power: what @device's bl_power was last set to here. Another value is a user's request.
 * @known: the hardware matches the next two. All three are under the panel's lock.
 * @on: it is wanted or flashing
 * @awake: the display is on
 */
struct stlcd_backlight {
	struct backlight_device *device;
	struct gpio_desc *line;
	struct led_trigger *trigger;
	unsigned int trigger_level;

	spinlock_t lock;	/* see above */
	bool wanted;
	bool requested;
	bool flashing;
	int power;

	bool known;
	bool on;
	bool awake;
};

static inline bool stlcd_has_backlight(const struct stlcd_backlight *bl)
{
	return bl->device || bl->line || bl->trigger;
}

/* The next flush acts on this. */
void stlcd_backlight_request(struct stlcd_panel *panel, bool on);
bool stlcd_backlight_is_wanted(struct stlcd_panel *panel);

/* For a backlight whose parent is @dev: the trigger to follow if that is a panel, or else NULL. */
const char *stlcd_backlight_trigger_name(struct device *dev);

#endif /* STLCD_BACKLIGHT_H */
