// SPDX-License-Identifier: GPL-2.0-only
#include <linux/backlight.h>
#include <linux/fb.h>
#include <linux/gpio/driver.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "../bus/port.h"
#include "../bus/property.h"
#include "internal.h"

/* More than all framebuffers together can subtract from a backlight's use_count. */
#define OWN_USES	(FB_MAX + 1)
#define FLASH_SEC	4
#define DEVICE_LINK	"backlight_device"

/* A write to bl_power is a request too, but the backlight core does not notify anyone of it. */
static void stlcd_backlight_notice_bl_power(struct stlcd_backlight *bl)
{
	int power = bl->device ? READ_ONCE(bl->device->props.power) : bl->power;

	if (power != bl->power && !bl->requested) {
		bl->wanted = power == FB_BLANK_UNBLANK;
		bl->timed = false;
	}
	bl->power = power;
}

bool stlcd_backlight_is_on(struct stlcd_panel *panel)
{
	struct stlcd_backlight *bl = &panel->backlight;
	bool on;

	spin_lock_irq(&bl->lock);
	stlcd_backlight_notice_bl_power(bl);
	on = bl->wanted || bl->timed;
	spin_unlock_irq(&bl->lock);
	return on;
}

void stlcd_backlight_request(struct stlcd_panel *panel, bool on)
{
	struct stlcd_backlight *bl = &panel->backlight;
	unsigned long flags;

	spin_lock_irqsave(&bl->lock, flags);
	bl->wanted = on;
	bl->requested = true;
	bl->timed = false;
	spin_unlock_irqrestore(&bl->lock, flags);
}
EXPORT_SYMBOL_GPL(stlcd_backlight_request);

static void stlcd_backlight_start_timer(struct stlcd_backlight *bl, unsigned long delay)
{
	bl->timed = true;
	bl->timed_until = jiffies + delay;
	mod_delayed_work(system_power_efficient_wq, &bl->timer, delay);
}

void stlcd_backlight_request_for(struct stlcd_panel *panel, unsigned int ms)
{
	struct stlcd_backlight *bl = &panel->backlight;

	spin_lock_irq(&bl->lock);
	bl->wanted = false;
	bl->requested = true;
	stlcd_backlight_start_timer(bl, msecs_to_jiffies(ms));
	spin_unlock_irq(&bl->lock);
}

void stlcd_flash(struct stlcd_panel *panel)
{
	struct stlcd_backlight *bl = &panel->backlight;

	spin_lock_irq(&bl->lock);
	stlcd_backlight_notice_bl_power(bl);
	if (!bl->timed || time_before(bl->timed_until, jiffies + FLASH_SEC * HZ))
		stlcd_backlight_start_timer(bl, FLASH_SEC * HZ);
	spin_unlock_irq(&bl->lock);
}
EXPORT_SYMBOL_GPL(stlcd_flash);

void stlcd_backlight_time_out(struct stlcd_panel *panel)
{
	struct stlcd_backlight *bl = &panel->backlight;

	spin_lock_irq(&bl->lock);
	stlcd_backlight_notice_bl_power(bl);
	/* The time may have been started again just as it ran out. */
	if (!delayed_work_pending(&bl->timer))
		bl->timed = false;
	spin_unlock_irq(&bl->lock);
}

/* Keep on/off in props.power, where the user can change it too, and blanking in props.state. */
static int stlcd_backlight_update_device(struct stlcd_backlight *bl, bool turn_up)
{
	struct backlight_properties *props = &bl->device->props;
	int ret;

	mutex_lock(&bl->device->ops_lock);
	spin_lock_irq(&bl->lock);
	bl->power = bl->on ? FB_BLANK_UNBLANK : FB_BLANK_POWERDOWN;
	props->power = bl->power;
	spin_unlock_irq(&bl->lock);

	if (bl->awake)
		props->state &= ~BL_CORE_FBBLANK;
	else
		props->state |= BL_CORE_FBBLANK;
	if (turn_up && !props->brightness)
		props->brightness = props->max_brightness;
	ret = backlight_update_status(bl->device);
	mutex_unlock(&bl->device->ops_lock);
	return ret;
}

