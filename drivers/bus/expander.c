// SPDX-License-Identifier: GPL-2.0-only
/*
 * The I2C expanders on character panels' backpacks. Each is a GPIO chip, as it is with the
 * kernel's own drivers, so backlights and buttons can use its pins. gpiolib needs an I2C
 * message for each edge, so there is also a faster way: a stream, in which every byte of one
 * message sets the pins.
 */
#include <linux/gpio/consumer.h>
#include <linux/gpio/driver.h>
#include <linux/i2c.h>
#include <linux/module.h>

#include "../compat/gpio.h"
#include "../compat/i2c.h"
#include "backpack.h"
#include "bus.h"
#include "expander.h"
#include "property.h"

/* An MCP23008's registers. With BANK set, each port of an MCP23017 has the same. */
#define MCP_IODIR		0x00
#define MCP_IOCON		0x05
#define MCP_GPPU		0x06
#define MCP_GPIO		0x09
#define MCP_OLAT		0x0a
#define MCP_PORT_STRIDE		0x10
#define MCP23017_UNBANKED_IOCON	0x0a
#define MCP_IOCON_BANK		BIT(7)
/* Stops the register address from advancing, so one message can write a register many times. */
#define MCP_IOCON_SEQOP		BIT(5)

/* These are written in this order. A PCF8574 has only the latch: its inputs are pins left high. */
enum { EXPANDER_LATCH, EXPANDER_INPUTS, EXPANDER_PULL_UPS, EXPANDER_SETTINGS };

struct expander_type {
	unsigned int ports;
	bool has_registers;
};

/**
 * struct stlcd_expander - one chip
 * @chip: its GPIO lines
 * @client: its I2C device
 * @type: which kind of expander it is
 * @lock: guards the rest
 * @known: the chip has been set up, and holds @settings
 * @failed: a transfer has failed since the panel last asked, so it may have been unplugged
 * @settings: a bit for each pin
 * @unsure: the pins of a failed stream. It may have stopped at any byte, so their state is unknown.
 * @message: the buffer for one I2C message
 */
struct stlcd_expander {
	struct gpio_chip chip;
	struct i2c_client *client;
	const struct expander_type *type;

	struct mutex lock;	/* see above */
	bool known;
	bool failed;
	u16 settings[EXPANDER_SETTINGS];
	u16 unsure;
	u8 message[STLCD_I2C_MAX_BYTES];
};

/* Starts a message to a register. Return: where in the buffer its values go. */
static u8 *expander_begin(struct stlcd_expander *ex, unsigned int port, u8 reg)
{
	ex->message[0] = port * MCP_PORT_STRIDE + reg;
	return ex->message + ex->type->has_registers;
}

static int expander_failed(struct stlcd_expander *ex, int error)
{
	ex->known = false;
	ex->failed = true;
	return error;
}

static int expander_send(struct stlcd_expander *ex, const u8 *end)
{
	int ret = i2c_master_send(ex->client, ex->message, end - ex->message);

	if (ret == end - ex->message)
		return 0;
	return expander_failed(ex, ret < 0 ? ret : -EIO);
}

static int expander_write(struct stlcd_expander *ex, unsigned int port, u8 reg, u8 value)
{
	u8 *next = expander_begin(ex, port, reg);

	*next++ = value;
	return expander_send(ex, next);
}

static u8 expander_mode(const struct stlcd_expander *ex)
{
	return MCP_IOCON_SEQOP | (ex->type->ports > 1 ? MCP_IOCON_BANK : 0);
}

/*
 * The address of an MCP23017's IOCON depends on BANK, so clear BANK first and then use the
 * unbanked address. If BANK was already clear, the first write is harmless.
 */
static int expander_set_mode(struct stlcd_expander *ex)
{
	if (ex->type->ports == 1)
		return expander_write(ex, 0, MCP_IOCON, expander_mode(ex));
	return expander_write(ex, 0, MCP_IOCON, 0) ?:
	       expander_write(ex, 0, MCP23017_UNBANKED_IOCON, expander_mode(ex));
}

static int expander_read(struct stlcd_expander *ex, unsigned int port, u8 reg)
{
	int ret = ex->type->has_registers ?
		  i2c_smbus_read_byte_data(ex->client, port * MCP_PORT_STRIDE + reg) :
		  i2c_smbus_read_byte(ex->client);

	return ret < 0 ? expander_failed(ex, ret) : ret;
}

