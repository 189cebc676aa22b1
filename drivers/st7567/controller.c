// SPDX-License-Identifier: GPL-2.0-only
/* Everything that is sent to an ST7567. */
#include <linux/seq_file.h>

#include "st7567.h"

#define SUPPLY_STABLE_US	2000
/* The datasheet's flow chart asks for 5 us for both the pulse and the recovery. This is double. */
#define RESET_US		10
/* The UC1701's reference sequence allows 6 ms to recover, and 120 ms to load its settings. */
#define UC1701_RECOVERY_US	126000
#define UC1701_POWER_ON_US	10000
#define UC1701_RESET_US		1000
#define ST7565_STEP_MS		50
#define UP_TO_RESET_BYTES	3
#define DISCHARGE_MS		250
#define FRAME_HZ		75

static int send_commands(struct st7567 *lcd, const u8 *commands, size_t len)
{
	return len ? stlcd_bus_write(lcd->gfx.panel.bus, commands, len, NULL, 0) : 0;
}

/* Adafruit's library gives each stage time to charge its capacitors before the next loads it. */
static int st7567_step_up(struct st7567 *lcd, unsigned int stages)
{
	const u8 command = st7567_power_control(stages);

	stlcd_wait_us(lcd->variant->step_ms * USEC_PER_MSEC);
	return send_commands(lcd, &command, 1);
}

/* With a reset line this is one transfer, since power control must follow the pulse within 5 ms. */
static int st7567_start(struct stlcd_panel *panel, bool reset)
{
	struct st7567 *lcd = to_st7567(panel);
	const struct st7567_board *m = &lcd->board;
	/* After a refresh or a bus error, the capacitors are still charged. */
	bool in_steps = lcd->variant->step_ms && panel->state == STLCD_ASLEEP;
	bool has_booster = lcd->variant->max_booster, by_command = reset && !panel->reset;
	u32 contrast = READ_ONCE(panel->contrast);
	const u8 commands[] = {
		/* This is harmless as a command, and as the second byte of an interrupted one. */
		st7567_column_low(0),
		reset ? st7567_display(false) : ST7567_NOP,
		by_command ? ST7567_RESET : ST7567_END_MODIFY,
		st7567_bias(m->high_bias),
		st7567_seg_direction(m->seg_reversed),
		st7567_com_direction(m->com_reversed),
		has_booster ? ST7567_SET_BOOSTER : ST7567_NOP,
		has_booster ? st7567_booster_level(lcd->booster) : ST7567_NOP,
		st7567_ratio(m->ratio),
		ST7567_SET_VOLUME, st7567_volume_level(contrast),
		st7567_all_pixels(false),
		st7567_start_line(lcd->shadow.start_line),
		st7567_power_control(in_steps ? ST7567_POWER_BOOSTER : ST7567_POWER_ALL),
	};
	size_t sent = by_command ? UP_TO_RESET_BYTES : 0;
	int ret;

	lcd->shadow.ram_known = false;
	lcd->shadow.contrast = contrast;
	lcd->shadow.invert = -1;

	ret = send_commands(lcd, commands, sent);
	if (by_command)
		stlcd_wait_us(panel->chip->recovery_us);
	if (ret)
		return ret;

	ret = send_commands(lcd, commands + sent, sizeof(commands) - sent);
	if (ret || !in_steps)
		return ret;
	return st7567_step_up(lcd, ST7567_POWER_BOOSTER | ST7567_POWER_REGULATOR) ?:
	       st7567_step_up(lcd, ST7567_POWER_ALL);
}

/* Each run has a full address: the page never advances, and it is unclear how the column wraps. */
static int send_run(struct st7567 *lcd, struct st7567_run run)
{
	const u8 address[ST7567_ADDRESS_BYTES] = {
		st7567_page(run.page),
		st7567_column_high(run.column),
		st7567_column_low(run.column),
	};
	u8 data[ST7567_PAGE_BUFFER_BYTES] = { };

	if (run.page != ST7567_ICON_PAGE)
		st7567_get_page(&lcd->shadow.ram, run.page, run.column, run.len, data);
	return stlcd_bus_write(lcd->gfx.panel.bus, address, sizeof(address), data + run.column,
			       run.len);
}

static void plan_whole_ram(struct st7567_plan *plan, unsigned int start_line)
{
	plan->start_line = start_line;
	for (plan->count = 0; plan->count <= ST7567_ICON_PAGE; plan->count++)
		plan->runs[plan->count] = (struct st7567_run){ plan->count, 0, ST7567_COLUMNS };
}

static int send_registers(struct st7567 *lcd)
{
	struct st7567_shadow *shadow = &lcd->shadow;
	int contrast = READ_ONCE(lcd->gfx.panel.contrast), invert = READ_ONCE(lcd->gfx.invert);
	u8 commands[4], *next = commands;

	if (shadow->start_line != lcd->plan.start_line)
		*next++ = st7567_start_line(lcd->plan.start_line);
	if (shadow->invert != invert)
		*next++ = st7567_inverse(invert);
	if (shadow->contrast != contrast) {
		*next++ = ST7567_SET_VOLUME;
		*next++ = st7567_volume_level(contrast);
	}
	shadow->start_line = lcd->plan.start_line;
	shadow->invert = invert;
	shadow->contrast = contrast;
	return send_commands(lcd, commands, next - commands);
}

