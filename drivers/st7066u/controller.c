// SPDX-License-Identifier: GPL-2.0-only
/* Everything that is sent to an ST7066U, or read from one. */
#include <linux/delay.h>
#include <linux/seq_file.h>

#include "st7066u.h"

#define POWER_ON_US		45000
/* charlcd gives no sign that a write has ended, so a pause this long stands for one. */
#define QUIET_US		50
/* After a clear, a writer that was preempted or writes in pieces would cause a blank frame. */
#define QUIET_AFTER_CLEAR_US	4000
#define MAX_SETTLE_US		8000
/* Off any glass in one-line mode. A power dip clears it. */
#define CANARY_ADDRESS		(ST7066U_DDRAM_CELLS - 1)
#define CANARY			0xa5

static bool select_controller(struct st7066u_wire *wire, unsigned int unit)
{
	wire->selected = unit;
	return unit < wire->enables->ndescs;
}

static int send(struct st7066u *lcd, u16 step)
{
	bool is_data = step & ST7066U_DATA;
	u8 byte = step;

	return stlcd_bus_write(&lcd->wire.bus, &byte, !is_data, &byte, is_data);
}

static int start_controller(struct st7066u *lcd, const struct st7066u_mode *mode, bool reset)
{
	struct st7066u_image *held = &lcd->held[lcd->wire.selected];
	u8 function = st7066u_function_set(st7066u_wire_is_wide(&lcd->wire), mode->two_lines,
					   mode->large_font);
	unsigned int i;

	st7066u_forget(held);
	held->function = st7066u_function_set(false, mode->two_lines, mode->large_font);
	for (i = 0; reset && i < ST7066U_DDRAM_CELLS; i++) {
		unsigned int gap = mode->two_lines && i >= ST7066U_LINE_CELLS ?
				   ST7066U_SECOND_LINE - ST7066U_LINE_CELLS : 0;

		held->ram[st7066u_ddram_address(i + gap)] = ' ';
	}

	/* Home undoes any shift as clear does, but leaves the text up. */
	return st7066u_wire_synchronise(&lcd->wire, function) ?: send(lcd, function) ?:
	       (reset ? send(lcd, st7066u_display_control(false, false, false)) : 0) ?:
	       send(lcd, reset ? ST7066U_CLEAR : ST7066U_HOME) ?:
	       send(lcd, st7066u_entry_mode(true, false));
}

static int st7066u_start(struct stlcd_panel *panel, bool reset)
{
	struct st7066u *lcd = to_st7066u(panel);
	struct st7066u_mode mode;
	unsigned int unit;
	int ret;

	mutex_lock(&lcd->screen_lock);
	mode = lcd->screen.mode;
	mutex_unlock(&lcd->screen_lock);

	for (unit = 0; select_controller(&lcd->wire, unit); unit++) {
		ret = start_controller(lcd, &mode, reset);
		if (ret)
			return ret;
	}
	return 0;
}

static int st7066u_flush(struct stlcd_panel *panel)
{
	struct st7066u *lcd = to_st7066u(panel);
	struct st7066u_wire *wire = &lcd->wire;
	unsigned int unit, count, i;
	int ret = 0;

	mutex_lock(&lcd->screen_lock);
	st7066u_render(lcd->wanted, &lcd->slots, &lcd->screen);
	lcd->screen.cleared = false;
	mutex_unlock(&lcd->screen_lock);

	for (unit = 0; select_controller(wire, unit); unit++) {
		struct st7066u_image *wanted = &lcd->wanted[unit];

		if (wire->bus.read && !st7066u_has_two_lines(wanted))
			wanted->ram[st7066u_ddram_address(CANARY_ADDRESS)] = CANARY;

		/* If a transfer fails, the next start forgets what the plan noted down. */
		count = st7066u_plan(lcd->steps, &lcd->held[unit], wanted,
				     st7066u_wire_is_wide(wire));
		for (i = 0; !ret && i < count; i++)
			ret = send(lcd, lcd->steps[i]);
		if (!ret && count)
			ret = st7066u_wire_check(wire);
		if (ret)
			break;
	}
	return ret;
}

static int st7066u_sleep(struct stlcd_panel *panel)
{
	struct st7066u *lcd = to_st7066u(panel);
	unsigned int unit;
	int ret = 0;

	for (unit = 0; select_controller(&lcd->wire, unit); unit++)
		ret = send(lcd, st7066u_display_control(false, false, false)) ?: ret;
	return ret;
}

