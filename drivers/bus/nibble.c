// SPDX-License-Identifier: GPL-2.0-only
/* The HD44780 family's bus on GPIOs: four or eight data lines, and one or two enable lines. */
#include <linux/device.h>
#include <linux/property.h>

#include "bus.h"
#include "expander.h"
#include "port.h"
#include "property.h"

#define NIBBLE_BITS	4
#define NIBBLE_MASK	0x0f
/* Each nibble takes two pin states: one with E high and one with E low. */
#define STATES_PER_BYTE	4
/* Enough for the usual execution time on a bus of 1 MHz. */
#define MAX_REST_STATES	6
/* About the time to set the lines and raise E, which can be done while the controller is busy. */
#define GPIO_LEAD_NS	4000
/* Covers the hold times of up to 20 ns, and the 25 ns that E may take to fall. */
#define MIN_REST_NS	50

/* Covers the datasheets of the three boards, and the HD44780U at 2.7 V. */
static const struct stlcd_timing timing = { .setup_ns = 100, .pulse_ns = 500, .rest_ns = 700 };

/**
 * struct nibble_stream - the lines as bits, if they are all on one port of an expander
 * @port: that port. Its expander is NULL if they are not.
 * @nibbles: the state of the data lines for each value
 * @rs: the bit of the RS line
 * @enables: the bit of each enable line
 * @rest: extra states to send between two bytes, which give the controller time to execute
 * @states: the pin states of the stream that is being built
 * @count: how many of those there are
 */
struct nibble_stream {
	struct stlcd_expander_port port;
	u8 nibbles[BIT(NIBBLE_BITS)];
	u8 rs;
	u8 enables[STLCD_WIRE_MAX_UNITS];
	unsigned int rest;
	u8 states[(1 + STLCD_WIRE_MAX_RUN) * (STATES_PER_BYTE + MAX_REST_STATES)];
	size_t count;
};

struct nibble_bus {
	struct stlcd_bus bus;
	struct stlcd_port port;
	struct gpio_descs *enables;
	struct nibble_stream stream;
};

static struct nibble_bus *to_nibble_bus(struct stlcd_bus *bus)
{
	return container_of(bus, struct nibble_bus, bus);
}

/* RS must settle before E rises, so when RS changes, send one byte with E low first. */
static void nibble_queue(struct nibble_bus *nb, u8 enable, bool is_data, u8 nibble, u32 rest)
{
	struct nibble_stream *s = &nb->stream;
	u8 state = s->nibbles[nibble] | (is_data ? s->rs : 0);

	if (!nb->port.addressed || nb->port.is_data != is_data)
		rest = max(rest, 1U);
	while (rest--)
		s->states[s->count++] = state;
	s->states[s->count++] = state | enable;
	s->states[s->count++] = state;

	nb->port.addressed = true;
	nb->port.is_data = is_data;
	nb->port.value = nibble;
}

/* Sends the whole message to an expander as one stream of pin states. */
static int nibble_stream_write(struct stlcd_bus *bus, const struct stlcd_message *m,
			       ktime_t *taken_at)
{
	struct nibble_bus *nb = to_nibble_bus(bus);
	struct nibble_stream *s = &nb->stream;
	u8 enable = s->enables[m->unit];
	size_t i;
	int ret;

	if (WARN_ON_ONCE(m->cmd_len + m->len > 1 + STLCD_WIRE_MAX_RUN))
		return -EMSGSIZE;

	ret = nb->port.reading ? stlcd_port_ground(&nb->port) : 0;
	if (ret)
		return ret;

	s->count = 0;
	for (i = 0; i < m->cmd_len + m->len; i++) {
		bool is_data = i >= m->cmd_len;
		u8 byte = is_data ? m->data[i - m->cmd_len] : m->cmd[i];

		nibble_queue(nb, enable, is_data, byte >> NIBBLE_BITS, s->rest);
		if (!m->half)
			nibble_queue(nb, enable, is_data, byte & NIBBLE_MASK, 0);
	}

	ret = stlcd_expander_stream(&s->port, s->nibbles[NIBBLE_MASK] | s->rs | enable, s->states,
				    s->count);
	nb->port.addressed = !ret;
	return ret;
}

/*
 * The controller reads the lines as E falls, so only that edge has to wait until it is ready.
 * The datasheets limit the whole cycle, but not the time for which E is low. So the @first
 * strobe of a byte, which has to wait anyway, keeps E high for most of its rest time.
 */