static int st7567_flush(struct stlcd_panel *panel)
{
	struct st7567 *lcd = to_st7567(panel);
	struct st7567_shadow *shadow = &lcd->shadow;
	struct st7567_plan *plan = &lcd->plan;
	const u8 display_on = st7567_display(true);
	const struct st7567_change change = {
		&shadow->ram, shadow->start_line, &lcd->wanted, lcd->board.duty - 1,
		panel->bus->transfer_cost,
	};
	bool dithered = lcd->dithered;
	unsigned int i;
	int ret;

	lcd->dithered = READ_ONCE(lcd->dither);
	stlcd_graphic_convert(&lcd->gfx, lcd->dithered != dithered);

	if (shadow->ram_known)
		st7567_plan(plan, &change);
	else
		plan_whole_ram(plan, shadow->start_line);

	/* This updates the shadow. If a transfer fails, the next start resets it. */
	st7567_note_plan(plan, &change);

	ret = send_registers(lcd);
	for (i = 0; !ret && i < plan->count; i++)
		ret = send_run(lcd, plan->runs[i]);
	if (ret || shadow->ram_known)
		return ret;

	shadow->ram_known = true;
	return send_commands(lcd, &display_on, 1);
}

static int st7567_sleep(struct stlcd_panel *panel)
{
	const u8 commands[] = {
		st7567_column_low(0), st7567_display(false), st7567_all_pixels(true),
	};
	int ret = send_commands(to_st7567(panel), commands, sizeof(commands));

	stlcd_wait_us(DISCHARGE_MS * USEC_PER_MSEC);
	return ret;
}

static int st7567_status(struct stlcd_panel *panel, struct seq_file *m)
{
	int status = panel->bus->read_status(panel->bus, 0);

	if (status < 0)
		return status;

	seq_printf(m, "status: %02x\ndisplay: %s\nseg: %s\nreset: %s\n", status,
		   status & ST7567_STATUS_DISPLAY_OFF ? "off" : "on",
		   status & ST7567_STATUS_SEG_REVERSED ? "reversed" : "normal",
		   status & ST7567_STATUS_RESET ? "in progress" : "done");
	return 0;
}

static void st7567_put_row(struct stlcd_graphic *gfx, unsigned int y, const void *pixels,
			   unsigned int bpp)
{
	struct st7567 *lcd = to_st7567(&gfx->panel);

	st7567_put_pixels(&lcd->wanted, &gfx->geometry, y, pixels, bpp, lcd->dithered);
}

static u16 st7567_dot(struct stlcd_graphic *gfx, struct stlcd_point at)
{
	const struct st7567 *lcd = to_st7567(&gfx->panel);

	return test_bit(at.x, lcd->wanted.rows[at.y]) != lcd->shadow.invert ? U16_MAX : 0;
}

const struct stlcd_graphic_chip st7567_graphic_chip = {
	.fb_id = "st7567",
	.mono = true,
	.frame_hz = FRAME_HZ,
	.ram_width = ST7567_COLUMNS,
	.ram_height = ST7567_ROWS,
	.put_row = st7567_put_row,
	.dot = st7567_dot,
};

#define ST7567_OPERATIONS						\
	.supplies = { "vdd" }, .start = st7567_start, .flush = st7567_flush,	\
	.sleep = st7567_sleep, .status = st7567_status

#define SITRONIX_CHIP {								\
	ST7567_OPERATIONS, .supply_us = SUPPLY_STABLE_US, .reset_us = RESET_US,	\
	.recovery_us = RESET_US, .needs_reset = true,				\
}

const struct st7567_variant st7567_variants[ST7567_MODELS] = {
	[ST7567] = { "st7567", SITRONIX_CHIP, .max_mv = 16000, .max_booster = 5 },
	[ST7567A] = { "st7567a", SITRONIX_CHIP, .max_mv = 16000, .max_booster = 5,
		      .three_wire = true },
	[ST7567S] = { "st7567s", SITRONIX_CHIP, .max_mv = 16000, .max_booster = 5,
		      .three_wire = true },
	[ST7565R] = { "st7565r", SITRONIX_CHIP, .max_mv = 12000, .max_booster = 6,
		      .step_ms = ST7565_STEP_MS },
	/*
	 * The booster's opcode is a test command on the original ST7565, and boards do not say
	 * which of the two chips they have.
	 */
	[ST7565P] = { "st7565p", SITRONIX_CHIP, .max_mv = 12000, .step_ms = ST7565_STEP_MS },
	/* It resets itself at power-on. */
	[UC1701] = { "uc1701", { ST7567_OPERATIONS, .supply_us = UC1701_POWER_ON_US,
				 .reset_us = UC1701_RESET_US, .recovery_us = UC1701_RECOVERY_US },
		     .max_mv = 11500 },
};
