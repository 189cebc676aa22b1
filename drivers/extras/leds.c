// SPDX-License-Identifier: GPL-2.0-only
/*
 * The three-channel LED chips of Grove, DFRobot and Waveshare modules. No datasheet was at hand,
 * so each is set up as its maker's library does it. Pi OS has a driver only for the PCA9633,
 * and that one needs the chip at boot, and changes other channels when a read fails.
 */
#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/leds.h>
#include <linux/module.h>
#include <linux/property.h>

#include "../bus/property.h"
#include "../compat/i2c.h"

#define CHANNELS	3
#define MAX_SETUP_STEPS	4
/* The longest wait in any of the libraries is this one. */
#define RESET_US	200

/**
 * struct led_chip - one kind of chip on one maker's module
 * @reset: a register and the value that resets the chip, or two zeros
 * @setup: pairs of a register and its value
 * @steps: how many of those there are
 * @levels: the registers for blue, green and red
 * @latch: a register to write after a change of level, or 0
 * @max_level: the highest brightness that the library sends
 */
struct led_chip {
	u8 reset[2];
	u8 setup[MAX_SETUP_STEPS][2];
	unsigned int steps;
	u8 levels[CHANNELS];
	u8 latch;
	u8 max_level;
};

struct led_channel {
	struct led_classdev led;
	struct i2c_client *client;
	const struct led_chip *chip;
	u8 reg;
};

/* The chip may have lost power or been plugged in since the last call, so each call sets it up. */
static int led_channel_set(struct led_classdev *led, enum led_brightness brightness)
{
	struct led_channel *channel = container_of(led, struct led_channel, led);
	const struct led_chip *chip = channel->chip;
	unsigned int i;
	int ret;

	for (i = 0; i < chip->steps; i++) {
		ret = i2c_smbus_write_byte_data(channel->client, chip->setup[i][0],
						chip->setup[i][1]);
		if (ret)
			return ret;
	}

	ret = i2c_smbus_write_byte_data(channel->client, channel->reg,
					DIV_ROUND_UP(brightness * chip->max_level, LED_FULL));
	if (ret || !chip->latch)
		return ret;
	return i2c_smbus_write_byte_data(channel->client, chip->latch, U8_MAX);
}

static int led_channel_add(struct i2c_client *client, const struct led_chip *chip,
			   struct fwnode_handle *node)
{
	struct led_init_data names = { .fwnode = node };
	struct device *dev = &client->dev;
	struct led_channel *channel;
	u32 index;

	if (fwnode_property_read_u32(node, "reg", &index) || index >= CHANNELS)
		return dev_err_probe(dev, -EINVAL, "an LED's reg must be 0, 1 or 2\n");

	channel = devm_kzalloc(dev, sizeof(*channel), GFP_KERNEL);
	if (!channel)
		return -ENOMEM;

	channel->client = client;
	channel->chip = chip;
	channel->reg = chip->levels[index];
	channel->led.brightness_set_blocking = led_channel_set;
	return devm_led_classdev_register_ext(dev, &channel->led, &names);
}

static int led_chip_probe(struct i2c_client *client)
{
	const struct led_chip *chip = stlcd_match_board(&client->dev, client->name);
	struct fwnode_handle *node;
	int ret;

	if (!chip)
		return -ENODEV;

	/* Ignore errors. A module that is plugged in later is reset by its power-on. */
	if (chip->reset[0] || chip->reset[1]) {
		i2c_smbus_write_byte_data(client, chip->reset[0], chip->reset[1]);
		fsleep(RESET_US);
	}

	device_for_each_child_node(&client->dev, node) {
		ret = led_channel_add(client, chip, node);
		if (ret) {
			fwnode_handle_put(node);
			return ret;
		}
	}
	return 0;
}

/* Awake, open-drain outputs, and each channel dimmed by its own level. */
static const struct led_chip pca9633 = {
	.setup = { { 0x00, 0x00 }, { 0x01, 0x00 }, { 0x08, 0xaa } }, .steps = 3,
	.levels = { 0x02, 0x03, 0x04 }, .max_level = 255,
};

/* An SGM31323, with all channels always on. */
static const struct led_chip grove_v5 = {
	.reset = { 0x00, 0x07 }, .setup = { { 0x04, 0x15 } }, .steps = 1,
	.levels = { 0x08, 0x07, 0x06 }, .max_level = 255,
};

/* The same registers, with no flashing and no reset. */
static const struct led_chip dfrobot_30 = {
	.setup = { { 0x01, 0x00 }, { 0x02, 0xff }, { 0x04, 0x15 } }, .steps = 3,
	.levels = { 0x08, 0x07, 0x06 }, .max_level = 192,
};

/* An SN3193: wake, no breathing, steady levels, and the current. */
static const struct led_chip dfrobot_6b = {
	.reset = { 0x2f, 0x00 },
	.setup = { { 0x00, 0x20 }, { 0x01, 0x00 }, { 0x02, 0x01 }, { 0x03, 0x04 } }, .steps = 4,
	.levels = { 0x04, 0x05, 0x06 }, .latch = 0x07, .max_level = 255,
};

/* An SN3193 too, at another current. The backlight has one colour. */
static const struct led_chip waveshare = {
	.setup = { { 0x00, 0x20 }, { 0x02, 0x00 }, { 0x03, 0x00 } }, .steps = 3,
	.levels = { 0x04, 0x05, 0x06 }, .latch = 0x07, .max_level = 255,
};

/* It needs no setting up. */
static const struct led_chip dfrobot_2d = { .levels = { 0x03, 0x02, 0x01 }, .max_level = 255 };

static const struct of_device_id led_chip_of_match[] = {
	{ .compatible = "sitronix,lcd-leds-pca9633", .data = &pca9633 },
	{ .compatible = "sitronix,lcd-leds-grove-v5", .data = &grove_v5 },
	{ .compatible = "sitronix,lcd-leds-dfrobot-2d", .data = &dfrobot_2d },
	{ .compatible = "sitronix,lcd-leds-dfrobot-30", .data = &dfrobot_30 },
	{ .compatible = "sitronix,lcd-leds-dfrobot-6b", .data = &dfrobot_6b },
	{ .compatible = "sitronix,lcd-leds-waveshare", .data = &waveshare },
	{ }
};
MODULE_DEVICE_TABLE(of, led_chip_of_match);

static struct i2c_driver led_chip_driver = {
	.STLCD_I2C_PROBE = led_chip_probe,
	.driver = {
		.name = "sitronix-lcd-leds",
		.of_match_table = led_chip_of_match,
	},
};
module_i2c_driver(led_chip_driver);

MODULE_DESCRIPTION("Backlight LED chips of I2C character LCD modules");
MODULE_LICENSE("GPL");
