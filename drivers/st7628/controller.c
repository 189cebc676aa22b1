// SPDX-License-Identifier: GPL-2.0-only
/* Everything that is sent to an ST7628. */
#include <linux/seq_file.h>

#include "st7628.h"

/* The datasheet's limits are not public. These are close to the longest in working drivers. */
#define RESET_PULSE_MS		50
#define AFTER_RESET_MS		200
#define AFTER_SLEEP_OUT_MS	150
#define AFTER_SLEEP_IN_MS	200
#define SUPPLY_STABLE_MS	1
/* The frame rate of the Tianma board. */
#define FRAME_HZ		70

static int st7628_send(struct st7628 *lcd, struct st7628_command command)
{
	return stlcd_bus_write(lcd->gfx.panel.bus, &command.opcode, 1, command.parameters,
			       command.len);
}

/* Waits even after an error, since the command may have arrived anyway. */
static int st7628_send_and_wait(struct st7628 *lcd, enum st7628_opcode opcode)
{
	unsigned int ms = opcode == ST7628_SWRESET ? AFTER_RESET_MS :
			  opcode == ST7628_SLPOUT ? AFTER_SLEEP_OUT_MS : AFTER_SLEEP_IN_MS;
	int ret = st7628_send(lcd, st7628_plain(opcode));

	stlcd_wait_us(ms * USEC_PER_MSEC);
	return ret;
}

/* Without @reset the display must not blink, so only settings are sent, with no waits. */
static int st7628_send_entry(struct st7628 *lcd, const struct st7628_entry *entry, bool reset)
{
	switch (entry->opcode) {
	/* The flush sends these, once the RAM no longer holds random data. */
	case ST7628_DISPON:
	case ST7628_WRCNTR:
		return 0;
	case ST7628_NOP:
		if (reset && entry->len)
			stlcd_wait_us(entry->parameters[0] * USEC_PER_MSEC);
		return 0;
	case ST7628_SWRESET:
	case ST7628_SLPIN:
	case ST7628_SLPOUT:
		return reset ? st7628_send_and_wait(lcd, entry->opcode) : 0;
	case ST7628_DISPOFF:
	case ST7628_EPCTIN:
	case ST7628_EPMRD:
	case ST7628_EPCTOUT:
		if (!reset)
			return 0;
	}
	return stlcd_bus_write(lcd->gfx.panel.bus, &entry->opcode, 1, entry->parameters,
			       entry->len);
}

static int st7628_send_table(struct st7628 *lcd, bool reset)
{
	const u8 *next = lcd->table.bytes, *end = next + lcd->table.len;
	int ret = 0;

	while (!ret && next < end) {
		const struct st7628_entry *entry = (const struct st7628_entry *)next;

		ret = st7628_send_entry(lcd, entry, reset);
		next = entry->parameters + entry->len;
	}
	return ret;
}

/* NOP ends any command that was cut short. */
static int st7628_wake(struct stlcd_panel *panel)
{
	struct st7628 *lcd = to_st7628(panel);

	return st7628_send(lcd, st7628_plain(ST7628_NOP)) ?:
	       st7628_send(lcd, st7628_plain(ST7628_SLPOUT));
}

static int st7628_start_from_reset(struct st7628 *lcd)
{
	bool by_command = !lcd->gfx.panel.reset;
	int ret;

	/* The chip's own power-on reset may still be running. */
	if (by_command)
		stlcd_wait_us(AFTER_RESET_MS * USEC_PER_MSEC);

	ret = st7628_send(lcd, st7628_plain(ST7628_NOP));
	if (!ret && by_command)
		ret = st7628_send_and_wait(lcd, ST7628_SWRESET);
	if (ret)
		return ret;

	ret = st7628_send_table(lcd, true);
	if (ret)
		return ret;
	return st7628_send_and_wait(lcd, ST7628_SLPOUT);
}

