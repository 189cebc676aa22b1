// SPDX-License-Identifier: GPL-2.0-only
/* Everything that is sent to an ST7066U, or read from one. */
#include <linux/seq_file.h>

#include "st7066u.h"

#define POWER_ON_US		45000
/* Off any glass in one-line mode. A power dip clears it. */
#define CANARY_ADDRESS		(STLCD_DDRAM_CELLS - 1)
#define CANARY			0xa5

static bool select_controller(struct stlcd_wire *wire, unsigned int unit)
{
	wire->selected = unit;
	return unit < wire->enables->ndescs;
}

static int st7066u_send(struct st7066u *lcd, u16 step)
{
	bool is_data = step & ST7066U_DATA;
	u8 byte = step;

	return stlcd_bus_write(&lcd->wire.bus, &byte, !is_data, &byte, is_data);
}

static int start_controller(struct st7066u *lcd, const struct stlcd_mode *mode, bool reset)
{
	struct st7066u_image *shadow = &lcd->shadow[lcd->wire.selected];
	u8 function = st7066u_function_set(stlcd_wire_is_wide(&lcd->wire), mode->two_lines,
					   mode->large_font);
	unsigned int i;
	int ret;

	st7066u_forget(shadow);
	shadow->function = st7066u_function_set(false, mode->two_lines, mode->large_font);
	for (i = 0; reset && i < STLCD_DDRAM_CELLS; i++) {
		unsigned int gap = mode->two_lines && i >= STLCD_LINE_CELLS ?
				   ST7066U_SECOND_LINE - STLCD_LINE_CELLS : 0;

		shadow->ram[st7066u_ddram_address(i + gap)] = ' ';
	}

	ret = stlcd_wire_synchronise(&lcd->wire, function) ?: st7066u_send(lcd, function);
	if (!ret && reset)
		ret = st7066u_send(lcd, st7066u_display_control(false, false, false));
	if (ret)
		return ret;

	/* Home undoes any shift as clear does, but leaves the text up. */
	return st7066u_send(lcd, reset ? ST7066U_CLEAR : ST7066U_HOME) ?:
	       st7066u_send(lcd, st7066u_entry_mode(true, false));
}

static int st7066u_start(struct stlcd_panel *panel, bool reset)
{
	struct st7066u *lcd = to_st7066u(panel);
	struct stlcd_mode mode;
	unsigned int unit;
	int ret;

	mutex_lock(&lcd->character.screen_lock);
	mode = lcd->character.screen.mode;
	mutex_unlock(&lcd->character.screen_lock);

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
	struct stlcd_wire *wire = &lcd->wire;
	unsigned int unit, count, i;
	int ret = 0;

	mutex_lock(&lcd->character.screen_lock);
	stlcd_render(&lcd->rendering, &lcd->character.screen);
	st7066u_compose_images(lcd->wanted, &lcd->rendering, &lcd->character.screen);
	lcd->character.screen.cleared = false;
	mutex_unlock(&lcd->character.screen_lock);

	for (unit = 0; select_controller(wire, unit); unit++) {
		struct st7066u_image *wanted = &lcd->wanted[unit];

		if (wire->bus.read && !st7066u_has_two_lines(wanted))
			wanted->ram[st7066u_ddram_address(CANARY_ADDRESS)] = CANARY;

		/* If a transfer fails, the next start forgets what the plan noted down. */
		count = st7066u_plan(lcd->steps, &lcd->shadow[unit], wanted,
				     stlcd_wire_is_wide(wire));
		for (i = 0; !ret && i < count; i++)
			ret = st7066u_send(lcd, lcd->steps[i]);
		if (!ret && count)
			ret = stlcd_wire_check(wire);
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
		ret = st7066u_send(lcd, st7066u_display_control(false, false, false)) ?: ret;
	return ret;
}

static bool counter_is(struct st7066u *lcd, int address)
{
	u8 mask = address < st7066u_ddram_address(0) ? STLCD_CGRAM_BYTES - 1 :
						       ST7066U_STATUS_ADDRESS;
	u8 status;

	return address == ST7066U_UNKNOWN ||
	       (!lcd->wire.bus.read(&lcd->wire.bus, NULL, 0, &status, 1) &&
		(status & ST7066U_STATUS_ADDRESS) == (address & mask));
}

/* Checking the counter too stops at once if the nibbles are out of step. */
static bool read_ram(struct st7066u *lcd, struct st7066u_image *shadow, u8 address, u8 *bytes,
		     unsigned int len)
{
	shadow->counter = st7066u_address_after(shadow, address + len - 1);
	return !st7066u_send(lcd, address) && counter_is(lcd, address) &&
	       !lcd->wire.bus.read(&lcd->wire.bus, &address, 1, bytes, len) &&
	       counter_is(lcd, shadow->counter);
}

/* How many known bytes one address instruction reaches. */
static unsigned int known_run(const struct st7066u_image *shadow, unsigned int first)
{
	unsigned int address = first;

	while (shadow->ram[address] != ST7066U_UNKNOWN) {
		address++;
		if (st7066u_address_after(shadow, address - 1) != address)
			break;
	}
	return address - first;
}

static bool controller_intact(struct st7066u *lcd, struct st7066u_image *shadow)
{
	const unsigned int ddram = st7066u_ddram_address(0);
	unsigned int first, len, i;
	u8 bytes[STLCD_DDRAM_CELLS];

	if (!counter_is(lcd, shadow->counter))
		return false;

	for (first = 0; first < ARRAY_SIZE(shadow->ram); first += len ?: 1) {
		u8 mask = first < ddram ? STLCD_GLYPH_DOTS : 0xff;

		len = known_run(shadow, first);
		if (len && !read_ram(lcd, shadow, first, bytes, len))
			return false;
		for (i = 0; i < len; i++)
			if ((bytes[i] ^ shadow->ram[first + i]) & mask)
				return false;
	}

	/* A dip leaves a blank RAM and one-line mode, which does not skip from 0x27 to 0x40. */
	return !st7066u_has_two_lines(shadow) ||
	       read_ram(lcd, shadow, ddram + STLCD_LINE_CELLS - 1, bytes, 1);
}

static bool st7066u_intact(struct stlcd_panel *panel)
{
	struct st7066u *lcd = to_st7066u(panel);
	unsigned int unit;

	for (unit = 0; select_controller(&lcd->wire, unit); unit++)
		if (!controller_intact(lcd, &lcd->shadow[unit]))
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
	.shows_text = true,
	.start = st7066u_start,
	.flush = st7066u_flush,
	.sleep = st7066u_sleep,
	.settle = stlcd_character_settle,
	.intact = st7066u_intact,
	.status = st7066u_status,
};
