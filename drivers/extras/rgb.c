// SPDX-License-Identifier: GPL-2.0-only
/*
 * An RGB backlight, made of LEDs that other drivers provide. The kernel's
 * leds-group-multicolor does that too, but Pi OS does not build it, and it would give a
 * backlight of six zones eighteen colours.
 */
#include <linux/i2c.h>
#include <linux/led-class-multicolor.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>

#include "../core/panel.h"

#define MAX_ZONES	6

/**
 * struct stlcd_rgb_part - one LED of one colour
 * @node: its node
 * @chip: the device whose driver provides it, and frees it when it is unbound
 * @led: valid only from stlcd_rgb_find_led() until @chip is unlocked
 */
struct stlcd_rgb_part {
	struct device_node *node;
	struct device *chip;
	struct led_classdev *led;
};

/**
 * struct stlcd_rgb - one backlight
 * @device: the LED that users see
 * @dev: the device that this driver is bound to
 * @parts: red, green and blue, for each zone in turn
 * @count: of @parts
 * @panel: the panel that switches it, or NULL if there is none
 * @state: the panel's, so that it outlives this binding; or else this driver's own
 * @on: the brightness of @device was last not 0
 * @lit: the LEDs are to be on
 * @lock: guards the sending, and @retry_ms
 * @retry_ms: the wait before the next attempt, or 0 if the last one worked
 * @work: sends a change that was made in atomic context, and retries
 * @notifier: on the bus of the first chip
 */
struct stlcd_rgb {
	struct led_classdev_mc device;
	struct device *dev;
	struct stlcd_rgb_part parts[STLCD_RGB_COLOURS * MAX_ZONES];
	int count;
	struct stlcd_panel *panel;
	struct stlcd_rgb_state *state;
	bool on;
	bool lit;

	struct mutex lock;	/* see above */
	unsigned int retry_ms;
	struct delayed_work work;
	struct notifier_block notifier;
};

static struct stlcd_rgb *to_stlcd_rgb(struct led_classdev *led)
{
	return container_of(lcdev_to_mccdev(led), struct stlcd_rgb, device);
}

static int stlcd_rgb_match_led(struct device *child, void *data)
{
	struct stlcd_rgb_part *part = data;

	if (child->of_node != part->node || !child->class || strcmp(child->class->name, "leds"))
		return 0;
	part->led = dev_get_drvdata(child);
	return 1;
}

/*
 * Only the chip's device lock keeps its LEDs from being freed. devm_of_led_get() does not, and a
 * device link does not either if two tasks unbind the chip at once. So each use looks again.
 */
static bool stlcd_rgb_find_led(struct stlcd_rgb_part *part)
{
	device_lock_assert(part->chip);
	return device_for_each_child(part->chip, part, stlcd_rgb_match_led);
}

static int stlcd_rgb_send_part(struct stlcd_rgb_part *part, unsigned int level)
{
	int ret = 0;

	/* The call that reports errors works only for an LED on a bus that is not blinking. */
	device_lock(part->chip);
	if (!stlcd_rgb_find_led(part))
		ret = -ENXIO;
	else if (part->led->brightness_set_blocking && !part->led->blink_delay_on)
		ret = led_set_brightness_sync(part->led, level);
	else
		led_set_brightness(part->led, level);
	device_unlock(part->chip);
	return ret;
}

static int stlcd_rgb_send(struct stlcd_rgb *rgb)
{
	const struct mc_subled *colours = rgb->state->colours;
	int ret = 0, i;

	led_mc_calc_color_components(&rgb->device,
				     READ_ONCE(rgb->lit) ? READ_ONCE(rgb->state->brightness) : 0);
	for (i = 0; !ret && i < rgb->count; i++)
		ret = stlcd_rgb_send_part(&rgb->parts[i],
					  colours[i % STLCD_RGB_COLOURS].brightness);
	return ret;
}

/* The retries are not the panel's, so that a missing LED chip does not disturb the picture. */
static void stlcd_rgb_update(struct stlcd_rgb *rgb)
{
	int ret;

	mutex_lock(&rgb->lock);
	ret = stlcd_rgb_send(rgb);
	WRITE_ONCE(rgb->state->error, ret);
	if (ret && !rgb->retry_ms)
		dev_err_ratelimited(rgb->dev, "cannot reach the LEDs (%pe); will keep trying\n",
				    ERR_PTR(ret));

	rgb->retry_ms = ret ? stlcd_next_retry_ms(rgb->retry_ms) : 0;
	if (ret)
		queue_delayed_work(system_freezable_wq, &rgb->work,
				   msecs_to_jiffies(rgb->retry_ms));
	mutex_unlock(&rgb->lock);
}

