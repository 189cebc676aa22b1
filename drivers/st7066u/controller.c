// SPDX-License-Identifier: GPL-2.0-only
/* Everything that is sent to an ST7066U, or read from one. */
#include <linux/seq_file.h>

#include "st7066u.h"

#define POWER_ON_US		45000
/* The reset times of an ST7032 or ST7036, as their libraries have them. */
#define RESET_US		1000
#define RECOVERY_US		5000
#define FOLLOWER_SETTLE_US	200000
/* No display shows this cell in one-line mode. A power dip clears it, which a read detects. */
#define CANARY_ADDRESS		(STLCD_DDRAM_CELLS - 1)
#define CANARY			0xa5

static_assert(ST7066U_DATA == STLCD_WIRE_DATA);

static int st7066u_send(struct st7066u_controller *c, u16 step)
{
	return stlcd_wire_send(&c->wire, &step, 1);
}

/* This returns to the first instruction table, since the second cannot address the glyphs. */
static int st703x_send_drive(struct st7066u *lcd)
{
	u32 contrast = READ_ONCE(lcd->character.panel.contrast);
	u8 function = lcd->controllers->shadow.function | lcd->fixed_function;
	const u16 steps[] = {
		function | ST703X_TABLE_1,
		st703x_bias(lcd->drive.bias, lcd->character.screen.layout.rows == ST7036_ROWS),
		st703x_contrast(contrast),
		st703x_power(lcd->booster, contrast),
		st703x_follower(lcd->drive.gain),
		function,
	};

	lcd->contrast = contrast;
	return stlcd_wire_send(&lcd->controllers->wire, steps, ARRAY_SIZE(steps));
}

static int start_one(struct st7066u *lcd, struct st7066u_controller *c, u8 function, bool reset)
{
	struct st7066u_image *shadow = &c->shadow;
	unsigned int i;
	int ret;

	st7066u_forget(shadow);
	shadow->function = function;
	for (i = 0; reset && i < STLCD_DDRAM_CELLS; i++) {
		unsigned int gap = st7066u_has_two_lines(shadow) && i >= STLCD_LINE_CELLS ?
				   ST7066U_SECOND_LINE - STLCD_LINE_CELLS : 0;

		shadow->ram[st7066u_ddram_address(i + gap)] = ' ';
	}

	function |= lcd->fixed_function;
	ret = stlcd_wire_synchronise(&c->wire, function);
	if (!ret)
		ret = st7066u_send(c, function);
	if (!ret && reset)
		ret = st7066u_send(c, st7066u_display_control(false, false, false));
	if (!ret && lcd->drive.bias) {
		ret = st703x_send_drive(lcd);
		if (reset)
			stlcd_wait_us(FOLLOWER_SETTLE_US);
	}
	if (ret)
		return ret;

	/* Home undoes any shift as clear does, but leaves the text on the screen. */
	return st7066u_send(c, reset ? ST7066U_CLEAR : ST7066U_HOME) ?:
	       st7066u_send(c, st7066u_entry_mode(true, false));
}

static int st7066u_start(struct stlcd_panel *panel, bool reset)
{
	struct st7066u *lcd = to_st7066u(panel);
	const struct stlcd_screen *screen = &lcd->character.screen;
	struct st7066u_controller *c;
	u8 function;
	int ret;

	mutex_lock(&lcd->character.screen_lock);
	function = st7066u_function_set(false, st7066u_uses_two_lines(screen),
					screen->mode.large_font);
	mutex_unlock(&lcd->character.screen_lock);

	for (c = lcd->controllers; c < controllers_end(lcd); c++) {
		ret = start_one(lcd, c, function, reset);
		if (ret)
			return ret;
	}
	return 0;
}

