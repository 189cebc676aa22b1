// SPDX-License-Identifier: GPL-2.0-only
/*
 * A backlight that is made of LEDs. Those of other drivers follow a trigger. The panel's own RGB
 * backlight is on that trigger too, but the flush calls it directly: a trigger cannot wait for
 * the bus, and the LED core takes an LED off its trigger when 0 is written to its brightness.
 */
#include <linux/device.h>
#include <linux/leds.h>
#include <linux/property.h>
#include <linux/rculist.h>

#include "internal.h"

#define TRIGGER_PROPERTY	"sitronix,light-trigger"
#define LED_LINK		"backlight_led"

struct stlcd_trigger {
	struct led_trigger trigger;
	struct stlcd_panel *panel;
};

void stlcd_leds_switch(struct stlcd_backlight *bl)
{
	struct led_classdev *led;

	if (!bl->trigger)
		return;

	if (bl->rgb)
		bl->switch_rgb(bl->rgb, bl->on, bl->awake);

	rcu_read_lock();
	list_for_each_entry_rcu(led, &bl->trigger->led_cdevs, trig_list) {
		if (led == bl->rgb)
			continue;
		/* An LED that is switched off and on again gets back the user's brightness. */
		bl->trigger_level = led->brightness ?: bl->trigger_level;
		led_set_brightness(led, bl->on && bl->awake ? bl->trigger_level : LED_OFF);
	}
	rcu_read_unlock();
}

static void stlcd_leds_unlink(void *dev)
{
	sysfs_remove_link(&((struct device *)dev)->kobj, LED_LINK);
}

/* The link stays when the LED goes, and then leads nowhere. Two LEDs may come at once. */
static void stlcd_leds_link(struct stlcd_panel *panel, struct led_classdev *led)
{
	stlcd_leds_unlink(panel->dev);
	if (sysfs_create_link_nowarn(&panel->dev->kobj, &led->dev->kobj, LED_LINK))
		dev_warn(panel->dev, "cannot make the link to %s\n", dev_name(led->dev));
}

static int stlcd_trigger_activate(struct led_classdev *led)
{
	struct stlcd_trigger *own = container_of(led->trigger, struct stlcd_trigger, trigger);
	struct stlcd_backlight *bl = &own->panel->backlight;
	struct led_classdev *rgb = READ_ONCE(bl->rgb);

	if (!rgb)
		stlcd_leds_link(own->panel, led);

	/* Leaving its last trigger has turned the RGB backlight off, so ask for it again. */
	if (led == rgb)
		led_set_brightness(led, bl->rgb_state.brightness);
	else
		led_set_brightness(led, bl->on && bl->awake ? bl->trigger_level : LED_OFF);
	return 0;
}

struct stlcd_panel *stlcd_panel_with_leds(struct device *dev)
{
	struct stlcd_panel *panel = dev_get_drvdata(dev);

	return device_property_present(dev, TRIGGER_PROPERTY) && panel->backlight.trigger ?
	       panel : NULL;
}
EXPORT_SYMBOL_GPL(stlcd_panel_with_leds);

void stlcd_backlight_set_rgb(struct stlcd_panel *panel, struct led_classdev *led,
			     stlcd_rgb_switch_fn *switch_rgb)
{
	struct stlcd_backlight *bl = &panel->backlight;

	mutex_lock(&panel->lock);
	WRITE_ONCE(bl->rgb, led);
	bl->switch_rgb = switch_rgb;
	if (led) {
		stlcd_leds_link(panel, led);
		switch_rgb(led, bl->on, bl->awake);
	}
	mutex_unlock(&panel->lock);
}
EXPORT_SYMBOL_GPL(stlcd_backlight_set_rgb);

int devm_stlcd_leds_init(struct stlcd_panel *panel)
{
	struct device *dev = panel->dev;
	struct stlcd_trigger *own;
	const char *name;
	int ret;

	if (device_property_read_string(dev, TRIGGER_PROPERTY, &name))
		return 0;

	own = devm_kzalloc(dev, sizeof(*own), GFP_KERNEL);
	if (!own)
		return -ENOMEM;

	ret = devm_add_action(dev, stlcd_leds_unlink, dev);
	if (ret)
		return ret;

	panel->backlight.trigger_level = LED_FULL;
	own->panel = panel;
	own->trigger.name = name;
	own->trigger.activate = stlcd_trigger_activate;
	ret = devm_led_trigger_register(dev, &own->trigger);
	/* Two panels from one overlay ask for the same name. */
	if (ret == -EEXIST) {
		own->trigger.name = devm_kasprintf(dev, GFP_KERNEL, "%s-%s", name, dev_name(dev));
		ret = own->trigger.name ? devm_led_trigger_register(dev, &own->trigger) : -ENOMEM;
	}
	if (!ret)
		panel->backlight.trigger = &own->trigger;
	return ret;
}