static void stlcd_rgb_work(struct work_struct *work)
{
	stlcd_rgb_update(container_of(work, struct stlcd_rgb, work.work));
}

/* A chip's LEDs are off after a rebind of its driver. */
static int stlcd_rgb_notify(struct notifier_block *notifier, unsigned long action, void *dev)
{
	struct stlcd_rgb *rgb = container_of(notifier, struct stlcd_rgb, notifier);
	int i;

	for (i = 0; i < rgb->count; i++)
		if (dev == rgb->parts[i].chip)
			mod_delayed_work(system_freezable_wq, &rgb->work, 0);
	return NOTIFY_DONE;
}

/* The LED core calls this for a new colour too, with the brightness that it already has. */
static void stlcd_rgb_set(struct led_classdev *led, enum led_brightness brightness)
{
	struct stlcd_rgb *rgb = to_stlcd_rgb(led);
	bool on = brightness;

	/* What the LED core sets as it adds and removes the LED is not the user's wish. */
	if (rgb->panel && READ_ONCE(rgb->panel->backlight.rgb) != led)
		return;

	if (on)
		WRITE_ONCE(rgb->state->brightness, brightness);
	if (!rgb->panel) {
		WRITE_ONCE(rgb->lit, on);
	} else if (on != rgb->on) {
		rgb->on = on;
		stlcd_backlight_request(rgb->panel, on);
		stlcd_flush_later(rgb->panel, 0);
	}
	mod_delayed_work(system_freezable_wq, &rgb->work, 0);
}

static void stlcd_rgb_switch(struct led_classdev *led, bool on, bool awake)
{
	struct stlcd_rgb *rgb = to_stlcd_rgb(led);

	/* Without this lock, a new colour could bring the old brightness back as a request. */
	mutex_lock(&led->led_access);
	led->brightness = on ? rgb->state->brightness : LED_OFF;
	rgb->on = on;
	mutex_unlock(&led->led_access);

	WRITE_ONCE(rgb->lit, on && awake);
	stlcd_rgb_update(rgb);
}

static void stlcd_rgb_leave_panel(void *panel)
{
	stlcd_backlight_set_rgb(panel, NULL, NULL);
}

static void stlcd_rgb_stop(void *data)
{
	struct stlcd_rgb *rgb = data;

	bus_unregister_notifier(rgb->parts[0].chip->bus, &rgb->notifier);
	cancel_delayed_work_sync(&rgb->work);
	rgb->lit = false;
	stlcd_rgb_send(rgb);
	WRITE_ONCE(rgb->state->error, 0);
}

/* Return: the device of the nearest node above @led that has a compatible, or NULL. */
static struct device *stlcd_rgb_find_chip(struct device_node *led)
{
	struct device_node *node = of_get_parent(led);
	struct device *chip;

	while (node && !of_find_property(node, "compatible", NULL))
		node = of_get_next_parent(node);
	if (!node)
		return NULL;

	chip = bus_find_device_by_of_node(&platform_bus_type, node);
	if (!chip && IS_ENABLED(CONFIG_I2C))
		chip = bus_find_device_by_of_node(&i2c_bus_type, node);
	if (!chip && IS_ENABLED(CONFIG_SPI_MASTER))
		chip = bus_find_device_by_of_node(&spi_bus_type, node);
	of_node_put(node);
	return chip;
}

static void stlcd_rgb_put_part(void *data)
{
	struct stlcd_rgb_part *part = data;

	put_device(part->chip);
	of_node_put(part->node);
}

static int stlcd_rgb_get_part(struct stlcd_rgb *rgb, int index)
{
	struct stlcd_rgb_part *part = &rgb->parts[index];
	struct device *dev;
	int ret;

	part->node = of_parse_phandle(rgb->dev->of_node, "leds", index);
	part->chip = stlcd_rgb_find_chip(part->node);
	ret = devm_add_action_or_reset(rgb->dev, stlcd_rgb_put_part, part);
	if (ret || !part->chip)
		return ret ?: -EPROBE_DEFER;

	/* A wrong phandle could lead to the panel, whose probe may be holding that lock. */
	for (dev = rgb->dev; dev; dev = dev->parent)
		if (dev == part->chip)
			return -EINVAL;

	device_lock(part->chip);
	if (!stlcd_rgb_find_led(part))
		ret = -EPROBE_DEFER;
	else if (!index)
		rgb->device.led_cdev.max_brightness = part->led->max_brightness;
	device_unlock(part->chip);
	return ret;
}