/* A stream may have stopped with E high, and the data lines must not change as E falls. */
static int expander_read_back(struct stlcd_expander *ex)
{
	unsigned int port = ex->unsure > U8_MAX;
	int held = expander_read(ex, port, MCP_OLAT);

	if (held < 0)
		return held;

	ex->settings[EXPANDER_LATCH] &= ~ex->unsure;
	ex->settings[EXPANDER_LATCH] |= held << port * STLCD_EXPANDER_PORT_PINS & ex->unsure;
	ex->unsure = 0;
	return 0;
}

/* Sets the @masks bits of each setting to @values, and writes any register that is out of date. */
static int expander_update(struct stlcd_expander *ex, const u16 masks[EXPANDER_SETTINGS],
			   const u16 values[EXPANDER_SETTINGS])
{
	static const u8 regs[EXPANDER_SETTINGS] = { MCP_OLAT, MCP_IODIR, MCP_GPPU };
	bool all = !ex->known;
	unsigned int i, port;
	int ret = 0;

	ex->known = true;
	if (all && ex->type->has_registers)
		ret = expander_set_mode(ex);
	if (!ret && ex->unsure)
		ret = expander_read_back(ex);

	for (i = 0; i < EXPANDER_SETTINGS; i++) {
		u16 changed = (ex->settings[i] ^ values[i]) & masks[i];

		ex->settings[i] ^= changed;
		if (i != EXPANDER_LATCH && !ex->type->has_registers)
			continue;
		for (port = 0; !ret && port < ex->type->ports; port++) {
			unsigned int shift = port * STLCD_EXPANDER_PORT_PINS;

			if (all || (u8)(changed >> shift))
				ret = expander_write(ex, port, regs[i], ex->settings[i] >> shift);
		}
	}
	return ret;
}

static int expander_sync(struct stlcd_expander *ex)
{
	static const u16 none[EXPANDER_SETTINGS];

	return expander_update(ex, none, none);
}

static int expander_change(struct gpio_chip *chip, const u16 *masks, const u16 *values)
{
	struct stlcd_expander *ex = gpiochip_get_data(chip);
	int ret;

	mutex_lock(&ex->lock);
	ret = expander_update(ex, masks, values);
	mutex_unlock(&ex->lock);
	return ret;
}

static STLCD_GPIO_SET_RESULT expander_set_multiple(struct gpio_chip *chip, unsigned long *mask,
						   unsigned long *bits)
{
	const u16 masks[EXPANDER_SETTINGS] = { *mask }, values[EXPANDER_SETTINGS] = { *bits };

	return (STLCD_GPIO_SET_RESULT)expander_change(chip, masks, values);
}

static STLCD_GPIO_SET_RESULT expander_set(struct gpio_chip *chip, unsigned int pin, int value)
{
	unsigned long mask = BIT(pin), bits = value ? mask : 0;

	return expander_set_multiple(chip, &mask, &bits);
}

/* Inputs always get a pull-up. A PCF8574 has no other kind of input, and buttons need one. */
static int expander_set_direction(struct gpio_chip *chip, unsigned int pin, bool input, bool high)
{
	const u16 masks[] = { BIT(pin), BIT(pin), BIT(pin) };
	const u16 values[] = { high << pin, input << pin, input << pin };
	struct stlcd_expander *ex = gpiochip_get_data(chip);
	bool failed = READ_ONCE(ex->failed);
	int ret = expander_change(chip, masks, values);

	/* Lines can be requested while the backpack is unplugged. It gets the settings later. */
	return failed ? 0 : ret;
}

static int expander_direction_input(struct gpio_chip *chip, unsigned int pin)
{
	return expander_set_direction(chip, pin, true, true);
}

static int expander_direction_output(struct gpio_chip *chip, unsigned int pin, int value)
{
	return expander_set_direction(chip, pin, false, value);
}

static int expander_get_direction(struct gpio_chip *chip, unsigned int pin)
{
	struct stlcd_expander *ex = gpiochip_get_data(chip);

	return READ_ONCE(ex->settings[EXPANDER_INPUTS]) & BIT(pin) ? GPIO_LINE_DIRECTION_IN :
								     GPIO_LINE_DIRECTION_OUT;
}

