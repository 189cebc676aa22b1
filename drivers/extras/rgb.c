// SPDX-License-Identifier: GPL-2.0-only
/*
 * An RGB backlight, made of LEDs that other drivers provide. The kernel's
 * leds-group-multicolor does that too, but Pi OS does not build it, and it would give a
 * backlight of six zones eighteen colours.
 */
#include <linux/led-class-multicolor.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>

#include "../core/backlight.h"

#define COLOURS		3
#define MAX_ZONES	6

/**
 * struct stlcd_rgb - one backlight
 * @device: the LED that users see
 * @colours: red, green and blue
 * @leds: those three for each zone in turn
 * @count: of @leds
 */
struct stlcd_rgb {
	struct led_classdev_mc device;
	struct mc_subled colours[COLOURS];
	struct led_classdev *leds[COLOURS * MAX_ZONES];
	int count;
};

static void stlcd_rgb_set(struct led_classdev *led, enum led_brightness brightness)
{
	struct stlcd_rgb *rgb = container_of(lcdev_to_mccdev(led), struct stlcd_rgb, device);
	int i;

	led_mc_calc_color_components(&rgb->device, brightness);
	for (i = 0; i < rgb->count; i++)
		led_set_brightness(rgb->leds[i], rgb->colours[i % COLOURS].brightness);
}

static int stlcd_rgb_get_leds(struct device *dev, struct stlcd_rgb *rgb)
{
	int i;

	rgb->count = of_count_phandle_with_args(dev->of_node, "leds", NULL);
	if (rgb->count <= 0 || rgb->count > ARRAY_SIZE(rgb->leds) || rgb->count % COLOURS)
		return dev_err_probe(dev, -EINVAL,
				     "leds must be red, green and blue, for 1 to %d zones\n",
				     MAX_ZONES);

	for (i = 0; i < rgb->count; i++) {
		rgb->leds[i] = devm_of_led_get(dev, i);
		if (IS_ERR(rgb->leds[i]))
			return dev_err_probe(dev, PTR_ERR(rgb->leds[i]), "cannot get LED %d\n", i);

		/* Getting an LED pins its module, but does not keep its driver bound. */
		if (!device_link_add(dev, rgb->leds[i]->dev->parent, DL_FLAG_AUTOREMOVE_CONSUMER))
			return -ENOMEM;
	}
	return 0;
}

static int stlcd_rgb_probe(struct platform_device *pdev)
{
	static const unsigned int ids[] = {
		LED_COLOR_ID_RED, LED_COLOR_ID_GREEN, LED_COLOR_ID_BLUE
	};
	struct device *dev = &pdev->dev;
	struct led_init_data names = { .fwnode = dev_fwnode(dev) };
	struct led_classdev *led;
	struct stlcd_rgb *rgb;
	int ret, i;

	rgb = devm_kzalloc(dev, sizeof(*rgb), GFP_KERNEL);
	if (!rgb)
		return -ENOMEM;

	ret = stlcd_rgb_get_leds(dev, rgb);
	if (ret)
		return ret;

	led = &rgb->device.led_cdev;
	led->max_brightness = rgb->leds[0]->max_brightness;
	led->brightness = led->max_brightness;
	led->brightness_set = stlcd_rgb_set;
	led->default_trigger = stlcd_backlight_trigger_name(dev->parent);
	rgb->device.subled_info = rgb->colours;
	rgb->device.num_colors = COLOURS;
	for (i = 0; i < COLOURS; i++) {
		rgb->colours[i].color_index = ids[i];
		rgb->colours[i].intensity = led->max_brightness;
	}

	/* It begins white, as other backlights begin on. Its trigger then follows the panel. */
	stlcd_rgb_set(led, led->brightness);
	return devm_led_classdev_multicolor_register_ext(dev, &rgb->device, &names);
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
