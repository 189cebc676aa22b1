// SPDX-License-Identifier: GPL-2.0-only
#include <linux/delay.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>

#include "port.h"

/* Only the array setter returns errors on every kernel. */
static int set_lines(struct gpio_desc **lines, unsigned int count, unsigned long values,
		     unsigned int hold_ns)
{
	struct gpio_desc *last = lines[count - 1];
	int ret;

	ret = gpiod_set_array_value_cansleep(count, lines, NULL, &values);

	/*
	 * A Pi 5 posts GPIO writes over PCIe, where they can bunch up. A read makes
	 * the write land before the wait starts. An expander's write has landed already.
	 */
	if (!gpiod_cansleep(last))
		gpiod_get_raw_value(last);
	ndelay(hold_ns);
	return ret;
}

/* Set an optional line, and let @hold_ns pass at the pin. */
int stlcd_line_set(struct gpio_desc *line, bool value, unsigned int hold_ns)
{
	return line ? set_lines(&line, 1, value, hold_ns) : 0;
}
EXPORT_SYMBOL_GPL(stlcd_line_set);

static int turn_data_lines(struct stlcd_port *port, bool input)
{
	unsigned int i;
	int ret = 0;

	for (i = 0; !ret && i < port->data->ndescs; i++)
		ret = input ? gpiod_direction_input(port->data->desc[i]) :
			      gpiod_direction_output(port->data->desc[i], 0);
	return ret;
}

/* Most cycles are like the one before, and need none of this. */
static int port_address(struct stlcd_port *port, bool is_data, bool read)
{
	struct gpio_desc *lines[] = { port->dc, port->rw };
	int ret;

	if (port->addressed && port->is_data == is_data && port->reading == read)
		return 0;

	/* The host lets go of the data lines before R/W rises, and takes them after it falls. */
	if (read && !(port->addressed && port->reading)) {
		port->addressed = false;
		port->reading = true;
		ret = turn_data_lines(port, true);
		if (ret)
			return ret;
	}

	ret = set_lines(lines, port->rw ? 2 : 1, is_data | read << 1, port->timing->setup_ns);
	if (!ret && port->reading && !read)
		ret = turn_data_lines(port, false);

	port->addressed = !ret;
	if (ret)
		return ret;

	port->is_data = is_data;
	port->reading = read;
	return 0;
}

/* Raises A0 and R/W and lets go of the data lines, with no strobe. */
int stlcd_port_release(struct stlcd_port *port)
{
	return port_address(port, true, true);
}
EXPORT_SYMBOL_GPL(stlcd_port_release);

/* Lowers all of its lines. */
int stlcd_port_ground(struct stlcd_port *port)
{
	int ret = port_address(port, false, false);

	port->addressed = false;
	return ret ?: turn_data_lines(port, false);
}
EXPORT_SYMBOL_GPL(stlcd_port_ground);

/* Tried even after an error, or an expander would keep the strobe in its next write. */
static int end_cycle(struct stlcd_port *port, struct gpio_desc *strobe, int ret)
{
	int ended = stlcd_line_set(strobe, false, port->timing->rest_ns);

	return ret ?: ended;
}

int stlcd_port_write(struct stlcd_port *port, struct gpio_desc *strobe, bool is_data, u8 value)
{
	struct gpio_desc *lines[STLCD_PORT_MAX_WIDTH + 1];
	bool known = port->addressed && !port->reading;
	unsigned int bit, count = 0;
	unsigned long levels = 0;
	int ret;

	ret = port_address(port, is_data, false);
	if (ret)
		return ret;

	/* gpiolib's cost is by the line, and on some expanders each is a transfer. */
	for (bit = 0; bit < port->data->ndescs; bit++) {
		if (known && !((value ^ port->value) & BIT(bit)))
			continue;
		levels |= (value >> bit & 1) << count;
		lines[count++] = port->data->desc[bit];
	}

	/* Data is latched as the strobe ends, so it can change as the strobe begins. */
	lines[count] = strobe;
	ret = set_lines(lines, count + 1, levels | BIT(count), port->timing->pulse_ns);
	port->value = value;
	port->addressed = !ret;
	return end_cycle(port, strobe, ret);
}
EXPORT_SYMBOL_GPL(stlcd_port_write);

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
	return end_cycle(port, strobe, ret) ?: value;
}
EXPORT_SYMBOL_GPL(stlcd_port_read);