int stlcd_backlight_update(struct stlcd_panel *panel, bool awake)
{
	struct stlcd_backlight *bl = &panel->backlight;
	bool requested, on;
	int ret;

	if (!stlcd_has_backlight(bl))
		return 0;

	spin_lock_irq(&bl->lock);
	stlcd_backlight_notice_bl_power(bl);
	on = bl->wanted || bl->timed;
	requested = bl->requested;
	bl->requested = false;
	spin_unlock_irq(&bl->lock);

	if (bl->known && !requested && bl->on == on && bl->awake == awake)
		return 0;

	bl->on = on;
	bl->awake = awake;
	stlcd_leds_switch(bl);
	ret = stlcd_line_set(bl->line, on && awake, 0);
	if (!ret && bl->device)
		ret = stlcd_backlight_update_device(bl, requested && on);
	bl->known = !ret;
	return ret;
}

/*
 * The backlight core counts all unblanked displays, not just this one, and switches the
 * backlight when the count leaves or reaches zero. Without these extra uses, a monitor that
 * goes to sleep would turn this panel's backlight off.
 */
static void stlcd_backlight_add_uses(struct backlight_device *device, int uses)
{
	mutex_lock(&device->ops_lock);
	device->use_count += uses;
	mutex_unlock(&device->ops_lock);
}

static void stlcd_backlight_drop_device(void *data)
{
	struct stlcd_panel *panel = data;

	sysfs_remove_link(&panel->dev->kobj, DEVICE_LINK);
	stlcd_backlight_add_uses(panel->backlight.device, -OWN_USES);
}

/*
 * At shutdown a PCF8574's driver raises all its pins, and pwm-backlight turns off, whatever the
 * user asked for. Both shut down after the panel, which depends on them. So they are made to
 * depend on a dummy "keeper" device, which shuts down last and restores the backlight.
 */
static void stlcd_backlight_shutdown(struct platform_device *keeper)
{
	struct stlcd_panel *panel = *(struct stlcd_panel **)dev_get_platdata(&keeper->dev);

	mutex_lock(&panel->lock);
	panel->backlight.known = false;
	stlcd_backlight_update(panel, !panel->dark);
	mutex_unlock(&panel->lock);
}

struct platform_driver stlcd_backlight_driver = {
	.shutdown = stlcd_backlight_shutdown,
	.driver = { .name = "sitronix-lcd-light", .suppress_bind_attrs = true },
};

static void stlcd_backlight_remove_keeper(void *keeper)
{
	platform_device_unregister(keeper);
}

static int devm_stlcd_backlight_keep(struct stlcd_panel *panel, struct device *controller)
{
	struct device *dev = panel->dev;
	struct platform_device *keeper;
	int ret;

	if (!controller)
		return 0;

	keeper = platform_device_register_data(NULL, stlcd_backlight_driver.driver.name,
					       PLATFORM_DEVID_AUTO, &panel, sizeof(panel));
	if (IS_ERR(keeper))
		return PTR_ERR(keeper);

	ret = devm_add_action_or_reset(dev, stlcd_backlight_remove_keeper, keeper);
	if (ret)
		return ret;

	/*
	 * The first link is removed with the keeper. The second is added because the kernel
	 * does not always infer it from the device tree.
	 */
	if (!device_link_add(controller, &keeper->dev, DL_FLAG_STATELESS) ||
	    !device_link_add(dev, controller, DL_FLAG_AUTOREMOVE_CONSUMER))
		return -ENOMEM;
	return 0;
}

int devm_stlcd_backlight_init(struct stlcd_panel *panel)
{
	struct stlcd_backlight *bl = &panel->backlight;
	struct device *dev = panel->dev;
	int ret;

	spin_lock_init(&bl->lock);
	bl->wanted = true;

	bl->device = devm_of_find_backlight(dev);
	if (IS_ERR(bl->device))
		return dev_err_probe(dev, PTR_ERR(bl->device),
				     "backlight must name a backlight device\n");

	ret = devm_stlcd_leds_init(panel);
	if (ret)
		return ret;

	ret = stlcd_get_gpio(dev, "backlight", false, GPIOD_OUT_LOW, &bl->line);
	if (!ret && bl->line && gpiod_cansleep(bl->line))
		ret = devm_stlcd_backlight_keep(panel, gpiod_to_chip(bl->line)->parent);
	if (ret || !bl->device)
		return ret;

	bl->power = bl->device->props.power;
	stlcd_backlight_add_uses(bl->device, OWN_USES);
	ret = devm_add_action_or_reset(dev, stlcd_backlight_drop_device, panel);
	if (ret)
		return ret;

	ret = sysfs_create_link(&dev->kobj, &bl->device->dev.kobj, DEVICE_LINK);
	if (ret)
		return ret;

	return devm_stlcd_backlight_keep(panel, bl->device->dev.parent);
}
