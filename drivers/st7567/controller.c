// SPDX-License-Identifier: GPL-2.0-only
/* Everything that is sent to an ST7567. */
#include <linux/seq_file.h>

#include "st7567.h"

#define SUPPLY_STABLE_US	2000
/* Twice the 5 us that the flow chart asks for each. */
#define RESET_US		10
#define DISCHARGE_MS		250
#define FRAME_HZ		75

static int send_commands(struct st7567 *lcd, const u8 *commands, size_t len)
{
	return len ? stlcd_bus_write(lcd->gfx.panel.bus, commands, len, NULL, 0) : 0;
}

/* One transfer, since power control is due within 5 ms of the reset. */
static int st7567_start(struct stlcd_panel *panel, bool reset)
{
	struct st7567 *lcd = to_st7567(panel);
	const struct st7567_board *m = &lcd->board;
	u32 contrast = READ_ONCE(lcd->gfx.contrast);
	const u8 commands[] = {
		/* Harmless both as a command and as the end of one that was cut in two. */
		st7567_column_low(0),
		reset ? st7567_display(false) : ST7567_NOP,
		reset && !panel->reset ? ST7567_RESET : ST7567_END_MODIFY,
		st7567_bias(m->bias),
		st7567_seg_direction(m->seg_reversed),
		st7567_com_direction(m->com_reversed),
		ST7567_SET_BOOSTER, st7567_booster_level(m->booster),
		st7567_ratio(m->ratio),
		ST7567_SET_VOLUME, st7567_volume_level(contrast),
		st7567_power_control(ST7567_POWER_ALL),
		st7567_all_pixels(false),
		st7567_start_line(lcd->shadow.start_line),
	};

	lcd->shadow.ram_known = false;
	lcd->shadow.contrast = contrast;
	lcd->shadow.invert = -1;
	return send_commands(lcd, commands, sizeof(commands));
}

/* The page never advances by itself, and the column's behaviour at the end is unclear. */
static int send_run(struct st7567 *lcd, struct st7567_run run)
{
	const u8 address[ST7567_ADDRESS_BYTES] = {
		st7567_page(run.page),
		st7567_column_high(run.column),
		st7567_column_low(run.column),
	};
	u8 data[ST7567_COLUMNS] = { };
	unsigned int i;

	for (i = 0; run.page != ST7567_ICON_PAGE && i < run.len; i++)
		data[i] = lcd->shadow.ram.columns[run.column + i] >> run.page * ST7567_PAGE_ROWS;
	return stlcd_bus_write(lcd->gfx.panel.bus, address, sizeof(address), data, run.len);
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
	int contrast = READ_ONCE(lcd->gfx.contrast), invert = READ_ONCE(lcd->gfx.invert);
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
	struct stlcd_source source = stlcd_lock_source(&lcd->gfx);
	unsigned int i;
	int ret;

	st7567_convert(&lcd->wanted, &source, &lcd->gfx.geometry, READ_ONCE(lcd->dither));
	stlcd_unlock_source(&lcd->gfx);

	if (shadow->ram_known)
		st7567_plan(plan, &shadow->ram, shadow->start_line, &lcd->wanted,
			    panel->bus->transfer_cost);
	else
		plan_whole_ram(plan, shadow->start_line);

	/* If a transfer fails, the next start forgets all of this. */
	for (i = 0; i < ST7567_COLUMNS; i++)
		shadow->ram.columns[i] = st7567_ram_column(&lcd->wanted, i, plan->start_line);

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
	u8 status;
	int ret;

	ret = panel->bus->read(panel->bus, NULL, 0, &status, 1);
	if (ret)
		return ret;

	seq_printf(m, "status: %02x\ndisplay: %s\nseg: %s\nreset: %s\n", status,
		   status & ST7567_STATUS_DISPLAY_OFF ? "off" : "on",
		   status & ST7567_STATUS_SEG_REVERSED ? "reversed" : "normal",
		   status & ST7567_STATUS_RESET ? "in progress" : "done");
	return 0;
}

static u16 st7567_dot(struct stlcd_graphic *gfx, struct stlcd_point at)
{
	const struct st7567 *lcd = to_st7567(&gfx->panel);

	return (lcd->wanted.columns[at.x] >> at.y & 1) != lcd->shadow.invert ? U16_MAX : 0;
}

const struct stlcd_graphic_chip st7567_graphic_chip = {
	.fb_id = "st7567",
	.mono = true,
	.frame_hz = FRAME_HZ,
	.ram_width = ST7567_COLUMNS,
	.ram_height = ST7567_ROWS,
	.dot = st7567_dot,
};

const struct stlcd_chip st7567_chip = {
	.supplies = { "vdd" },
	.supply_us = SUPPLY_STABLE_US,
	.reset_us = RESET_US,
	.recovery_us = RESET_US,
	.needs_reset = true,
	.start = st7567_start,
	.flush = st7567_flush,
	.sleep = st7567_sleep,
	.status = st7567_status,
};