static int st7066u_flush(struct stlcd_panel *panel)
{
	struct st7066u *lcd = to_st7066u(panel);
	const struct stlcd_screen *screen;
	struct st7066u_controller *c;
	unsigned int count;
	int ret = 0;

	mutex_lock(&lcd->character.screen_lock);
	screen = stlcd_character_compose(&lcd->character);
	stlcd_render(&lcd->rendering, screen);
	st7066u_compose_images(lcd->wanted, &lcd->rendering, screen);
	lcd->character.screen.cleared = false;
	mutex_unlock(&lcd->character.screen_lock);

	if (lcd->contrast != READ_ONCE(panel->contrast))
		ret = st703x_send_drive(lcd);

	for (c = lcd->controllers; !ret && c < controllers_end(lcd); c++) {
		struct st7066u_image *wanted = &lcd->wanted[c->wire.unit];

		if (panel->bus->read && !st7066u_has_two_lines(wanted))
			wanted->ram[st7066u_ddram_address(CANARY_ADDRESS)] = CANARY;

		/* This updates the shadow. If a transfer fails, the next start resets it. */
		count = st7066u_plan(lcd->steps, &c->shadow, wanted, lcd->fixed_function);
		ret = stlcd_wire_send(&c->wire, lcd->steps, count);
		if (!ret && count)
			ret = stlcd_wire_check(&c->wire);
	}
	return ret;
}

static int st7066u_sleep(struct stlcd_panel *panel)
{
	struct st7066u *lcd = to_st7066u(panel);
	struct st7066u_controller *c;
	int ret = 0;

	for (c = lcd->controllers; c < controllers_end(lcd); c++)
		ret = st7066u_send(c, st7066u_display_control(false, false, false)) ?: ret;
	return ret;
}

static bool counter_is(struct st7066u_controller *c, int address)
{
	u8 mask = address < st7066u_ddram_address(0) ? STLCD_CGRAM_BYTES - 1 :
						       ST7066U_STATUS_ADDRESS;
	int status;

	if (address == ST7066U_UNKNOWN)
		return true;
	status = stlcd_wire_read_status(&c->wire);
	return status >= 0 && (status & ST7066U_STATUS_ADDRESS) == (address & mask);
}

/* The address counter is checked too, so that this stops at once if nibbles are out of step. */
static bool read_ram(struct st7066u_controller *c, u8 address, u8 *bytes, unsigned int len)
{
	c->shadow.counter = st7066u_address_after(&c->shadow, address + len - 1);
	return !st7066u_send(c, address) && counter_is(c, address) &&
	       !stlcd_wire_read(&c->wire, address, bytes, len) && counter_is(c, c->shadow.counter);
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

static bool controller_intact(struct st7066u_controller *c)
{
	const struct st7066u_image *shadow = &c->shadow;
	const unsigned int ddram = st7066u_ddram_address(0);
	unsigned int first, len, i;
	u8 bytes[STLCD_DDRAM_CELLS];

	if (!counter_is(c, shadow->counter))
		return false;

	for (first = 0; first < ARRAY_SIZE(shadow->ram); first += len ?: 1) {
		u8 mask = first < ddram ? STLCD_GLYPH_DOTS : 0xff;

		len = known_run(shadow, first);
		if (len && !read_ram(c, first, bytes, len))
			return false;
		for (i = 0; i < len; i++)
			if ((bytes[i] ^ shadow->ram[first + i]) & mask)
				return false;
	}

	/* After a power dip the chip is in one-line mode, where 0x40 does not follow 0x27. */
	return !st7066u_has_two_lines(shadow) ||
	       read_ram(c, ddram + STLCD_LINE_CELLS - 1, bytes, 1);
}

static bool st7066u_intact(struct stlcd_panel *panel)
{
	struct st7066u *lcd = to_st7066u(panel);
	struct st7066u_controller *c;

	for (c = lcd->controllers; c < controllers_end(lcd); c++)
		if (!controller_intact(c))
			return false;
	return true;
}

static int st7066u_status(struct stlcd_panel *panel, struct seq_file *m)
{
	struct st7066u *lcd = to_st7066u(panel);
	struct st7066u_controller *c;
	int status;

	for (c = lcd->controllers; c < controllers_end(lcd); c++) {
		status = stlcd_wire_read_status(&c->wire);
		if (status < 0)
			return status;
		seq_printf(m, "busy: %d\naddress: %02lx\n", !!(status & ST7066U_STATUS_BUSY),
			   status & ST7066U_STATUS_ADDRESS);
	}
	return 0;
}

const struct stlcd_chip st7066u_chip = {
	.supplies = { "vdd" },
	.supply_us = POWER_ON_US,
	.reset_us = RESET_US,
	.recovery_us = RECOVERY_US,
	.shows_text = true,
	.start = st7066u_start,
	.flush = st7066u_flush,
	.sleep = st7066u_sleep,
	.settle = stlcd_character_settle,
	.intact = st7066u_intact,
	.status = st7066u_status,
};
