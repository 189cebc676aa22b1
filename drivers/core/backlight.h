/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel's backlight. It follows the last request, and is off while the display is off. */
#ifndef STLCD_BACKLIGHT_H
#define STLCD_BACKLIGHT_H

#include <linux/led-class-multicolor.h>
#include <linux/spinlock.h>
#include <linux/workqueue.h>

#define STLCD_RGB_COLOURS	3

struct stlcd_panel;

/**
 * struct stlcd_rgb_state - what an RGB backlight should show. It outlives that driver's binding.
 * @brightness: when it is on; 0 until that driver first binds
 * @colours: red, green and blue
 * @error: why the LEDs do not show that, or 0
 */
struct stlcd_rgb_state {
	unsigned int brightness;
	struct mc_subled colours[STLCD_RGB_COLOURS];
	int error;
};

/* Tells an RGB backlight whether it is wanted @on and the display is @awake. It may sleep. */
typedef void stlcd_rgb_switch_fn(struct led_classdev *led, bool on, bool awake);

/**
 * struct stlcd_backlight - a backlight; each of the four ways to drive it is optional
 * @device: a backlight device
 * @line: a GPIO
 * @trigger: for LEDs that have drivers of their own, and so may come later or never
 * @trigger_level: their brightness when they were last on. Written under the panel's lock.
 * @rgb: the RGB backlight inside the panel's node, while it is bound. Under the panel's lock.
 * @switch_rgb: is called with @rgb
 * @rgb_state: belongs to that backlight's driver
 * @lock: guards the next six, so that a request need not wait for the bus
 * @wanted: the last request
 * @requested: the flush has not acted on that request yet
 * @timed: it is on until @timed_until, whatever is @wanted
 * @timed_until: in jiffies
 * @timer: ends that time
 * @power: what @device's bl_power was last set to here. Another value is a user's request.
 * @known: the hardware matches the next two. All three are under the panel's lock.
 * @on: it is wanted or timed
 * @awake: the display is on
 */
struct stlcd_backlight {
	struct backlight_device *device;
	struct gpio_desc *line;
	struct led_trigger *trigger;
	unsigned int trigger_level;
	struct led_classdev *rgb;
	stlcd_rgb_switch_fn *switch_rgb;
	struct stlcd_rgb_state rgb_state;

	spinlock_t lock;	/* see above */
	bool wanted;
	bool requested;
	bool timed;
	unsigned long timed_until;
	struct delayed_work timer;
	int power;

	bool known;
	bool on;
	bool awake;
};

static inline bool stlcd_has_backlight(const struct stlcd_backlight *bl)
{
	return bl->device || bl->line || bl->trigger;
}

/* The next flush acts on this. Safe in any context. */
void stlcd_backlight_request(struct stlcd_panel *panel, bool on);
/* Turns the backlight on for a few seconds, from the next flush. */
void stlcd_flash(struct stlcd_panel *panel);

/* For an RGB backlight whose parent is @dev: that panel if it switches LEDs, or else NULL. */
struct stlcd_panel *stlcd_panel_with_leds(struct device *dev);
/* Makes the flush call @switch_rgb for @led. A NULL @led ends that. */
void stlcd_backlight_set_rgb(struct stlcd_panel *panel, struct led_classdev *led,
			     stlcd_rgb_switch_fn *switch_rgb);

#endif /* STLCD_BACKLIGHT_H */
