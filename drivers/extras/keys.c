// SPDX-License-Identifier: GPL-2.0-only
/*
 * Buttons on a backpack's expander, which has no interrupt line. Pi OS does not build the
 * kernel's gpio-keys-polled, and that would read the expander once for each button.
 */
#include <linux/gpio/consumer.h>
#include <linux/input.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#define MAX_KEYS	16
/* Contacts bounce for less than this, so no more debouncing is needed. */
#define POLL_MS		50
/* Slower than a keyboard's repeat, since an LCD takes longer to show each step. */
#define REPEAT_DELAY_MS	400
#define REPEAT_MS	100

struct stlcd_keys {
	struct gpio_desc *lines[MAX_KEYS];
	u32 codes[MAX_KEYS];
	unsigned int count;
};

static void stlcd_keys_report(struct input_dev *input, unsigned long pressed)
{
	struct stlcd_keys *keys = input_get_drvdata(input);
	unsigned int i;

	for (i = 0; i < keys->count; i++)
		input_report_key(input, keys->codes[i], pressed & BIT(i));
	input_sync(input);
}

static void stlcd_keys_poll(struct input_dev *input)
{
	struct stlcd_keys *keys = input_get_drvdata(input);
	unsigned long pressed = 0;

	/* A key that is down when the board is unplugged must not stay down. */
	if (gpiod_get_array_value_cansleep(keys->count, keys->lines, NULL, &pressed))
		pressed = 0;
	stlcd_keys_report(input, pressed);
}

/* Polling stops with the last reader, so a key that is down then would repeat for ever. */
static void stlcd_keys_close(struct input_dev *input)
{
	stlcd_keys_report(input, 0);
}

/*
 * The console types the keys of any device that has a keyboard's codes, and never closes it.
 * Up and Enter would then repeat the last command of a shell. It ignores a gamepad's codes.
 */
static u32 stlcd_keys_gamepad_code(u32 code)
{
	switch (code) {
	case KEY_UP:
		return BTN_DPAD_UP;
	case KEY_DOWN:
		return BTN_DPAD_DOWN;
	case KEY_LEFT:
		return BTN_DPAD_LEFT;
	case KEY_RIGHT:
		return BTN_DPAD_RIGHT;
	case KEY_ENTER:
		return BTN_SELECT;
	default:
		return code;
	}
}

static int stlcd_keys_add(struct device *dev, struct input_dev *input, struct fwnode_handle *node)
{
	struct stlcd_keys *keys = input_get_drvdata(input);
	struct gpio_desc *line;
	u32 code;

	if (keys->count == MAX_KEYS || fwnode_property_read_u32(node, "linux,code", &code) ||
	    code > KEY_MAX)
		return dev_err_probe(dev, -EINVAL, "there may be %d keys, each with a linux,code\n",
				     MAX_KEYS);

	/* In any other node, the user has chosen the codes. */
	if (of_node_name_eq(dev->of_node, "lcd-plate-keys") &&
	    !device_property_read_bool(dev, "sitronix,keyboard"))
		code = stlcd_keys_gamepad_code(code);

	line = devm_fwnode_gpiod_get(dev, node, NULL, GPIOD_IN, fwnode_get_name(node));
	if (IS_ERR(line))
		return dev_err_probe(dev, PTR_ERR(line), "cannot get the GPIO of %pfwP\n", node);

	keys->lines[keys->count] = line;
	keys->codes[keys->count++] = code;
	input_set_capability(input, EV_KEY, code);
	return 0;
}

static int stlcd_keys_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct stlcd_keys *keys = devm_kzalloc(dev, sizeof(*keys), GFP_KERNEL);
	struct input_dev *input = devm_input_allocate_device(dev);
	struct fwnode_handle *node;
	int ret;

	if (!keys || !input)
		return -ENOMEM;

	input->name = fwnode_get_name(dev_fwnode(dev));
	input->id.bustype = BUS_HOST;
	input->close = stlcd_keys_close;
	__set_bit(EV_REP, input->evbit);
	input_enable_softrepeat(input, REPEAT_DELAY_MS, REPEAT_MS);
	input_set_drvdata(input, keys);
	device_for_each_child_node(dev, node) {
		ret = stlcd_keys_add(dev, input, node);
		if (ret) {
			fwnode_handle_put(node);
			return ret;
		}
	}

	ret = input_setup_polling(input, stlcd_keys_poll);
	if (ret)
		return ret;

	input_set_poll_interval(input, POLL_MS);
	return input_register_device(input);
}

static const struct of_device_id stlcd_keys_of_match[] = {
	{ .compatible = "sitronix,lcd-keys" },
	/* The node of overlays that were compiled for release 0.2.0 */
	{ .name = "lcd-plate-keys", .compatible = "gpio-keys-polled" },
	{ }
};
MODULE_DEVICE_TABLE(of, stlcd_keys_of_match);

static struct platform_driver stlcd_keys_driver = {
	.probe = stlcd_keys_probe,
	.driver = {
		.name = "sitronix-lcd-keys",
		.of_match_table = stlcd_keys_of_match,
	},
};
module_platform_driver(stlcd_keys_driver);

MODULE_DESCRIPTION("Buttons of LCD boards");
MODULE_LICENSE("GPL");
