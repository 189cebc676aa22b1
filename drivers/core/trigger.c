// SPDX-License-Identifier: GPL-2.0-only
/* The LED trigger through which a panel switches a backlight that is made of LEDs. */
#include <linux/device.h>
#include <linux/leds.h>
#include <linux/property.h>
#include <linux/rculist.h>

#include "internal.h"

#define TRIGGER_PROPERTY	"sitronix,light-trigger"

/* An LED that is switched off and on again gets back the brightness that the user gave it. */
void stlcd_trigger_switch(struct stlcd_backlight *bl, bool on)
{
	struct led_classdev *led;

	if (!bl->trigger)
		return;

	rcu_read_lock();
	led = list_first_or_null_rcu(&bl->trigger->led_cdevs, struct led_classdev, trig_list);
	if (led && led->brightness)
		bl->trigger_level = led->brightness;
	rcu_read_unlock();

	led_trigger_event(bl->trigger, on ? bl->trigger_level : LED_OFF);
}

const char *stlcd_backlight_trigger_name(struct device *dev)
{
	struct stlcd_panel *panel = dev_get_drvdata(dev);

	return device_property_present(dev, TRIGGER_PROPERTY) && panel->backlight.trigger ?
	       panel->backlight.trigger->name : NULL;
}
EXPORT_SYMBOL_GPL(stlcd_backlight_trigger_name);

int devm_stlcd_trigger_init(struct stlcd_panel *panel)
{
	struct device *dev = panel->dev;
	struct led_trigger *trigger;
	const char *name;
	int ret;

	if (device_property_read_string(dev, TRIGGER_PROPERTY, &name))
		return 0;

	trigger = devm_kzalloc(dev, sizeof(*trigger), GFP_KERNEL);
	if (!trigger)
		return -ENOMEM;

	trigger->name = name;
	ret = devm_led_trigger_register(dev, trigger);
	/* Two panels from one overlay ask for the same name. */
	if (ret == -EEXIST) {
		trigger->name = devm_kasprintf(dev, GFP_KERNEL, "%s-%s", name, dev_name(dev));
		ret = trigger->name ? devm_led_trigger_register(dev, trigger) : -ENOMEM;
	}
	if (ret)
		return ret;

	panel->backlight.trigger = trigger;
	panel->backlight.trigger_level = LED_FULL;
	return 0;
}
