// SPDX-License-Identifier: GPL-2.0-only
#include <linux/device.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/gpio/driver.h>
#include <linux/of.h>

#include "port.h"

/* These are on the CPU's own chip, so their writes reach the pins as far apart as they are made. */
static const char *const direct_controllers[] = { "brcm,bcm2835-gpio", "brcm,bcm2711-gpio", NULL };

/* Return: whether @line is known to be on a controller that does not post its writes. */
bool stlcd_line_is_direct(struct gpio_desc *line)
{
	return of_device_compatible_match(dev_of_node(gpiod_to_chip(line)->parent),
					  direct_controllers);
}

/*
 * A Pi 5 posts GPIO writes over PCIe, so several can arrive at once. Reading the line back
 * makes sure that the write has arrived before the wait starts. An expander does not need
 * that, and neither does a last line that is @direct.
 *
 * The wait starts when the call returns, since the edge may be the last thing that it does.
 *
 * Only the array setter returns errors on every kernel, but it takes twice as long as the
 * plain one. A line that cannot sleep is not behind a bus that could fail, so it uses the
 * plain one.
 */
static __always_inline int set_lines(struct gpio_desc **lines, unsigned int count,
				     unsigned long values, unsigned int hold_ns, bool direct)
{
	struct gpio_desc *last = lines[count - 1];
	bool sleeps = !direct && gpiod_cansleep(last);
	int ret = 0;

	if (count == 1 && !sleeps)
		gpiod_set_value(last, values & 1);
	else
		ret = gpiod_set_array_value_cansleep(count, lines, NULL, &values);

	if (!sleeps && !direct)
		gpiod_get_raw_value(last);
	if (hold_ns)
		stlcd_wait_ns(hold_ns);
	return ret;
}

/* Sets an optional line, and waits until the pin has had that value for @hold_ns. */
int stlcd_line_set(struct gpio_desc *line, bool value, unsigned int hold_ns)
{
	return line ? set_lines(&line, 1, value, hold_ns, false) : 0;
}
EXPORT_SYMBOL_GPL(stlcd_line_set);

static int set_data_direction(struct stlcd_port *port, bool input)
{
	unsigned int i;
	int ret = 0;

	for (i = 0; !ret && i < port->data->ndescs; i++)
		ret = input ? gpiod_direction_input(port->data->desc[i]) :
			      gpiod_direction_output(port->data->desc[i], 0);
	return ret;
}

static int port_readdress(struct stlcd_port *port, bool is_data, bool read)
{
	struct gpio_desc *lines[] = { port->dc, port->rw };
	int ret;

	/* The data lines become inputs before R/W rises, and outputs only after it falls. */
	if (read && !(port->addressed && port->reading)) {
		port->addressed = false;
		port->reading = true;
		ret = set_data_direction(port, true);
		if (ret)
			return ret;
	}

	ret = set_lines(lines, port->rw ? 2 : 1, is_data | read << 1, port->timing->setup_ns,
			false);
	if (!ret && port->reading && !read)
		ret = set_data_direction(port, false);

	port->addressed = !ret;
	if (ret)
		return ret;

	port->is_data = is_data;
	port->reading = read;
	return 0;
}

/* Most cycles have the same A0 and R/W as the previous one. */
static int port_address(struct stlcd_port *port, bool is_data, bool read)
{
	if (port->addressed && port->is_data == is_data && port->reading == read)
		return 0;
	return port_readdress(port, is_data, read);
}

/* Raises A0 and R/W and makes the data lines inputs, without a strobe. */
int stlcd_port_release(struct stlcd_port *port)
{
	return port_address(port, true, true);
}
EXPORT_SYMBOL_GPL(stlcd_port_release);

/* Drives all of the port's lines low. */
int stlcd_port_ground(struct stlcd_port *port)
{
	int ret = port_address(port, false, false);

	port->addressed = false;
	if (ret)
		return ret;
	return set_data_direction(port, false);
}
EXPORT_SYMBOL_GPL(stlcd_port_ground);

/* Return: the data lines that may differ from what &stlcd_port.value says. */
static u8 port_unknown_lines(const struct stlcd_port *port)
{
	return port->addressed && !port->reading ? 0 : GENMASK(port->data->ndescs - 1, 0);
}

/* This and set_lines() are inline, since they run for each byte of a graphic display's frame. */
static __always_inline int port_begin_strobe(struct stlcd_port *port, struct gpio_desc *strobe,
					     unsigned long value, unsigned long unknown)
{
	unsigned long changed = (value ^ port->value) | unknown, values = 0;
	struct gpio_desc *lines[STLCD_PORT_MAX_WIDTH + 1];
	struct gpio_desc **data = port->data->desc;
	unsigned int count = 0;
	int ret;

	/* Set only the lines that change. Each takes time, and on some expanders a transfer. */
	for (; changed; changed &= changed - 1) {
		values |= (value >> __ffs(changed) & 1) << count;
		lines[count++] = data[__ffs(changed)];
	}

	/* Data is latched as the strobe ends, so it can change as the strobe begins. */
	lines[count] = strobe;
	ret = set_lines(lines, count + 1, values | BIT(count), port->timing->pulse_ns,
			port->direct);
	port->value = value;
	port->addressed = !ret;
	return ret;
}

/* The caller ends the strobe, even after an error. */
int stlcd_port_begin_write(struct stlcd_port *port, struct gpio_desc *strobe, bool is_data,
			   u8 value)
{
	u8 unknown = port_unknown_lines(port);

	return port_address(port, is_data, false) ?:
	       port_begin_strobe(port, strobe, value, unknown);
}
EXPORT_SYMBOL_GPL(stlcd_port_begin_write);

/* Writes each byte in a whole cycle. */
int stlcd_port_write(struct stlcd_port *port, struct gpio_desc *strobe, bool is_data,
		     const u8 *bytes, size_t len)
{
	u8 unknown = port_unknown_lines(port);
	int ret = len ? port_address(port, is_data, false) : 0, ended;

	for (; !ret && len--; unknown = 0) {
		ret = port_begin_strobe(port, strobe, *bytes++, unknown);
		ended = set_lines(&strobe, 1, false, port->timing->rest_ns, port->direct);
		ret = ret ?: ended;
		cond_resched();
	}
	return ret;
}

/* Return: what the data lines held, or a negative error code. */
int stlcd_port_read(struct stlcd_port *port, struct gpio_desc *strobe, bool is_data)
{
	unsigned long value = 0;
	int ret;

	ret = port_address(port, is_data, true);
	if (ret)
		return ret;

	ret = stlcd_line_set(strobe, true, port->timing->pulse_ns);
	if (!ret)
		ret = gpiod_get_array_value_cansleep(port->data->ndescs, port->data->desc, NULL,
						     &value);
	return stlcd_line_end(strobe, port->timing->rest_ns, ret) ?: value;
}
EXPORT_SYMBOL_GPL(stlcd_port_read);