/*
 * An MCP that has lost power for an instant still answers, but it has no pull-ups, and an
 * MCP23017's registers have moved. All buttons would seem pressed. So a low pin among the
 * @wanted ones counts only if the chip still has its settings afterwards.
 */
static int expander_read_pins(struct stlcd_expander *ex, unsigned int port, u8 wanted)
{
	int pins, mode;

	if (!ex->type->has_registers)
		return expander_read(ex, port, MCP_GPIO);

	pins = expander_sync(ex) ?: expander_read(ex, port, MCP_GPIO);
	if (pins < 0 || !(wanted & ~pins))
		return pins;

	mode = expander_read(ex, 0, MCP_IOCON);
	if (mode < 0)
		return mode;
	return mode == expander_mode(ex) ? pins : expander_failed(ex, -EIO);
}

static int expander_get_multiple(struct gpio_chip *chip, unsigned long *mask, unsigned long *bits)
{
	struct stlcd_expander *ex = gpiochip_get_data(chip);
	unsigned long first, wanted;
	int ret = 0;

	mutex_lock(&ex->lock);
	for_each_set_clump8(first, wanted, mask, chip->ngpio) {
		ret = expander_read_pins(ex, first / STLCD_EXPANDER_PORT_PINS, wanted);
		if (ret < 0)
			break;
		*bits = (*bits & ~(wanted << first)) | (ret & wanted) << first;
	}
	mutex_unlock(&ex->lock);
	return min(ret, 0);
}

static int expander_get(struct gpio_chip *chip, unsigned int pin)
{
	unsigned long mask = BIT(pin), bits = 0;

	return expander_get_multiple(chip, &mask, &bits) ?: !!bits;
}

u8 stlcd_expander_find(const struct gpio_desc *line, struct stlcd_expander_port *port)
{
	struct gpio_chip *chip = gpiod_to_chip(line);
	unsigned int pin;

	if (!chip || chip->get != expander_get)
		return 0;

	pin = desc_to_gpio(line) - chip->base;
	port->expander = gpiochip_get_data(chip);
	port->dev = chip->parent;
	port->index = pin / STLCD_EXPANDER_PORT_PINS;
	port->byte_ns = stlcd_i2c_byte_ns(port->expander->client);
	/* A read is an address and a value. An MCP needs an address and a register first. */
	port->read_bytes = port->expander->type->has_registers ? 4 : 2;
	return BIT(pin % STLCD_EXPANDER_PORT_PINS);
}
EXPORT_SYMBOL_GPL(stlcd_expander_find);

/* Return: how many of the states fitted in one message, or an error. */
static int expander_stream_once(const struct stlcd_expander_port *port, u8 mask, const u8 *states,
				size_t count)
{
	struct stlcd_expander *ex = port->expander;
	unsigned int shift = port->index * STLCD_EXPANDER_PORT_PINS;
	u16 *latch = &ex->settings[EXPANDER_LATCH];
	u8 *values;
	size_t i;
	int ret;

	ret = expander_sync(ex);
	if (ret)
		return ret;

	values = expander_begin(ex, port->index, MCP_OLAT);
	count = min_t(size_t, count, ex->message + stlcd_i2c_max_len(ex->client) - values);
	for (i = 0; i < count; i++)
		values[i] = (*latch >> shift & ~mask) | states[i];

	*latch = (*latch & ~(mask << shift)) | states[count - 1] << shift;
	ret = expander_send(ex, values + count);
	ex->unsure = ret ? mask << shift : 0;
	return ret ?: count;
}

int stlcd_expander_stream(const struct stlcd_expander_port *port, u8 mask, const u8 *states,
			  size_t count)
{
	int sent;

	for (; count; states += sent, count -= sent) {
		mutex_lock(&port->expander->lock);
		sent = expander_stream_once(port, mask, states, count);
		mutex_unlock(&port->expander->lock);
		if (sent < 0)
			return sent;
	}
	return 0;
}
EXPORT_SYMBOL_GPL(stlcd_expander_stream);

void stlcd_expander_forget(struct stlcd_expander *ex)
{
	mutex_lock(&ex->lock);
	ex->known = false;
	mutex_unlock(&ex->lock);
}
EXPORT_SYMBOL_GPL(stlcd_expander_forget);

