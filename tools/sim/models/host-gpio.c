// SPDX-License-Identifier: GPL-2.0-only
/* The header's GPIO chip. */
#include <linux/bitmap.h>
#include <linux/gpio/driver.h>
#include <linux/irq.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/of.h>

#include "sim.h"

#define BANK_LINES	8

static void header_drive(enum sim_access access, const unsigned long *mask,
			 const unsigned long *bits)
{
	unsigned long flags;
	unsigned int line;

	spin_lock_irqsave(&sim_lock, flags);
	sim_clock_enter(access, bitmap_weight(mask, SIM_HEADER_LINES));
	for_each_set_bit(line, mask, SIM_HEADER_LINES)
		if (sim_line_driven(line))
			sim_line_drive(line, test_bit(line, bits));
	sim_lines_changed();
	sim_clock_leave();
	spin_unlock_irqrestore(&sim_lock, flags);
}

static void header_drive_one(unsigned int line, int value)
{
	DECLARE_BITMAP(mask, SIM_HEADER_LINES) = { };
	DECLARE_BITMAP(bits, SIM_HEADER_LINES) = { };

	__set_bit(line, mask);
	__assign_bit(line, bits, value);
	header_drive(SIM_ACCESS_SET, mask, bits);
}

#ifdef SIM_GPIO_SET_RETURNS
static int header_set(struct gpio_chip *gc, unsigned int line, int value)
{
	header_drive_one(line, value);
	return 0;
}

static int header_set_multiple(struct gpio_chip *gc, unsigned long *mask, unsigned long *bits)
{
	header_drive(SIM_ACCESS_ARRAY, mask, bits);
	return 0;
}
#else
static void header_set(struct gpio_chip *gc, unsigned int line, int value)
{
	header_drive_one(line, value);
}

static void header_set_multiple(struct gpio_chip *gc, unsigned long *mask, unsigned long *bits)
{
	header_drive(SIM_ACCESS_ARRAY, mask, bits);
}
#endif

static int header_get(struct gpio_chip *gc, unsigned int line)
{
	unsigned long flags;
	bool level;

	spin_lock_irqsave(&sim_lock, flags);
	sim_clock_enter(SIM_ACCESS_GET, 1);
	level = sim_line_sample(line);
	sim_clock_leave();
	spin_unlock_irqrestore(&sim_lock, flags);
	return level;
}

static int header_turn(unsigned int line, bool output, bool level)
{
	unsigned long flags;

	spin_lock_irqsave(&sim_lock, flags);
	sim_clock_enter(SIM_ACCESS_SET, 1);
	if (output)
		sim_line_drive(line, level);
	else
		sim_line_release(line);
	sim_lines_changed();
	sim_clock_leave();
	spin_unlock_irqrestore(&sim_lock, flags);
	return 0;
}

static int header_direction_input(struct gpio_chip *gc, unsigned int line)
{
	return header_turn(line, false, false);
}

static int header_direction_output(struct gpio_chip *gc, unsigned int line, int value)
{
	return header_turn(line, true, value);
}

static int header_get_direction(struct gpio_chip *gc, unsigned int line)
{
	return sim_line_driven(line) ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

static void header_free(struct gpio_chip *gc, unsigned int line)
{
	header_direction_input(gc, line);
}

static void header_irq_mask(struct irq_data *data)
{
	gpiochip_disable_irq(irq_data_get_irq_chip_data(data), irqd_to_hwirq(data));
}

static void header_irq_unmask(struct irq_data *data)
{
	gpiochip_enable_irq(irq_data_get_irq_chip_data(data), irqd_to_hwirq(data));
}

static int header_irq_set_type(struct irq_data *data, unsigned int type)
{
	return type == IRQ_TYPE_EDGE_BOTH ? 0 : -EINVAL;
}

static const struct irq_chip header_irq_chip = {
	.name = "lcdsim",
	.irq_mask = header_irq_mask,
	.irq_unmask = header_irq_unmask,
	.irq_set_type = header_irq_set_type,
	.flags = IRQCHIP_IMMUTABLE,
	GPIOCHIP_IRQ_RESOURCE_HELPERS,
};

/* A button or a knob outside the Pi. Writing "17 0" takes GPIO 17 low, with an interrupt. */
static ssize_t contact_store(struct device *dev, struct device_attribute *attr, const char *text,
			     size_t len)
{
	struct gpio_chip *gc = dev_get_drvdata(dev);
	unsigned int line, level;
	bool changes;

	if (sscanf(text, "%u %u", &line, &level) != 2 || line >= SIM_HEADER_LINES || level > 1)
		return -EINVAL;

	spin_lock_irq(&sim_lock);
	changes = sim_levels[line] != level;
	sim_line_pull(line, level);
	spin_unlock_irq(&sim_lock);
	if (changes && gc->irq.domain && gpiochip_line_is_irq(gc, line))
		generic_handle_domain_irq_safe(gc->irq.domain, line);
	return len;
}
static DEVICE_ATTR_WO(contact);

static struct attribute *header_attrs[] = { &dev_attr_contact.attr, NULL };
ATTRIBUTE_GROUPS(header);

/* For a second view of the same lines, in which each is named by its bank and its pin. */
static int banked_xlate(struct gpio_chip *gc, const struct of_phandle_args *spec, u32 *flags)
{
	if (flags)
		*flags = spec->args[2];
	return spec->args[0] * BANK_LINES + spec->args[1];
}

static int header_probe(struct platform_device *pdev)
{
	struct gpio_chip *gc;
	int ret;

	gc = devm_kzalloc(&pdev->dev, sizeof(*gc), GFP_KERNEL);
	if (!gc)
		return -ENOMEM;

	gc->label = "lcdsim";
	gc->parent = &pdev->dev;
	gc->owner = THIS_MODULE;
	gc->base = -1;
	gc->ngpio = SIM_HEADER_LINES;
	gc->get = header_get;
	gc->set = header_set;
	gc->set_multiple = header_set_multiple;
	gc->direction_input = header_direction_input;
	gc->direction_output = header_direction_output;
	gc->get_direction = header_get_direction;
	gc->free = header_free;
	platform_set_drvdata(pdev, gc);

	if (of_device_is_compatible(pdev->dev.of_node, "lcdsim-banked-gpio")) {
		gc->of_gpio_n_cells = 3;
		gc->of_xlate = banked_xlate;
		return devm_gpiochip_add_data(&pdev->dev, gc, NULL);
	}

	gpio_irq_chip_set_chip(&gc->irq, &header_irq_chip);
	gc->irq.handler = handle_simple_irq;
	ret = sim_pinmux_register(&pdev->dev) ?: devm_gpiochip_add_data(&pdev->dev, gc, NULL);
	if (ret || !sim_timed)
		return ret;
	return sim_clock_calibrate(gc);
}

static const struct of_device_id header_match[] = {
	{ .compatible = "lcdsim-gpio" },
	{ .compatible = "lcdsim-banked-gpio" },
	{ }
};

struct platform_driver sim_gpio_driver = {
	.probe = header_probe,
	.driver = {
		.name = "lcdsim-gpio",
		.of_match_table = header_match,
		.dev_groups = header_groups,
	},
};
