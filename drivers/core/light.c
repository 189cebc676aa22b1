// SPDX-License-Identifier: GPL-2.0-only
#include <linux/backlight.h>
#include <linux/fb.h>
#include <linux/gpio/driver.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "../bus/port.h"
#include "../bus/property.h"
#include "internal.h"

#define FLASH_SEC	4
/* More than all framebuffers together can take away. */
#define OWN_USES	(FB_MAX + 1)

/* Writing to bl_power is an order too, but the backlight core tells nobody of it. */
static void stlcd_light_notice_bl_power(struct stlcd_light *light)
{
	int power = light->device ? READ_ONCE(light->device->props.power) : light->power;

	if (power != light->power && !light->ordered) {
		light->wanted = power == FB_BLANK_UNBLANK;
		light->flashing = false;
	}
	light->power = power;
}

bool stlcd_light_is_wanted(struct stlcd_panel *panel)
{
	struct stlcd_light *light = &panel->light;
	bool wanted;

	spin_lock(&light->lock);
	stlcd_light_notice_bl_power(light);
	wanted = light->wanted;
	spin_unlock(&light->lock);
	return wanted;
}

void stlcd_light_order(struct stlcd_panel *panel, bool on)
{
	struct stlcd_light *light = &panel->light;

	spin_lock(&light->lock);
	light->wanted = on;
	light->ordered = true;
	light->flashing = false;
	spin_unlock(&light->lock);
}
EXPORT_SYMBOL_GPL(stlcd_light_order);

void stlcd_light_flash(struct stlcd_panel *panel)
{
	struct stlcd_light *light = &panel->light;

	spin_lock(&light->lock);
	stlcd_light_notice_bl_power(light);
	light->flashing = true;
	spin_unlock(&light->lock);
	mod_delayed_work(stlcd_workqueue, &light->flash_work, FLASH_SEC * HZ);
}
EXPORT_SYMBOL_GPL(stlcd_light_flash);

static void stlcd_light_flash_work(struct work_struct *work)
{
	struct stlcd_panel *panel = container_of(work, struct stlcd_panel, light.flash_work.work);

	spin_lock(&panel->light.lock);
	panel->light.flashing = false;
	spin_unlock(&panel->light.lock);
	stlcd_flush_later(panel, 0);
}

void stlcd_light_end_flash(struct stlcd_panel *panel)
{
	flush_delayed_work(&panel->light.flash_work);
}

/* The order goes to bl_power and the panel's darkness to the state, so a user can set the first. */
static int stlcd_light_update_device(struct stlcd_light *light, bool turn_up)
{
	struct backlight_properties *props = &light->device->props;
	int ret;

	mutex_lock(&light->device->ops_lock);
	spin_lock(&light->lock);
	light->power = light->on ? FB_BLANK_UNBLANK : FB_BLANK_POWERDOWN;
	props->power = light->power;
	spin_unlock(&light->lock);

	if (light->awake)
		props->state &= ~BL_CORE_FBBLANK;
	else
		props->state |= BL_CORE_FBBLANK;
	if (turn_up && !props->brightness)
		props->brightness = props->max_brightness;
	ret = backlight_update_status(light->device);
	mutex_unlock(&light->device->ops_lock);
	return ret;
}

int stlcd_light_update(struct stlcd_panel *panel, bool awake)
{
	struct stlcd_light *light = &panel->light;
	bool ordered, on;
	int ret;

	if (!stlcd_has_light(light))
		return 0;

	spin_lock(&light->lock);
	stlcd_light_notice_bl_power(light);
	on = light->wanted || light->flashing;
	ordered = light->ordered;
	light->ordered = false;
	spin_unlock(&light->lock);

	if (light->known && !ordered && light->on == on && light->awake == awake)
		return 0;

	light->on = on;
	light->awake = awake;
	stlcd_trigger_switch(light, on && awake);
	ret = stlcd_line_set(light->line, on && awake, 0);
	if (!ret && light->device)
		ret = stlcd_light_update_device(light, ordered && on);
	light->known = !ret;
	return ret;
}

/*
 * The backlight core counts the displays that are unblanked, any displays, and
 * switches the light as that number leaves or reaches zero. So a monitor going
 * to sleep would darken this panel, unless the number is kept up.
 */
static void stlcd_light_add_uses(struct backlight_device *device, int uses)
{
	mutex_lock(&device->ops_lock);
	device->use_count += uses;
	mutex_unlock(&device->ops_lock);
}

static void stlcd_light_drop_uses(void *device)
{
	stlcd_light_add_uses(device, -OWN_USES);
}

/*
 * At shutdown a PCF8574's driver raises all of its pins, and pwm-backlight turns
 * off. Both come after the panel, which depends on them. So a further device, on
 * which they in turn are made to depend, sets the light right again afterwards.
 */
static void stlcd_light_shutdown(struct platform_device *keeper)
{
	struct stlcd_panel *panel = *(struct stlcd_panel **)dev_get_platdata(&keeper->dev);

	mutex_lock(&panel->lock);
	panel->light.known = false;
	stlcd_light_update(panel, !panel->dark);
	mutex_unlock(&panel->lock);
}

struct platform_driver stlcd_light_driver = {
	.shutdown = stlcd_light_shutdown,
	.driver = { .name = "sitronix-lcd-light", .suppress_bind_attrs = true },
};

static void stlcd_light_remove_keeper(void *keeper)
{
	platform_device_unregister(keeper);
}

static int devm_stlcd_light_keep(struct stlcd_panel *panel, struct device *controller)
{
	struct device *dev = panel->dev;
	struct platform_device *keeper;
	int ret;

	if (!controller)
		return 0;

	keeper = platform_device_register_data(NULL, stlcd_light_driver.driver.name,
					       PLATFORM_DEVID_AUTO, &panel, sizeof(panel));
	if (IS_ERR(keeper))
		return PTR_ERR(keeper);

	ret = devm_add_action_or_reset(dev, stlcd_light_remove_keeper, keeper);
	if (ret)
		return ret;

	/*
	 * The first link goes with the keeper. The second is one that the kernel
	 * does not always infer from the device tree.
	 */
	if (!device_link_add(controller, &keeper->dev, DL_FLAG_STATELESS) ||
	    !device_link_add(dev, controller, DL_FLAG_AUTOREMOVE_CONSUMER))
		return -ENOMEM;
	return 0;
}

int devm_stlcd_light_init(struct stlcd_panel *panel)
{
	struct stlcd_light *light = &panel->light;
	struct device *dev = panel->dev;
	int ret;

	spin_lock_init(&light->lock);
	INIT_DELAYED_WORK(&light->flash_work, stlcd_light_flash_work);
	light->wanted = true;

	light->device = devm_of_find_backlight(dev);
	if (IS_ERR(light->device))
		return dev_err_probe(dev, PTR_ERR(light->device),
				     "backlight must name a backlight device\n");

	ret = devm_stlcd_trigger_init(panel) ?:
	      stlcd_get_gpio(dev, "backlight", false, GPIOD_OUT_LOW, &light->line);
	if (!ret && light->line && gpiod_cansleep(light->line))
		ret = devm_stlcd_light_keep(panel, gpiod_to_chip(light->line)->parent);
	if (ret || !light->device)
		return ret;

	light->power = light->device->props.power;
	stlcd_light_add_uses(light->device, OWN_USES);
	return devm_add_action_or_reset(dev, stlcd_light_drop_uses, light->device) ?:
	       devm_stlcd_light_keep(panel, light->device->dev.parent);
}
