// SPDX-License-Identifier: GPL-2.0-only
/* The header's pin multiplexer, with the BCM2835's properties. Each pin is a group of its own. */
#include <linux/of.h>
#include <linux/pinctrl/machine.h>
#include <linux/pinctrl/pinctrl.h>
#include <linux/pinctrl/pinmux.h>
#include <linux/slab.h>

#include "sim.h"

/* In the order of the register's values, which brcm,function holds. */
static const char *const function_names[] = {
	"gpio_in", "gpio_out", "alt5", "alt4", "alt0", "alt1", "alt2", "alt3",
};

static struct pinctrl_pin_desc pins[SIM_HEADER_LINES];
static const char *pin_names[SIM_HEADER_LINES];
static u8 functions[SIM_HEADER_LINES];

unsigned int sim_pin_function(unsigned int line)
{
	return functions[line];
}

static int mux_count_groups(struct pinctrl_dev *mux)
{
	return SIM_HEADER_LINES;
}

static const char *mux_group_name(struct pinctrl_dev *mux, unsigned int group)
{
	return pin_names[group];
}

static int mux_group_pins(struct pinctrl_dev *mux, unsigned int group, const unsigned int **members,
			  unsigned int *count)
{
	*members = &pins[group].number;
	*count = 1;
	return 0;
}

static int mux_parse(struct pinctrl_dev *mux, struct device_node *node, struct pinctrl_map **map,
		     unsigned int *count)
{
	u32 pin, function;

	if (of_property_count_u32_elems(node, "brcm,pins") != 1 ||
	    of_property_read_u32(node, "brcm,pins", &pin) || pin >= SIM_HEADER_LINES ||
	    of_property_read_u32(node, "brcm,function", &function) ||
	    function >= ARRAY_SIZE(function_names))
		return -EINVAL;

	*map = kzalloc(sizeof(**map), GFP_KERNEL);
	if (!*map)
		return -ENOMEM;

	(*map)->type = PIN_MAP_TYPE_MUX_GROUP;
	(*map)->data.mux.group = pin_names[pin];
	(*map)->data.mux.function = function_names[function];
	*count = 1;
	return 0;
}

static void mux_free_map(struct pinctrl_dev *mux, struct pinctrl_map *map, unsigned int count)
{
	kfree(map);
}

static const struct pinctrl_ops group_ops = {
	.get_groups_count = mux_count_groups,
	.get_group_name = mux_group_name,
	.get_group_pins = mux_group_pins,
	.dt_node_to_map = mux_parse,
	.dt_free_map = mux_free_map,
};

static int mux_count_functions(struct pinctrl_dev *mux)
{
	return ARRAY_SIZE(function_names);
}

static const char *mux_function_name(struct pinctrl_dev *mux, unsigned int function)
{
	return function_names[function];
}

static int mux_function_groups(struct pinctrl_dev *mux, unsigned int function,
			       const char *const **groups, unsigned int *count)
{
	*groups = pin_names;
	*count = SIM_HEADER_LINES;
	return 0;
}

static int mux_set(struct pinctrl_dev *mux, unsigned int function, unsigned int pin)
{
	spin_lock_irq(&sim_lock);
	functions[pin] = function;
	sim_pwm_route();
	spin_unlock_irq(&sim_lock);
	return 0;
}

static int mux_free(struct pinctrl_dev *mux, unsigned int pin)
{
	return mux_set(mux, 0, pin);
}

static const struct pinmux_ops function_ops = {
	.get_functions_count = mux_count_functions,
	.get_function_name = mux_function_name,
	.get_function_groups = mux_function_groups,
	.set_mux = mux_set,
	.free = mux_free,
};

static struct pinctrl_desc mux_desc = {
	.name = "lcdsim",
	.pins = pins,
	.npins = SIM_HEADER_LINES,
	.pctlops = &group_ops,
	.pmxops = &function_ops,
};

int sim_pinmux_register(struct device *dev)
{
	unsigned int pin;

	for (pin = 0; pin < SIM_HEADER_LINES; pin++) {
		pin_names[pin] = devm_kasprintf(dev, GFP_KERNEL, "gpio%u", pin);
		if (!pin_names[pin])
			return -ENOMEM;
		pins[pin] = (struct pinctrl_pin_desc){ pin, pin_names[pin] };
	}
	return PTR_ERR_OR_ZERO(devm_pinctrl_register(dev, &mux_desc, NULL));
}
