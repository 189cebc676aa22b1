// SPDX-License-Identifier: GPL-2.0-only
#include <linux/delay.h>
#include <linux/device.h>

#include "wire.h"

/*
 * All that this file needs to know about instructions: those up to LAST_HOME are slow, and a
 * function set chooses the bus width.
 */
#define LAST_HOME		0x03
#define FUNCTION_SET		0x20
#define EIGHT_BIT		BIT(4)
#define STATUS_BUSY		BIT(7)

/* Clear and home take 1.52 ms where the rest take 37 us. */
#define CLEAR_FACTOR		41
/* The busy flag is not valid any sooner, so polling only helps after clear and home. */
#define BUSY_FLAG_VALID_US	80
#define BUSY_POLL_US		100
#define BUSY_TIMEOUT_FACTOR	4
#define FIRST_SYNC_US	4500
#define SECOND_SYNC_US	150
/* Waking up takes at least about this long, so a sleep is made this much shorter. */
#define WAKING_US		8

/* Waits only for the time that remains. A signal does not shorten the sleep. */
static void wire_wait_until(ktime_t time)
{
	s64 us = ktime_us_delta(time, ktime_get()) - WAKING_US;

	if (us > 0)
		usleep_range(us, us + 1);
	while (ktime_before(ktime_get(), time))
		cpu_relax();
}

static void wire_note_busy(struct stlcd_wire *wire, ktime_t since, unsigned int us)
{
	wire->sent_at = since;
	wire->ready_at = ktime_add_us(since, us);
}

/* Sends @m when the controller is ready, and notes that it is then busy for @us. */
static int wire_write(struct stlcd_wire *wire, struct stlcd_message *m, unsigned int us)
{
	struct stlcd_bus *bus = wire->bus;
	ktime_t taken_at = 0;
	int ret;

	m->unit = wire->unit;
	m->not_before = wire->ready_at;
	/* A write may begin early, by as long as it takes to reach the controller. */
	wire_wait_until(ktime_sub_ns(wire->ready_at, bus->lead_ns));
	bus->bytes += m->half ? 0 : m->cmd_len + m->len;
	ret = bus->write(bus, m, &taken_at);
	wire_note_busy(wire, taken_at ?: ktime_get(), us);
	return ret;
}

static int wire_get_status(struct stlcd_wire *wire)
{
	wire_wait_until(ktime_add_us(wire->sent_at, BUSY_FLAG_VALID_US));
	return wire->bus->read_status(wire->bus, wire->unit);
}

int stlcd_wire_read_status(struct stlcd_wire *wire)
{
	/* The address counter is right only once the instruction has ended. */
	wire_wait_until(wire->ready_at);
	return wire_get_status(wire);
}

static int wire_poll_until_ready(struct stlcd_wire *wire, unsigned int timeout_us)
{
	ktime_t deadline = ktime_add_us(ktime_get(), timeout_us);

	for (;;) {
		/* Check the time before the read, so that preemption cannot look like a timeout. */
		bool late = ktime_after(ktime_get(), deadline);
		int status = wire_get_status(wire);

		if (status < 0)
			return status;
		if (!(status & STATUS_BUSY))
			break;
		if (late) {
			dev_warn(wire->dev, "the busy flag never clears; using timed waits\n");
			wire->bus->flag_stuck = true;
			break;
		}
		usleep_range(BUSY_POLL_US, 2 * BUSY_POLL_US);
	}

	/* The address counter settles a little after the flag clears. */
	wire_note_busy(wire, ktime_get(), wire->exec_us);
	return 0;
}

/* Sends one step and, on a paced bus, the data after it. Return: how many steps were sent. */
static int wire_send_run(struct stlcd_wire *wire, const u16 *steps, size_t count)
{
	size_t commands = !(steps[0] & STLCD_WIRE_DATA), len = 0;
	bool slow = steps[0] <= LAST_HOME;
	unsigned int us = wire->exec_us * (slow ? CLEAR_FACTOR : 1);
	u8 bytes[1 + STLCD_WIRE_MAX_RUN];
	struct stlcd_message m;
	int ret;

	count = wire->bus->paced && !slow ? min(count, sizeof(bytes)) : 1;
	do {
		bytes[len] = steps[len];
	} while (++len < count && (steps[len] & STLCD_WIRE_DATA));

	m = (struct stlcd_message){ bytes, commands, bytes + commands, len - commands };
	ret = wire_write(wire, &m, us);
	if (!ret && slow && wire->bus->read && !wire->bus->flag_stuck)
		ret = wire_poll_until_ready(wire, BUSY_TIMEOUT_FACTOR * us);
	return ret ?: len;
}

int stlcd_wire_send(struct stlcd_wire *wire, const u16 *steps, size_t count)
{
	int sent;

	for (; count; steps += sent, count -= sent) {
		sent = wire_send_run(wire, steps, count);
		if (sent < 0)
			return sent;
	}
	return 0;
}

int stlcd_wire_read(struct stlcd_wire *wire, u8 address, u8 *data, size_t len)
{
	const struct stlcd_message nothing = { .unit = wire->unit };
	const u16 step = address;
	int ret = stlcd_wire_send(wire, &step, 1);

	while (!ret && len--) {
		wire_wait_until(wire->ready_at);
		ret = wire->bus->read(wire->bus, &nothing, data++, 1);
		wire_note_busy(wire, ktime_get(), wire->exec_us);
	}
	return ret;
}

/* On four lines, only the instruction's high nibble is sent. */
static int wire_strobe_once(struct stlcd_wire *wire, u8 instruction, unsigned int us)
{
	struct stlcd_message m = { &instruction, 1, .half = wire->bus->four_bit };

	return wire_write(wire, &m, max(us, wire->exec_us));
}

/*
 * Sets the bus width, whatever state the controller is in. Sitronix's sequence assumes a fresh
 * power-on, so this uses Hitachi's: the first strobe may complete a half-sent byte, the second
 * may begin one, and after the third the controller is in 8-bit mode.
 */
int stlcd_wire_synchronise(struct stlcd_wire *wire, u8 function_set)
{
	unsigned int clear_us = CLEAR_FACTOR * wire->exec_us;
	struct stlcd_bus *bus = wire->bus;
	u8 sync = function_set | (bus->four_bit ? EIGHT_BIT : 0);
	int ret;

	/* Lowering E can finish an instruction that a failed transfer began, even a slow clear. */
	ret = bus->idle ? bus->idle(bus, true) : 0;
	wire_note_busy(wire, ktime_get(), clear_us);
	if (ret)
		return ret;

	/*
	 * If the bus hides its errors, a backpack that is plugged in during the strobes below
	 * would miss the first of them unnoticed. So make sure that it is there now.
	 */
	ret = stlcd_wire_check(wire);
	if (ret)
		return ret;

	ret = wire_strobe_once(wire, sync, max_t(unsigned int, FIRST_SYNC_US, clear_us)) ?:
	      wire_strobe_once(wire, sync, SECOND_SYNC_US) ?:
	      wire_strobe_once(wire, sync, 0);
	if (ret || !bus->four_bit)
		return ret;
	return wire_strobe_once(wire, FUNCTION_SET, 0);
}
