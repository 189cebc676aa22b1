/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel's backlight. It follows the last order, and is off while the panel is dark. */
#ifndef STLCD_BACKLIGHT_H
#define STLCD_BACKLIGHT_H

#include <linux/spinlock.h>

struct device;
struct led_trigger;
struct stlcd_panel;

/**
 * struct stlcd_backlight - each way of driving it is optional
 * @device: a backlight device
 * @line: a GPIO
 * @trigger: for LEDs that have drivers of their own, and so may come later or never
 * @trigger_level: their brightness when they were last on. Under the panel's lock.
 * @lock: guards the next four, so that an order need not wait for the bus
 * @wanted: the last order
 * @requested: the flush has yet to act on it
 * @flashing: it is on for a while, whatever the order
 * @power: what @device's bl_power was last set to here. Another value is a user's order.
 * @known: the next two are how it is. Under the panel's lock, as they are.
 * @on: as the orders go
 * @awake: the panel is not dark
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
