// SPDX-License-Identifier: GPL-2.0-only
/* The header's PWM. A running channel holds the pins that are switched to it high. */
#include <linux/mod_devicetable.h>
#include <linux/pwm.h>

#include "sim.h"

#define CHANNELS	2
#define ALT0		4
#define ALT5		2

static const struct {
	unsigned int line, function, channel;
} outputs[] = { { 12, ALT0, 0 }, { 13, ALT0, 1 }, { 18, ALT5, 0 }, { 19, ALT5, 1 } };

static bool running[CHANNELS], driving[ARRAY_SIZE(outputs)];

void sim_pwm_route(void)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(outputs); i++) {
		bool high = running[outputs[i].channel] &&
			    sim_pin_function(outputs[i].line) == outputs[i].function;

		if (high)
			sim_line_drive(outputs[i].line, true);
		else if (driving[i])
			sim_line_release(outputs[i].line);
		driving[i] = high;
	}
	sim_lines_changed();
}

static int channel_apply(struct pwm_chip *chip, struct pwm_device *pwm,
			 const struct pwm_state *state)
{
	spin_lock_irq(&sim_lock);
	running[pwm->hwpwm] = state->enabled && state->duty_cycle;
	sim_pwm_route();
	spin_unlock_irq(&sim_lock);
	return 0;
}

static const struct pwm_ops channel_ops = {
	.apply = channel_apply,
};

static int channel_probe(struct platform_device *pdev)
{
	struct pwm_chip *chip;

#ifdef SIM_PWMCHIP_ALLOC
	chip = devm_pwmchip_alloc(&pdev->dev, CHANNELS, 0);
	if (IS_ERR(chip))
		return PTR_ERR(chip);
#else
	chip = devm_kzalloc(&pdev->dev, sizeof(*chip), GFP_KERNEL);
	if (!chip)
		return -ENOMEM;
	chip->dev = &pdev->dev;
	chip->npwm = CHANNELS;
#endif
	chip->ops = &channel_ops;
	return devm_pwmchip_add(&pdev->dev, chip);
}

static const struct of_device_id channel_match[] = {
	{ .compatible = "lcdsim-pwm" },
	{ }
};

struct platform_driver sim_pwm_driver = {
	.probe = channel_probe,
	.driver = { .name = "lcdsim-pwm", .of_match_table = channel_match },
};