static int st7628_start(struct stlcd_panel *panel, bool reset)
{
	struct st7628 *lcd = to_st7628(panel);
	int ret;

	lcd->known = false;
	ret = reset ? st7628_start_from_reset(lcd) : st7628_send_table(lcd, false);
	if (ret)
		return ret;

	if (lcd->vop_mv)
		ret = st7628_send(lcd, st7628_vop(lcd->vop_mv));
	if (!ret && lcd->bias)
		ret = st7628_send(lcd, st7628_bias(lcd->bias));
	if (!ret && lcd->booster)
		ret = st7628_send(lcd, st7628_booster(lcd->booster));
	if (ret)
		return ret;

	ret = st7628_send(lcd, st7628_memory_access(lcd->bgr ? ST7628_MADCTR_BGR : 0)) ?:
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

/* A field or a video changes in the same place each time, and each command takes two transfers. */
static int send_bounds(struct st7628 *lcd, struct st7628_window w)
{
	struct st7628_window old = lcd->window;
	int ret = 0;

	lcd->window = w;
	if (!lcd->known || old.left != w.left || old.right != w.right)
		ret = st7628_send(lcd, st7628_range(ST7628_CASET, w.left, w.right));
	if (!ret && (!lcd->known || old.top != w.top || old.bottom != w.bottom))
		ret = st7628_send(lcd, st7628_range(ST7628_RASET, w.top, w.bottom));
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

	return send_bounds(lcd, w) ?: stlcd_bus_write(lcd->gfx.panel.bus, &opcode, 1, payload, len);
}

static void st7628_put_row(struct stlcd_graphic *gfx, unsigned int y, const void *pixels,
			   unsigned int bpp)
{
	const struct stlcd_geometry *g = &gfx->geometry;
	struct st7628 *lcd = to_st7628(&gfx->panel);
	int ram_row = stlcd_locate(g, 0, y).y;

	st7628_put_pixels(&lcd->wanted, g, 0, y, pixels, stlcd_picture_width(g),
			  bpp / BITS_PER_BYTE);
	lcd->plan.unchanged[ram_row] = false;
}

static int st7628_flush(struct stlcd_panel *panel)
{
	struct st7628 *lcd = to_st7628(panel);
	const struct st7628_picture *wanted = &lcd->wanted;
	struct st7628_plan *plan = &lcd->plan;
	bool may_scroll = lcd->may_scroll && !lcd->partial.on;
	struct st7628_settings want = {
		.contrast = READ_ONCE(panel->contrast),
		.invert = READ_ONCE(lcd->gfx.invert),
		.idle = READ_ONCE(lcd->idle),
		.partial = lcd->partial,
	};
	unsigned int i;
	int ret;

	/* If a row of the picture is always the same row of RAM, the plan can skip the others. */
	if (!lcd->may_scroll && !stlcd_sideways(&lcd->gfx.geometry))
		memset(plan->unchanged, true, sizeof(plan->unchanged));
	stlcd_graphic_convert(&lcd->gfx, false);
	plan->scroll = may_scroll ? lcd->settings.scroll : 0;
	if (lcd->known) {
		st7628_plan(plan, &lcd->shadow, plan->scroll, wanted, panel->bus->transfer_cost,
			    may_scroll);
	} else {
		/* Write all of the RAM, since no datasheet says which part of it is visible. */
		plan->windows[0] = (struct st7628_window){
			.right = ST7628_COLUMNS - 1, .bottom = ST7628_ROWS - 1,
		};
		plan->count = 1;
	}
	want.scroll = plan->scroll;

	/* These two update the shadow. If a transfer fails, the next start resets it. */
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
	       st7628_send_and_wait(lcd, ST7628_SLPIN);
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
		const struct stlcd_message request = { &reads[i].opcode, 1 };
		int len = st7628_reply_len(reads[i].opcode), ret;
		u8 reply[5];

		ret = panel->bus->read(panel->bus, &request, reply, 1 + len);
		if (ret)
			return ret;
		seq_printf(m, "%s: %*ph\n", reads[i].name, len, reply + 1);
	}
	return 0;
}

/* Inversion is ignored, since a colour display uses it to make the picture look right. */
static u16 st7628_dot(struct stlcd_graphic *gfx, struct stlcd_point at)
{
	const struct st7628 *lcd = to_st7628(&gfx->panel);
	struct st7628_partial partial = lcd->settings.partial;
	u16 pixel = be16_to_cpu(lcd->wanted.pixels[at.y][at.x]);
	int row = at.y - gfx->geometry.y_offset;

	if (partial.on && (row < partial.first || row > partial.last))
		return 0;
	return lcd->settings.idle ? st7628_to_eight_colours(pixel) : pixel;
}

const struct stlcd_graphic_chip st7628_graphic_chip = {
	/* Programs know it by the name that DRM's fbdev emulation would give it. */
	.fb_id = "st7628drmfb",
	.frame_hz = FRAME_HZ,
	.ram_width = ST7628_COLUMNS,
	.ram_height = ST7628_ROWS,
	.put_row = st7628_put_row,
	.dot = st7628_dot,
};

const struct stlcd_chip st7628_chip = {
	.supplies = { "vddi", "vdda" },
	.supply_us = SUPPLY_STABLE_MS * USEC_PER_MSEC,
	.reset_us = RESET_PULSE_MS * USEC_PER_MSEC,
	.recovery_us = AFTER_RESET_MS * USEC_PER_MSEC,
	.wake_us = AFTER_SLEEP_OUT_MS * USEC_PER_MSEC,
	.start = st7628_start,
	.wake = st7628_wake,
	.flush = st7628_flush,
	.sleep = st7628_sleep,
	.status = st7628_status,
};