static int stlcd_rgb_get_parts(struct stlcd_rgb *rgb)
{
	int ret, i;

	rgb->count = of_count_phandle_with_args(rgb->dev->of_node, "leds", NULL);
	if (rgb->count <= 0 || rgb->count > ARRAY_SIZE(rgb->parts) ||
	    rgb->count % STLCD_RGB_COLOURS)
		return dev_err_probe(rgb->dev, -EINVAL,
				     "leds must be red, green and blue, for 1 to %d zones\n",
				     MAX_ZONES);

	for (i = 0; i < rgb->count; i++) {
		ret = stlcd_rgb_get_part(rgb, i);
		if (ret)
			return dev_err_probe(rgb->dev, ret, "cannot get LED %d\n", i);
	}
	return 0;
}

/* It begins white, as other backlights begin on. */
static void stlcd_rgb_init_state(struct stlcd_rgb_state *state, unsigned int max_brightness)
{
	static const unsigned int ids[] = {
		LED_COLOR_ID_RED, LED_COLOR_ID_GREEN, LED_COLOR_ID_BLUE
	};
	int i;

	state->brightness = max_brightness;
	for (i = 0; i < STLCD_RGB_COLOURS; i++) {
		state->colours[i].color_index = ids[i];
		state->colours[i].intensity = max_brightness;
	}
}

static int stlcd_rgb_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct stlcd_rgb *rgb = devm_kzalloc(dev, sizeof(*rgb), GFP_KERNEL);
	struct led_init_data names = { .fwnode = dev_fwnode(dev) };
	struct stlcd_panel *panel = stlcd_panel_with_leds(dev->parent);
	struct led_classdev *led;
	int ret;

	if (!rgb)
		return -ENOMEM;

	rgb->dev = dev;
	rgb->panel = panel;
	rgb->state = panel ? &panel->backlight.rgb_state :
			     devm_kzalloc(dev, sizeof(*rgb->state), GFP_KERNEL);
	if (!rgb->state)
		return -ENOMEM;

	ret = stlcd_rgb_get_parts(rgb);
	if (ret)
		return ret;

	led = &rgb->device.led_cdev;
	led->brightness = led->max_brightness;
	led->brightness_set = stlcd_rgb_set;
	led->default_trigger = panel ? panel->backlight.trigger->name : NULL;
	rgb->device.subled_info = rgb->state->colours;
	rgb->device.num_colors = STLCD_RGB_COLOURS;
	if (!rgb->state->brightness)
		stlcd_rgb_init_state(rgb->state, led->max_brightness);

	mutex_init(&rgb->lock);
	INIT_DELAYED_WORK(&rgb->work, stlcd_rgb_work);
	rgb->notifier.notifier_call = stlcd_rgb_notify;
	ret = bus_register_notifier(rgb->parts[0].chip->bus, &rgb->notifier) ?:
	      devm_add_action_or_reset(dev, stlcd_rgb_stop, rgb);
	if (ret)
		return ret;

	stlcd_rgb_set(led, led->brightness);
	ret = devm_led_classdev_multicolor_register_ext(dev, &rgb->device, &names);
	if (ret || !panel)
		return ret;

	stlcd_backlight_set_rgb(panel, led, stlcd_rgb_switch);
	return devm_add_action_or_reset(dev, stlcd_rgb_leave_panel, panel);
}

static const struct of_device_id stlcd_rgb_of_match[] = {
	{ .compatible = "sitronix,lcd-rgb-backlight" },
	/* The nodes of overlays that were compiled for release 0.2.0 */
	{ .name = "lcd-rgb-light", .compatible = "leds-group-multicolor" },
	{ .name = "lcd-plate-light", .compatible = "leds-group-multicolor" },
	{ }
};
MODULE_DEVICE_TABLE(of, stlcd_rgb_of_match);

static struct platform_driver stlcd_rgb_driver = {
	.probe = stlcd_rgb_probe,
	.driver = {
		.name = "sitronix-lcd-rgb",
		.of_match_table = stlcd_rgb_of_match,
	},
};
module_platform_driver(stlcd_rgb_driver);

MODULE_DESCRIPTION("RGB backlights of LCD modules");
MODULE_LICENSE("GPL");