static int nibble_strobe(struct nibble_bus *nb, const struct stlcd_message *m, u8 value, bool first,
			 ktime_t *taken_at)
{
	struct gpio_desc *enable = nb->enables->desc[m->unit];
	int ret = stlcd_port_begin_write(&nb->port, enable, m->len, value), ended;

	if (first)
		stlcd_wait_ns(timing.rest_ns - MIN_REST_NS);
	while (first && ktime_before(ktime_get(), m->not_before))
		cpu_relax();
	ended = stlcd_line_set(enable, false, 0);
	if (ended)
		nb->port.addressed = false;
	if (!first || !nb->bus.four_bit)
		*taken_at = ktime_get();
	stlcd_wait_ns(first ? MIN_REST_NS : timing.rest_ns);
	return ret ?: ended;
}

/* GPIO lines are not paced, so a message is one byte: a command or data. */
static int nibble_write(struct stlcd_bus *bus, const struct stlcd_message *m, ktime_t *taken_at)
{
	struct nibble_bus *nb = to_nibble_bus(bus);
	u8 byte = m->len ? *m->data : *m->cmd;
	int ret;

	ret = nibble_strobe(nb, m, bus->four_bit ? byte >> NIBBLE_BITS : byte, true, taken_at);
	if (ret || !bus->four_bit || m->half)
		return ret;
	return nibble_strobe(nb, m, byte & NIBBLE_MASK, false, taken_at);
}

static int nibble_read_byte(struct nibble_bus *nb, unsigned int unit, bool is_data)
{
	int high = stlcd_port_read(&nb->port, nb->enables->desc[unit], is_data), low;

	if (high < 0 || !nb->bus.four_bit)
		return high;
	low = stlcd_port_read(&nb->port, nb->enables->desc[unit], is_data);
	return low < 0 ? low : high << NIBBLE_BITS | low;
}

static int nibble_read_status(struct stlcd_bus *bus, unsigned int unit)
{
	return nibble_read_byte(to_nibble_bus(bus), unit, false);
}

/* The controller is busy after each byte, so the caller reads one, and sends nothing with it. */
static int nibble_read(struct stlcd_bus *bus, const struct stlcd_message *m, u8 *buf, size_t len)
{
	int ret = nibble_read_byte(to_nibble_bus(bus), m->unit, true);

	*buf = ret;
	return min(ret, 0);
}

/* Older kernels do not report a failed write to another driver's expander, but a read fails. */
static int nibble_check(struct stlcd_bus *bus, unsigned int unit)
{
	return min(gpiod_get_value_cansleep(to_nibble_bus(bus)->enables->desc[unit]), 0);
}

static int nibble_replugged(struct stlcd_bus *bus)
{
	struct nibble_stream *s = &to_nibble_bus(bus)->stream;

	return stlcd_expander_replugged(&s->port, s->enables[0] | s->enables[1]);
}

/* A failed transfer may have left E high. */
static int nibble_idle(struct stlcd_bus *bus, bool powered)
{
	struct nibble_bus *nb = to_nibble_bus(bus);
	struct nibble_stream *s = &nb->stream;
	const u8 low = 0;
	unsigned int i;
	int ret = 0;

	nb->port.addressed = false;
	if (IS_ENABLED(CONFIG_I2C) && s->port.expander) {
		stlcd_expander_forget(s->port.expander);
		ret = stlcd_expander_stream(&s->port, s->enables[0] | s->enables[1], &low, 1);
	} else {
		for (i = 0; !ret && i < nb->enables->ndescs; i++)
			ret = stlcd_line_set(nb->enables->desc[i], false, timing.rest_ns);
	}

	/* With E low, the other lines may go low too. On an expander that is not worth its time. */
	if (ret || (powered && gpiod_cansleep(nb->enables->desc[0])))
		return ret;
	return stlcd_port_ground(&nb->port);
}

/*
 * The kernel's PCF8574 driver raises all pins at shutdown, including E. If the other lines are
 * already high, the controller sees a harmless read.
 */
static void nibble_park(struct stlcd_bus *bus)
{
	struct nibble_bus *nb = to_nibble_bus(bus);

	if (nb->port.rw)
		stlcd_port_release(&nb->port);
}

/* Return: the line's bit, or 0 if it is inverted or not on @port. */
static u8 nibble_bit_on(const struct stlcd_expander_port *port, const struct gpio_desc *line)
{
	struct stlcd_expander_port its;
	u8 bit = stlcd_expander_find(line, &its);

	if (!bit || gpiod_is_active_low(line))
		return 0;
	return its.expander == port->expander && its.index == port->index ? bit : 0;
}