/* After power-on, an MCP's IOCON is clear, and all pins of a PCF8574 are high. */
static int expander_was_reset(struct stlcd_expander *ex, u8 strobes)
{
	/* A failed stream may have left E high. In that case, test the other low pins instead. */
	u8 low = ex->unsure ? ~(ex->settings[EXPANDER_LATCH] | ex->unsure) : strobes;
	int value = expander_read(ex, 0, MCP_IOCON);

	if (value < 0)
		return value;
	if (ex->type->has_registers)
		return value != expander_mode(ex);
	if (!(value & low))
		return false;

	/* E must fall before R/W and the other lines do. */
	ex->unsure = 0;
	return expander_write(ex, 0, 0, ~strobes) ?: true;
}

int stlcd_expander_replugged(const struct stlcd_expander_port *port, u8 strobes)
{
	struct stlcd_expander *ex = port->expander;
	int ret;

	mutex_lock(&ex->lock);
	ret = expander_was_reset(ex, strobes);
	if (ret >= 0) {
		ret |= ex->failed;
		ex->failed = false;
		ex->known &= !ret;
	}
	mutex_unlock(&ex->lock);
	return ret;
}
EXPORT_SYMBOL_GPL(stlcd_expander_replugged);

/* Other software expects the registers where a reset leaves them. The pins stay as they are. */
static void expander_restore(void *data)
{
	struct stlcd_expander *ex = data;

	mutex_lock(&ex->lock);
	if (ex->type->has_registers)
		expander_write(ex, 0, MCP_IOCON, 0);
	ex->known = false;
	mutex_unlock(&ex->lock);
}

static void expander_shutdown(struct i2c_client *client)
{
	expander_restore(i2c_get_clientdata(client));
}

static const struct expander_type pcf8574 = { .ports = 1 };
static const struct expander_type mcp23008 = { .ports = 1, .has_registers = true };
static const struct expander_type mcp23017 = { .ports = 2, .has_registers = true };

static int expander_probe(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	struct stlcd_expander *ex;
	int ret;

	ex = devm_kzalloc(dev, sizeof(*ex), GFP_KERNEL);
	if (!ex)
		return -ENOMEM;

	ex->client = client;
	/* A name that is no compatible is one of stlcd_backpack_ids. */
	ex->type = stlcd_match_board(dev, client->name) ?: &pcf8574;
	mutex_init(&ex->lock);
	i2c_set_clientdata(client, ex);
	ex->settings[EXPANDER_INPUTS] = U16_MAX;
	ex->settings[EXPANDER_LATCH] = ex->type->has_registers ? 0 : U16_MAX;
	ex->chip = (struct gpio_chip){
		.label = dev_name(dev),
		.parent = dev,
		.owner = THIS_MODULE,
		.base = -1,
		.ngpio = ex->type->ports * STLCD_EXPANDER_PORT_PINS,
		.can_sleep = true,
		.get_direction = expander_get_direction,
		.direction_input = expander_direction_input,
		.direction_output = expander_direction_output,
		.get = expander_get,
		.get_multiple = expander_get_multiple,
		.set = expander_set,
		.set_multiple = expander_set_multiple,
	};

	/* Ignore errors. The panel reports a missing backpack, and retries until it is there. */
	expander_read_pins(ex, 0, 0);

	ret = devm_add_action_or_reset(dev, expander_restore, ex);
	if (ret)
		return ret;

	ret = devm_gpiochip_add_data(dev, &ex->chip, ex);
	if (ret)
		return ret;

	return devm_stlcd_backpack_add_panel(client);
}

static const struct of_device_id expander_of_match[] = {
	{ .compatible = "sitronix,lcd-pcf8574", .data = &pcf8574 },
	{ .compatible = "sitronix,lcd-mcp23008", .data = &mcp23008 },
	{ .compatible = "sitronix,lcd-mcp23017", .data = &mcp23017 },
	{ }
};
MODULE_DEVICE_TABLE(of, expander_of_match);

static struct i2c_driver expander_driver = {
	.STLCD_I2C_PROBE = expander_probe,
	.shutdown = expander_shutdown,
	.id_table = stlcd_backpack_ids,
	.driver = {
		.name = "sitronix-lcd-expander",
		.of_match_table = expander_of_match,
	},
};
module_i2c_driver(expander_driver);

MODULE_DESCRIPTION("I2C backpacks of character LCDs");
MODULE_LICENSE("GPL");
