// SPDX-License-Identifier: GPL-2.0-only
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/property.h>

#include "nibble.h"
#include "property.h"

/* What the bus must know of the instructions: up to here they are slow, and these set its width. */
#define LAST_HOME		0x03
#define FUNCTION_SET		0x20
#define EIGHT_BIT		BIT(4)
#define STATUS_BUSY		BIT(7)

/* The slowest spec's 43 us at the slowest oscillator (190 kHz), and the address counter's 8. */
#define DEFAULT_EXEC_US		70
#define MIN_EXEC_US		37
#define MAX_EXEC_US		10000
/* Clear and home take 1.52 ms where the rest take 37 us. */
#define CLEAR_FACTOR		41
/* The busy flag means nothing sooner, so polling only pays after clear and home. */
#define BUSY_FLAG_VALID_US	80
#define BUSY_POLL_US		100
#define BUSY_TIMEOUT_FACTOR	4
#define FIRST_OPENING_US	4500
#define SECOND_OPENING_US	150
/* About the least that waking takes, so a sleep may end this much early. */
#define WAKING_US		8

/* Covers the three board specs, and the HD44780U at 2.7 V. */
static const struct stlcd_timing timing = { .setup_ns = 100, .pulse_ns = 500, .rest_ns = 700 };

static struct stlcd_wire *to_wire(struct stlcd_bus *bus)
{
	return container_of(bus, struct stlcd_wire, bus);
}

static struct gpio_desc *enable_line(struct stlcd_wire *wire)
{
	return wire->enables->desc[wire->selected];
}

/* Only for what is left of the time, and in a sleep that no signal shortens. */
static void wait_until(ktime_t time)
{
	s64 us = ktime_us_delta(time, ktime_get()) - WAKING_US;

	if (us > 0)
		usleep_range(us, us + 1);
	while (ktime_before(ktime_get(), time))
		cpu_relax();
}

/* The controller began when E fell, which was at least a cycle's rest ago. */
static void note_busy(struct stlcd_wire *wire, unsigned int us)
{
	wire->sent_at[wire->selected] = ktime_sub_ns(ktime_get(), timing.rest_ns);
	wire->ready_at[wire->selected] = ktime_add_us(wire->sent_at[wire->selected], us);
}

static int read_byte(struct stlcd_wire *wire, bool is_data)
{
	int high = stlcd_port_read(&wire->port, enable_line(wire), is_data), low;

	if (high < 0 || stlcd_wire_is_wide(wire))
		return high;
	low = stlcd_port_read(&wire->port, enable_line(wire), is_data);
	return low < 0 ? low : high << 4 | low;
}

static int read_status(struct stlcd_wire *wire)
{
	wait_until(ktime_add_us(wire->sent_at[wire->selected], BUSY_FLAG_VALID_US));
	return read_byte(wire, false);
}

static int poll_until_ready(struct stlcd_wire *wire, unsigned int timeout_us)
{
	ktime_t deadline = ktime_add_us(ktime_get(), timeout_us);

	for (;;) {
		/* Before the read, so that being preempted cannot look like a timeout. */
		bool late = ktime_after(ktime_get(), deadline);
		int status = read_status(wire);

		if (status < 0)
			return status;
		if (!(status & STATUS_BUSY))
			break;
		if (late) {
			dev_warn(wire->dev, "the busy flag never clears; using timed waits\n");
			wire->polls = false;
			break;
		}
		usleep_range(BUSY_POLL_US, 2 * BUSY_POLL_US);
	}

	/* The address counter settles a little after the flag clears. */
	note_busy(wire, wire->exec_us);
	return 0;
}

static int write_byte(struct stlcd_wire *wire, bool is_data, u8 value)
{
	bool slow = !is_data && value <= LAST_HOME;
	unsigned int us = wire->exec_us * (slow ? CLEAR_FACTOR : 1);
	struct gpio_desc *enable = enable_line(wire);
	int ret;

	wait_until(wire->ready_at[wire->selected]);
	if (stlcd_wire_is_wide(wire))
		ret = stlcd_port_write(&wire->port, enable, is_data, value);
	else
		ret = stlcd_port_write(&wire->port, enable, is_data, value >> 4) ?:
		      stlcd_port_write(&wire->port, enable, is_data, value & 0x0f);
	note_busy(wire, us);

	return !ret && slow && wire->polls ? poll_until_ready(wire, BUSY_TIMEOUT_FACTOR * us) : ret;
}

static int wire_write(struct stlcd_bus *bus, const u8 *cmd, size_t cmd_len,
		      const u8 *data, size_t len)
{
	int ret = 0;

	while (!ret && cmd_len--)
		ret = write_byte(to_wire(bus), false, *cmd++);
	while (!ret && len--)
		ret = write_byte(to_wire(bus), true, *data++);
	return ret;
}

