// SPDX-License-Identifier: GPL-2.0-only
/* Everything that is sent to an ST7628. */
#include <linux/seq_file.h>

#include "st7628.h"

/* No source has the datasheet's limits. These are near the longest in working drivers. */
#define RESET_PULSE_MS		50
#define AFTER_RESET_MS		200
#define AFTER_SLEEP_OUT_MS	150
#define AFTER_SLEEP_IN_MS	200
#define SUPPLY_STABLE_MS	1

static int st7628_send(struct st7628 *lcd, struct st7628_command command)
{
	return stlcd_bus_write(lcd->gfx.panel.bus, &command.opcode, 1, command.parameters,
			       command.len);
}

/* Waits after an error too: the command may have arrived all the same. */
static int send_and_wait(struct st7628 *lcd, enum st7628_opcode opcode, unsigned int ms)
{
	int ret = st7628_send(lcd, st7628_plain(opcode));

	stlcd_wait_us(ms * USEC_PER_MSEC);
	return ret;
}

static int st7628_start(struct stlcd_panel *panel, bool reset)
{
	struct st7628 *lcd = to_st7628(panel);
	bool by_command = reset && !panel->reset;
	int ret;

	lcd->known = false;
	/* The chip's own power-on reset may still be running. */
	if (by_command)
		stlcd_wait_us(AFTER_RESET_MS * USEC_PER_MSEC);

	/* NOP ends any command that was cut short. */
	ret = st7628_send(lcd, st7628_plain(ST7628_NOP));
	if (!ret && by_command)
		ret = send_and_wait(lcd, ST7628_SWRESET, AFTER_RESET_MS);
	if (!ret && lcd->vop_mv)
		ret = st7628_send(lcd, st7628_vop(lcd->vop_mv));
	if (ret)
		return ret;

	ret = send_and_wait(lcd, ST7628_SLPOUT, AFTER_SLEEP_OUT_MS) ?:
	      st7628_send(lcd, st7628_memory_access(lcd->bgr ? ST7628_MADCTR_BGR : 0)) ?:
	      st7628_send(lcd, st7628_pixel_format(ST7628_16_BPP));
	if (!ret && lcd->may_scroll)
		ret = st7628_send(lcd, st7628_scroll_area(0, 0));
	return ret;
}

static int send_partial(struct st7628 *lcd, struct st7628_partial partial)
{
	unsigned int top = lcd->gfx.geometry.y_offset;

	if (!partial.on)
		return st7628_send(lcd, st7628_plain(ST7628_NORON));
	return st7628_send(lcd, st7628_range(ST7628_PTLAR, top + partial.first,
					     top + partial.last)) ?:
	       st7628_send(lcd, st7628_plain(ST7628_PTLON));
}

static int send_settings(struct st7628 *lcd, const struct st7628_settings *want)
{
	struct st7628_settings *shadow = &lcd->settings;
	bool all = !lcd->known;
	int ret = 0;

	if (all || shadow->contrast != want->contrast)
		ret = st7628_send(lcd, st7628_contrast(want->contrast));
	if (!ret && (all || shadow->invert != want->invert))
		ret = st7628_send(lcd, st7628_plain(want->invert ? ST7628_INVON : ST7628_INVOFF));
	if (!ret && (all || shadow->idle != want->idle))
		ret = st7628_send(lcd, st7628_plain(want->idle ? ST7628_IDMON : ST7628_IDMOFF));
	if (!ret && (all || memcmp(&shadow->partial, &want->partial, sizeof(want->partial)))) {
		ret = send_partial(lcd, want->partial);
		/* Either mode ends scrolling. */
		shadow->scroll = 0;
	}
	if (!ret && shadow->scroll != want->scroll)
		ret = st7628_send(lcd, st7628_scroll_start(want->scroll));

	*shadow = *want;
	return ret;
}

static int send_window(struct st7628 *lcd, const struct st7628_picture *wanted,
		       struct st7628_window w)
{
	size_t row_bytes = (w.right - w.left + 1) * sizeof(__be16), len = 0;
	const u8 opcode = ST7628_RAMWR;
	u8 *payload = (u8 *)lcd->payload;
	unsigned int y;

	for (y = w.top; y <= w.bottom; y++, len += row_bytes) {
		const __be16 *pixels = st7628_ram_row(wanted, y, lcd->plan.scroll) + w.left;

		memcpy(payload + len, pixels, row_bytes);
		memcpy(&lcd->shadow.pixels[y][w.left], pixels, row_bytes);
	}