static bool nibble_can_stream(struct nibble_bus *nb, struct stlcd_expander_port *port)
{
	struct nibble_stream *s = &nb->stream;
	unsigned int i, value;
	u8 bit;

	if (!nb->bus.four_bit || !stlcd_expander_find(nb->port.dc, port))
		return false;

	for (i = 0; i < NIBBLE_BITS; i++) {
		bit = nibble_bit_on(port, nb->port.data->desc[i]);
		if (!bit)
			return false;
		for (value = 0; value < ARRAY_SIZE(s->nibbles); value++)
			s->nibbles[value] |= value & BIT(i) ? bit : 0;
	}
	for (i = 0; i < nb->enables->ndescs; i++) {
		s->enables[i] = nibble_bit_on(port, nb->enables->desc[i]);
		if (!s->enables[i])
			return false;
	}
	s->rs = nibble_bit_on(port, nb->port.dc);
	return s->rs;
}

static int nibble_set_up_stream(struct device *dev, struct nibble_bus *nb, u32 gap_us)
{
	struct stlcd_expander_port port;
	unsigned int gap_states;

	if (!IS_ENABLED(CONFIG_I2C) || !nibble_can_stream(nb, &port)) {
		if (gpiod_cansleep(nb->enables->desc[0])) {
			nb->bus.check = nibble_check;
			nb->bus.park = nibble_park;
		}
		return 0;
	}

	/* The stream bypasses gpiolib, so the panel must be unbound before the expander is. */
	if (!device_link_add(dev, port.dev, DL_FLAG_AUTOREMOVE_CONSUMER))
		return -ENOMEM;

	/* The controller reads a nibble as E falls, which is in the second of its two states. */
	gap_states = max_t(unsigned int, DIV_ROUND_UP(gap_us * NSEC_PER_USEC, port.byte_ns), 2);
	nb->stream.port = port;
	nb->bus.write = nibble_stream_write;
	nb->bus.paced = gap_states - 2 <= MAX_REST_STATES;
	nb->stream.rest = nb->bus.paced ? gap_states - 2 : 0;
	nb->bus.replugged = nibble_replugged;
	nb->bus.replugged_bytes = port.read_bytes;
	nb->bus.lead_ns = (nb->stream.rest + 2) * port.byte_ns;
	return 0;
}

struct stlcd_bus *devm_stlcd_nibble_bus(struct device *dev, u32 gap_us)
{
	int width = gpiod_count(dev, "data"), enables = gpiod_count(dev, "enable"), ret;
	bool reads = device_property_read_bool(dev, "sitronix,read-enable");
	struct nibble_bus *nb;

	if (width != NIBBLE_BITS && width != STLCD_PORT_MAX_WIDTH)
		return ERR_PTR(dev_err_probe(dev, -EINVAL, "data-gpios must have 4 or 8 lines\n"));
	if (enables < 1 || enables > STLCD_WIRE_MAX_UNITS)
		return ERR_PTR(dev_err_probe(dev, -EINVAL,
					     "enable-gpios must have 1 or 2 lines\n"));

	nb = devm_kzalloc(dev, sizeof(*nb), GFP_KERNEL);
	if (!nb)
		return ERR_PTR(-ENOMEM);

	nb->port.timing = &timing;
	nb->bus = (struct stlcd_bus){
		.name = width == NIBBLE_BITS ? "gpio-4bit" : "gpio-8bit",
		.write = nibble_write,
		.read = reads ? nibble_read : NULL,
		.read_status = nibble_read_status,
		.idle = nibble_idle,
		.lead_ns = GPIO_LEAD_NS,
		.four_bit = width == NIBBLE_BITS,
		.has_second_unit = enables > 1,
	};

	/* Lower E first: a PCF8574 starts with all pins high, so the LCD drives the data lines. */
	ret = stlcd_get_gpios(dev, "enable", &nb->enables) ?:
	      stlcd_get_gpio(dev, "rw", reads, GPIOD_OUT_LOW, &nb->port.rw) ?:
	      stlcd_get_gpio(dev, "rs", true, GPIOD_OUT_LOW, &nb->port.dc) ?:
	      stlcd_get_gpios(dev, "data", &nb->port.data);
	if (ret)
		return ERR_PTR(ret);

	ret = nibble_set_up_stream(dev, nb, gap_us);
	return ret ? ERR_PTR(ret) : &nb->bus;
}
