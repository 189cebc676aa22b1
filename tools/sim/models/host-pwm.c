// SPDX-License-Identifier: GPL-2.0-only
/* The header's PWM, for backlights. A running channel holds GPIO 12 or 13 high. */
#include <linux/mod_devicetable.h>
#include <linux/pwm.h>

#include "sim.h"

#define CHANNELS	2
#define FIRST_LINE	12

static int channel_apply(struct pwm_chip *chip, struct pwm_device *pwm,
			 const struct pwm_state *state)
{
	spin_lock_irq(&sim_lock);
	if (state->enabled && state->duty_cycle)
		sim_line_drive(FIRST_LINE + pwm->hwpwm, true);
	else
		sim_line_release(FIRST_LINE + pwm->hwpwm);
	sim_lines_changed();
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