	return st7628_send(lcd, st7628_range(ST7628_CASET, w.left, w.right)) ?:
	       st7628_send(lcd, st7628_range(ST7628_RASET, w.top, w.bottom)) ?:
	       stlcd_bus_write(lcd->gfx.panel.bus, &opcode, 1, payload, len);
}

static const struct st7628_picture *st7628_wanted(struct st7628 *lcd)
{
	const struct stlcd_geometry *g = &lcd->gfx.geometry;
	struct stlcd_source source;
	unsigned int y;

	if (lcd->gfx.drm_holds)
		return &lcd->drm_picture;

	source = stlcd_lock_source(&lcd->gfx);
	for (y = 0; y < stlcd_picture_height(g); y++)
		st7628_put_pixels(&lcd->fb_picture, g, 0, y, source.pixels + y * source.pitch,
				  stlcd_picture_width(g), sizeof(u16));
	stlcd_unlock_source(&lcd->gfx);
	return &lcd->fb_picture;
}

static int st7628_flush(struct stlcd_panel *panel)
{
	struct st7628 *lcd = to_st7628(panel);
	const struct st7628_picture *wanted = st7628_wanted(lcd);
	struct st7628_plan *plan = &lcd->plan;
	bool may_scroll = lcd->may_scroll && !lcd->partial.on;
	struct st7628_settings want = {
		.contrast = READ_ONCE(lcd->gfx.contrast),
		.invert = READ_ONCE(lcd->gfx.invert),
		.idle = READ_ONCE(lcd->idle),
		.partial = lcd->partial,
	};
	unsigned int i;
	int ret;

	plan->scroll = may_scroll ? lcd->settings.scroll : 0;
	if (lcd->known) {
		st7628_plan(plan, &lcd->shadow, plan->scroll, wanted, panel->bus->transfer_cost,
			    may_scroll);
	} else {
		/* All of it: no spec says where the glass lies in the RAM. */
		plan->windows[0] = (struct st7628_window){
			.right = ST7628_COLUMNS - 1, .bottom = ST7628_ROWS - 1,
		};
		plan->count = 1;
	}
	want.scroll = plan->scroll;

	/* If a transfer fails, the next start forgets what these two note down. */
	ret = send_settings(lcd, &want);
	for (i = 0; !ret && i < plan->count; i++)
		ret = send_window(lcd, wanted, plan->windows[i]);
	if (ret || lcd->known)
		return ret;

	lcd->known = true;
	return st7628_send(lcd, st7628_plain(ST7628_DISPON));
}

static int st7628_sleep(struct stlcd_panel *panel)
{
	struct st7628 *lcd = to_st7628(panel);

	return st7628_send(lcd, st7628_plain(ST7628_NOP)) ?:
	       st7628_send(lcd, st7628_plain(ST7628_DISPOFF)) ?:
	       send_and_wait(lcd, ST7628_SLPIN, AFTER_SLEEP_IN_MS);
}

static int st7628_status(struct stlcd_panel *panel, struct seq_file *m)
{
	static const struct {
		const char *name;
		u8 opcode;
	} reads[] = {
		{ "id", ST7628_RDDID },
		{ "status", ST7628_RDDST },
		{ "power_mode", ST7628_RDDPM },
		{ "memory_access", ST7628_RDDMADCTR },
		{ "pixel_format", ST7628_RDDCOLMOD },
		{ "self_test", ST7628_RDDSDR },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(reads); i++) {
		int len = st7628_reply_len(reads[i].opcode), ret;
		u8 reply[5];

		ret = panel->bus->read(panel->bus, &reads[i].opcode, 1, reply, 1 + len);
		if (ret)
			return ret;
		seq_printf(m, "%s: %*ph\n", reads[i].name, len, reply + 1);
	}
	return 0;
}

const struct stlcd_chip st7628_chip = {
	.supplies = { "vddi", "vdda" },
	.supply_us = SUPPLY_STABLE_MS * USEC_PER_MSEC,
	.reset_us = RESET_PULSE_MS * USEC_PER_MSEC,
	.recovery_us = AFTER_RESET_MS * USEC_PER_MSEC,
	.start = st7628_start,
	.flush = st7628_flush,
	.sleep = st7628_sleep,
	.status = st7628_status,
};