static int wire_read(struct stlcd_bus *bus, const u8 *cmd, size_t cmd_len, u8 *data, size_t len)
{
	struct stlcd_wire *wire = to_wire(bus);
	int ret = wire_write(bus, cmd, cmd_len, NULL, 0);

	while (ret >= 0 && len--) {
		wait_until(wire->ready_at[wire->selected]);
		if (cmd_len) {
			ret = read_byte(wire, true);
			note_busy(wire, wire->exec_us);
		} else {
			ret = read_status(wire);
		}
		*data++ = ret;
	}
	return min(ret, 0);
}

static int strobe_once(struct stlcd_wire *wire, u8 instruction, unsigned int us)
{
	int ret;

	wait_until(wire->ready_at[wire->selected]);
	ret = stlcd_port_write(&wire->port, enable_line(wire), false,
			       stlcd_wire_is_wide(wire) ? instruction : instruction >> 4);
	note_busy(wire, max(us, wire->exec_us));
	return ret;
}

/*
 * Set the bus width from any state. Sitronix's own flow assumes a fresh power-on,
 * so this is Hitachi's: the first strobe may end half a byte, the second may begin
 * one, and after the third the controller is in 8-bit mode.
 */
int stlcd_wire_synchronise(struct stlcd_wire *wire, u8 function_set)
{
	u8 wide = function_set | EIGHT_BIT;
	unsigned int clear_us = CLEAR_FACTOR * wire->exec_us;
	int ret;

	/* A failed transfer may have left E high, and what that ends may be a clear. */
	wire->port.addressed = false;
	ret = stlcd_line_set(enable_line(wire), false, timing.rest_ns);
	note_busy(wire, clear_us);

	/*
	 * Older kernels hide an expander's errors. One that came back in the middle of
	 * the strobes below would miss the first of them, so it must be there now.
	 */
	ret = ret ?: stlcd_wire_check(wire);
	ret = ret ?: strobe_once(wire, wide, max_t(unsigned int, FIRST_OPENING_US, clear_us)) ?:
	      strobe_once(wire, wide, SECOND_OPENING_US) ?: strobe_once(wire, wide, 0);
	if (ret || stlcd_wire_is_wide(wire))
		return ret;
	return strobe_once(wire, FUNCTION_SET, 0);
}

/* Older kernels do not report that a write to an expander failed, but a read tells. */
int stlcd_wire_check(struct stlcd_wire *wire)
{
	struct gpio_desc *enable = enable_line(wire);
	int ret = gpiod_cansleep(enable) ? gpiod_get_value_cansleep(enable) : 0;

	return min(ret, 0);
}

static int stlcd_wire_idle(struct stlcd_bus *bus, bool powered)
{
	return powered ? 0 : stlcd_port_ground(&to_wire(bus)->port);
}

/* An expander's driver raises all pins at shutdown. With the rest high already, that is a read. */
static void stlcd_wire_park(struct stlcd_bus *bus)
{
	struct stlcd_wire *wire = to_wire(bus);

	if (wire->port.rw && gpiod_cansleep(wire->port.rw))
		stlcd_port_release(&wire->port);
}

int devm_stlcd_wire_init(struct device *dev, struct stlcd_wire *wire)
{
	int width = gpiod_count(dev, "data"), enables = gpiod_count(dev, "enable"), ret;

	if (width != 4 && width != 8)
		return dev_err_probe(dev, -EINVAL, "data-gpios must have 4 or 8 lines\n");
	if (enables < 1 || enables > STLCD_WIRE_MAX_ENABLES)
		return dev_err_probe(dev, -EINVAL, "enable-gpios must have 1 or 2 lines\n");

	wire->exec_us = DEFAULT_EXEC_US;
	wire->polls = device_property_read_bool(dev, "sitronix,read-enable");

	/* E first: a PCF8574 wakes with all pins high, so the panel is driving the data lines. */
	ret = stlcd_read_range(dev, "sitronix,exec-time-us", MIN_EXEC_US, MAX_EXEC_US,
			       &wire->exec_us) ?:
	      stlcd_get_gpios(dev, "enable", &wire->enables) ?:
	      stlcd_get_gpio(dev, "rw", wire->polls, GPIOD_OUT_LOW, &wire->port.rw) ?:
	      stlcd_get_gpio(dev, "rs", true, GPIOD_OUT_LOW, &wire->port.dc) ?:
	      stlcd_get_gpios(dev, "data", &wire->port.data);
	if (ret)
		return ret;

	wire->dev = dev;
	wire->port.timing = &timing;
	wire->bus.name = width == 8 ? "gpio-8bit" : "gpio-4bit";
	wire->bus.write = wire_write;
	wire->bus.idle = stlcd_wire_idle;
	wire->bus.park = stlcd_wire_park;
	wire->bus.read = wire->polls ? wire_read : NULL;
	return 0;
}
