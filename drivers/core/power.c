// SPDX-License-Identifier: GPL-2.0-only
/* A panel's supplies and reset line. All are optional. */
#include <linux/device.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "../bus/port.h"
#include "../bus/property.h"
#include "internal.h"

static void disable_supplies(struct stlcd_panel *panel, unsigned int count)
{
	while (count--)
		if (panel->supplies[count])
			regulator_disable(panel->supplies[count]);
}

/*
 * A high input would feed an unpowered chip through its protection diode, so all lines go low.
 * But another user may keep the supply on, and a powered chip would take that for a strobe.
 */
static int stlcd_follow_supply(struct stlcd_panel *panel)
{
	struct regulator *logic = panel->supplies[0];
	bool powered = !logic || regulator_is_enabled(logic);

	return panel->bus->idle ? panel->bus->idle(panel->bus, powered) : 0;
}

int stlcd_power_on(struct stlcd_panel *panel)
{
	unsigned int i;
	int ret;

	if (panel->powered)
		return 0;

	for (i = 0; i < STLCD_MAX_SUPPLIES; i++) {
		ret = panel->supplies[i] ? regulator_enable(panel->supplies[i]) : 0;
		if (ret) {
			disable_supplies(panel, i);
			return ret;
		}
	}

	ret = stlcd_follow_supply(panel);
	if (ret) {
		disable_supplies(panel, STLCD_MAX_SUPPLIES);
		return ret;
	}

	/* Wait even without a regulator, since the whole board may only just have got power. */
	stlcd_wait_us(panel->chip->supply_us);
	panel->powered = true;
	return 0;
}

void stlcd_power_off(struct stlcd_panel *panel)
{
	if (!panel->powered)
		return;

	/* Lower most lines first, or being preempted would leave them high with the supply off. */
	if (panel->supplies[0] || panel->supplies[1]) {
		stlcd_line_set(panel->reset, true, 0);
		if (panel->bus->idle)
			panel->bus->idle(panel->bus, true);
	}
	disable_supplies(panel, STLCD_MAX_SUPPLIES);
	stlcd_follow_supply(panel);
	panel->powered = false;
}

int stlcd_pulse_reset(struct stlcd_panel *panel)
{
	int ret;

	if (!panel->reset)
		return 0;

	ret = stlcd_line_set(panel->reset, true, 0);
	stlcd_wait_us(panel->chip->reset_us);
	ret = stlcd_line_set(panel->reset, false, 0) ?: ret;
	stlcd_wait_us(panel->chip->recovery_us);
	return ret;
}

int devm_stlcd_power_init(struct stlcd_panel *panel)
{
	const char *const *names = panel->chip->supplies;
	struct device *dev = panel->dev;
	bool needs_line = panel->chip->needs_reset && !panel->bus->resets_itself &&
			  !device_property_read_bool(dev, "sitronix,self-reset");
	unsigned int i;
	int ret = 0;

	for (i = 0; i < STLCD_MAX_SUPPLIES && names[i]; i++) {
		struct regulator *supply = devm_regulator_get_optional(dev, names[i]);

		if (!IS_ERR(supply))
			panel->supplies[i] = supply;
		else if (PTR_ERR(supply) != -ENODEV)
			return dev_err_probe(dev, PTR_ERR(supply),
					     "%s-supply must name a regulator\n", names[i]);
	}

	if (panel->chip->reset_us)
		ret = stlcd_get_gpio(dev, "reset", needs_line, GPIOD_OUT_HIGH, &panel->reset);
	if (ret)
		return ret;

	/* This fails if a backpack is not plugged in yet. The first flush tries again. */
	stlcd_follow_supply(panel);
	return 0;
}