/* Without this, "clear, then the same text" would reach the glass as a blank frame. */
static void st7066u_settle(struct stlcd_panel *panel)
{
	struct st7066u *lcd = to_st7066u(panel);
	ktime_t start = ktime_get(), limit = ktime_add_us(start, MAX_SETTLE_US), quiet_at;
	s64 left_us;

	for (;;) {
		/* Not from before @start: what delayed this work may have delayed the writer. */
		mutex_lock(&lcd->screen_lock);
		quiet_at = ktime_add_us(max(lcd->changed_at, start),
					lcd->screen.cleared ? QUIET_AFTER_CLEAR_US : QUIET_US);
		mutex_unlock(&lcd->screen_lock);

		left_us = ktime_us_delta(min(quiet_at, limit), ktime_get());
		if (left_us <= 0)
			return;
		usleep_range(left_us, left_us + QUIET_US / 8);
	}
}

static bool counter_is(struct st7066u *lcd, int address)
{
	u8 mask = address < st7066u_ddram_address(0) ? ST7066U_CGRAM_BYTES - 1 :
						       ST7066U_STATUS_ADDRESS;
	u8 status;

	return address == ST7066U_UNKNOWN ||
	       (!lcd->wire.bus.read(&lcd->wire.bus, NULL, 0, &status, 1) &&
		(status & ST7066U_STATUS_ADDRESS) == (address & mask));
}

/* Checking the counter too stops at once if the nibbles are out of step. */
static bool read_ram(struct st7066u *lcd, struct st7066u_image *held, u8 address, u8 *bytes,
		     unsigned int len)
{
	held->counter = st7066u_address_after(held, address + len - 1);
	return !send(lcd, address) && counter_is(lcd, address) &&
	       !lcd->wire.bus.read(&lcd->wire.bus, &address, 1, bytes, len) &&
	       counter_is(lcd, held->counter);
}

/* How many known bytes one address instruction reaches. */
static unsigned int known_run(const struct st7066u_image *held, unsigned int first)
{
	unsigned int address = first;

	while (held->ram[address] != ST7066U_UNKNOWN) {
		address++;
		if (st7066u_address_after(held, address - 1) != address)
			break;
	}
	return address - first;
}

static bool controller_intact(struct st7066u *lcd, struct st7066u_image *held)
{
	const unsigned int ddram = st7066u_ddram_address(0);
	unsigned int first, len, i;
	u8 bytes[ST7066U_DDRAM_CELLS];

	if (!counter_is(lcd, held->counter))
		return false;

	for (first = 0; first < ARRAY_SIZE(held->ram); first += len ?: 1) {
		u8 mask = first < ddram ? ST7066U_GLYPH_DOTS : 0xff;

		len = known_run(held, first);
		if (len && !read_ram(lcd, held, first, bytes, len))
			return false;
		for (i = 0; i < len; i++)
			if ((bytes[i] ^ held->ram[first + i]) & mask)
				return false;
	}

	/* A dip leaves a blank RAM and one-line mode, which does not skip from 0x27 to 0x40. */
	return !st7066u_has_two_lines(held) ||
	       read_ram(lcd, held, ddram + ST7066U_LINE_CELLS - 1, bytes, 1);
}

static bool st7066u_intact(struct stlcd_panel *panel)
{
	struct st7066u *lcd = to_st7066u(panel);
	unsigned int unit;

	for (unit = 0; select_controller(&lcd->wire, unit); unit++)
		if (!controller_intact(lcd, &lcd->held[unit]))
			return false;
	return true;
}

static int st7066u_status(struct stlcd_panel *panel, struct seq_file *m)
{
	struct st7066u *lcd = to_st7066u(panel);
	unsigned int unit;
	u8 status;
	int ret;

	for (unit = 0; select_controller(&lcd->wire, unit); unit++) {
		ret = panel->bus->read(panel->bus, NULL, 0, &status, 1);
		if (ret)
			return ret;
		seq_printf(m, "busy: %d\naddress: %02lx\n", !!(status & ST7066U_STATUS_BUSY),
			   status & ST7066U_STATUS_ADDRESS);
	}
	return 0;
}

const struct stlcd_chip st7066u_chip = {
	.supplies = { "vdd" },
	.supply_us = POWER_ON_US,
	.start = st7066u_start,
	.flush = st7066u_flush,
	.sleep = st7066u_sleep,
	.settle = st7066u_settle,
	.intact = st7066u_intact,
	.status = st7066u_status,
};
