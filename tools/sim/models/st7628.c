// SPDX-License-Identifier: GPL-2.0-only
/*
 * The ST7628 with 16-bit pixels: Command Table-1, and the drive settings of Table-2.
 *
 * Assumed, since no source has it: the waits below, the IDs, what the OTP holds, that
 * a higher contrast gives a higher voltage, and the bias codes, which are the ST7637's.
 * Every known sequence stops the auto-load and wakes the chip before it sets the drive,
 * so a setting that comes any other way is taken to be lost.
 *
 * The waits are near the longest in any driver, and a shorter one is a violation. But the Nokia
 * 1600's libraries light real displays with far less, so a byte is lost only if it comes sooner
 * than in all of them. They do not wait after sleep-out at all.
 */
#include <linux/bitmap.h>
#include <linux/string.h>

#include "sim.h"

#define COLUMNS			98
#define ROWS			70
#define RESET_PULSE_NS		(50 * NSEC_PER_MSEC)
#define AFTER_RESET_NS		(200 * NSEC_PER_MSEC)
#define AFTER_SLEEP_OUT_NS	(150 * NSEC_PER_MSEC)
#define AFTER_SLEEP_IN_NS	(200 * NSEC_PER_MSEC)
#define DEAF_AFTER_RESET_NS	(50 * NSEC_PER_MSEC)
#define DEAF_AFTER_SWRESET_NS	(10 * NSEC_PER_MSEC)
#define TRIMMED_VOP		148
#define ANALOGUE_MV		2800
#define ABSOLUTE_MAX_MV		18000
#define AUTOLOAD_STOPPED	BIT(4)
#define MAX_PARAMETERS		48
#define ID			0x1d9c35
#define WHITE			0xffffff

#define MADCTR_MY		0x80
#define MADCTR_MX		0x40
#define MADCTR_MV		0x20
#define MADCTR_BGR		0x08

struct controller {
	u16 ram[ROWS][COLUMNS];
	DECLARE_BITMAP(written, ROWS * COLUMNS);
	u64 discharged_at;
	/* A reset clears all that follows. */
	u8 op, parameters[MAX_PARAMETERS];
	unsigned int received;
	u8 first_x, last_x, first_y, last_y, x, y;
	u8 partial_first, partial_last, scroll_top, scroll_rows, scroll_start;
	u8 madctr, colmod, contrast, tearing;
	u16 vop;
	u8 bias, booster;
	bool autoload_stopped, otp_open;
	bool awake, display, inverse, idle, partial, scrolling;
	u8 reply[5];
	unsigned int reply_len, reply_next;
	u64 ready_at, deaf_until;
};

static void stop_driving(struct sim_panel *p, struct controller *c)
{
	if (c->awake)
		c->discharged_at = p->now + AFTER_SLEEP_IN_NS;
}

/* An untrimmed chip has the lowest voltage and the weakest booster. */
static void load_otp(const struct sim_panel *p, struct controller *c)
{
	c->vop = p->wiring.untrimmed ? 0 : TRIMMED_VOP;
	c->booster = p->wiring.untrimmed ? 2 : 8;
	c->bias = 9;
}

static int drive_mv(const struct controller *c)
{
	int regulated = 3600 + 40 * (c->vop + c->contrast - 63);

	return c->awake ? min(regulated, c->booster * ANALOGUE_MV) : 0;
}

static void software_reset(struct sim_panel *p, struct controller *c)
{
	u8 colmod = c->colmod;

	stop_driving(p, c);
	memset_startat(c, 0, op);
	c->colmod = colmod;
	c->last_x = COLUMNS - 1;
	c->last_y = ROWS - 1;
	c->partial_last = ROWS - 1;
	c->scroll_rows = ROWS;
	c->contrast = 0x3f;
	load_otp(p, c);
}

static void hardware_reset(struct sim_panel *p, struct controller *c)
{
	software_reset(p, c);
	c->colmod = 5;
	c->ready_at = p->now + AFTER_RESET_NS;
	c->deaf_until = p->now + DEAF_AFTER_RESET_NS;
}

static void lose_ram(struct sim_panel *p, struct controller *c)
{
	sim_noise(p, c->ram, sizeof(c->ram));
	bitmap_zero(c->written, ROWS * COLUMNS);
}

static void st7628_power(struct sim_panel *p, bool on)
{
	struct controller *c = p->state;

	if (!on) {
		sim_require(p, !c->awake && p->now >= c->discharged_at, "power-down-order");
		return;
	}
	lose_ram(p, c);
	hardware_reset(p, c);
}

static void st7628_reset(struct sim_panel *p, bool asserted)
{
	sim_require(p, asserted || p->now >= p->reset_at + RESET_PULSE_NS, "reset-pulse");
	hardware_reset(p, p->state);
}

static unsigned int parameter_count(u8 op)
{
	switch (op) {
	case 0x25: case 0x35: case 0x36: case 0x37: case 0x3a:
	case 0xb0: case 0xb4: case 0xb5: case 0xb7: case 0xc3 ... 0xc5: case 0xcb ... 0xce:
	case 0xd0: case 0xd7: case 0xe0: case 0xf7:
		return 1;
	case 0x2a: case 0x2b: case 0x30: case 0xc0:
		return 2;
	case 0x33:
		return 3;
	case 0x2d:
		return MAX_PARAMETERS;
	default:
		return 0;
	}
}

static u8 power_mode(const struct controller *c)
{
	return c->awake << 7 | c->idle << 6 | c->partial << 5 | c->awake << 4 | !c->partial << 3 |
	       c->display << 2;
}

/* Every reply begins with a dummy byte. */
static void reply(struct sim_panel *p, struct controller *c, u32 value, unsigned int len)
{
	sim_require(p, sim_parallel(p), "serial-read");
	c->reply[0] = sim_random(p);
	for (c->reply_len = 1; len--; c->reply_len++)
		c->reply[c->reply_len] = value >> 8 * len;
}

static bool read_command(struct sim_panel *p, struct controller *c, u8 op)
{
	switch (op) {
	case 0x04:
		reply(p, c, ID, 3);
		return true;
	case 0xda ... 0xdc:
		reply(p, c, ID >> 8 * (0xdc - op), 1);
		return true;
	case 0x0a:
		reply(p, c, power_mode(c), 1);
		return true;
	case 0x0b:
		reply(p, c, c->madctr, 1);
		return true;
	case 0x0c:
		reply(p, c, c->colmod, 1);
		return true;
	case 0x09: case 0x0d ... 0x0f:
		/* The spec does not say what these bits mean, so no driver may rely on them. */
		reply(p, c, sim_random(p), op == 0x09 ? 4 : 1);
		return true;
	default:
		return false;
	}
}

static void execute(struct sim_panel *p, struct controller *c, u8 op)
{
	/* NOP is the way to abandon a command, as after a failed transfer. */
	sim_require(p, !op || c->received >= parameter_count(c->op), "missing-parameter");
	sim_require(p, !op || c->op != 0x2c || !(c->received % 2), "half-pixel");
	c->op = op;
	c->received = 0;
	c->reply_len = 0;
	c->reply_next = 0;

	switch (op) {
	case 0x00:
		break;
	case 0x01:
		software_reset(p, c);
		c->ready_at = p->now + AFTER_RESET_NS;
		c->deaf_until = p->now + DEAF_AFTER_SWRESET_NS;
		break;
	case 0x10 ... 0x11:
		if (c->awake != (op & 1))
			c->ready_at = p->now + (c->awake ? AFTER_SLEEP_IN_NS : AFTER_SLEEP_OUT_NS);
		if (op == 0x10) {
			stop_driving(p, c);
			c->deaf_until = c->ready_at;
		}
		c->awake = op & 1;
		break;
	case 0x12 ... 0x13:
		c->partial = op == 0x12;
		c->scrolling = false;
		break;
	case 0x20 ... 0x21:
		c->inverse = op & 1;
		break;
	case 0x28 ... 0x29:
		c->display = op & 1;
		sim_require(p, !c->display || bitmap_full(c->written, ROWS * COLUMNS),
			    "display-on-over-noise");
		break;
	case 0x2c:
		c->x = c->first_x;
		c->y = c->first_y;
		break;
	case 0x34:
		c->tearing = 0;
		break;
	case 0x38 ... 0x39:
		c->idle = op & 1;
		break;
	case 0xe1:
		c->otp_open = false;
		break;
	case 0xe3:
		sim_require(p, c->otp_open, "otp-not-open");
		load_otp(p, c);
		break;
	case 0x22 ... 0x23: case 0xde: case 0xe2: case 0xe4 ... 0xe5: case 0xeb: case 0xfa ... 0xfb:
		sim_breach(p, "forbidden-command");
		break;
	default:
		sim_require(p, parameter_count(op) || read_command(p, c, op), "undefined-command");
	}
}

static bool set_range(const u8 *parameters, unsigned int size, u8 *first, u8 *last)
{
	if (parameters[0] > parameters[1] || parameters[1] >= size)
		return false;
	*first = parameters[0];
	*last = parameters[1];
	return true;
}

static bool set_drive(struct sim_panel *p, struct controller *c, const u8 *v)
{
	if (!c->autoload_stopped || !c->awake || c->otp_open)
		sim_breach(p, "drive-setting-lost");
	else if (c->op == 0xc0)
		c->vop = (v[1] & 1) << 8 | v[0];
	else if (c->op == 0xc3)
		c->bias = 12 - (v[0] & 7);
	else
		c->booster = 1 + (v[0] & 7);
	return c->op == 0xc0 ? v[1] <= 1 : v[0] <= 7;
}

static bool apply_parameters(struct sim_panel *p, struct controller *c)
{
	bool exchanged = c->madctr & MADCTR_MV;
	const u8 *v = c->parameters;

	switch (c->op) {
	case 0x25:
		c->contrast = v[0] & 0x7f;
		return v[0] <= 0x7f;
	case 0x2a:
		return set_range(v, exchanged ? ROWS : COLUMNS, &c->first_x, &c->last_x);
	case 0x2b:
		return set_range(v, exchanged ? COLUMNS : ROWS, &c->first_y, &c->last_y);
	case 0x30:
		return set_range(v, ROWS, &c->partial_first, &c->partial_last);
	case 0x33:
		if (v[0] + v[1] + v[2] != ROWS)
			return false;
		c->scroll_top = v[0];
		c->scroll_rows = v[1];
		return true;
	case 0x35:
		c->tearing = 1 + (v[0] & 1);
		return true;
	case 0x36:
		c->madctr = v[0] & 0xf8;
		return true;
	case 0x37:
		if (v[0] < c->scroll_top || v[0] >= c->scroll_top + c->scroll_rows)
			return false;
		c->scroll_start = v[0];
		c->scrolling = true;
		return true;
	case 0x3a:
		c->colmod = v[0] & 7;
		return c->colmod >= 2;
	case 0xc0: case 0xc3 ... 0xc4:
		return set_drive(p, c, v);
	case 0xd7:
		c->autoload_stopped = v[0] & AUTOLOAD_STOPPED;
		return true;
	case 0xe0:
		/* Any other value opens the OTP for writing. */
		sim_require(p, !v[0], "forbidden-command");
		c->otp_open = true;
		return true;
	default:
		return true;
	}
}

static void write_pixel(struct sim_panel *p, struct controller *c, u16 pixel)
{
	unsigned int x = c->x, y = c->y;

	if (c->madctr & MADCTR_MV)
		swap(x, y);
	if (c->y > c->last_y || x >= COLUMNS || y >= ROWS) {
		sim_breach(p, "window-overrun");
		return;
	}
	if (c->madctr & MADCTR_MX)
		x = COLUMNS - 1 - x;
	if (c->madctr & MADCTR_MY)
		y = ROWS - 1 - y;
	c->ram[y][x] = pixel;
	__set_bit(y * COLUMNS + x, c->written);

	if (c->x++ == c->last_x) {
		c->x = c->first_x;
		c->y++;
	}
}

static void st7628_write(struct sim_panel *p, unsigned int unit, bool a0, u8 value)
{
	struct controller *c = p->state;

	sim_log_byte(p, unit, a0, value);
	sim_require(p, p->now >= c->ready_at, "write-while-busy");
	if (p->now < c->deaf_until)
		return;

	if (!a0) {
		execute(p, c, value);
	} else if (c->op == 0x2c) {
		sim_require(p, c->colmod == 5, "pixel-format-not-modelled");
		if (c->received++ % 2)
			write_pixel(p, c, c->parameters[0] << 8 | value);
		c->parameters[0] = value;
	} else if (c->received < parameter_count(c->op)) {
		c->parameters[c->received++] = value;
		if (c->received == parameter_count(c->op))
			sim_require(p, apply_parameters(p, c), "bad-parameter");
		sim_require(p, drive_mv(c) <= ABSOLUTE_MAX_MV, "over-voltage");
	} else {
		sim_breach(p, "extra-parameter");
	}
}

static u8 st7628_read(struct sim_panel *p, unsigned int unit, bool a0)
{
	struct controller *c = p->state;

	if (a0 && c->reply_next < c->reply_len)
		return c->reply[c->reply_next++];
	sim_breach(p, "nothing-to-read");
	return 0xff;
}

static void st7628_size(const struct sim_panel *p, unsigned int *width, unsigned int *height)
{
	*width = p->wiring.width;
	*height = p->wiring.height;
}

static u32 level(const struct controller *c, unsigned int value, unsigned int bits)
{
	if (c->idle)
		return value >> (bits - 1) ? 0xff : 0;
	return value << (8 - bits) | value >> (2 * bits - 8);
}

static u32 st7628_dot(const struct sim_panel *p, unsigned int x, unsigned int y)
{
	const struct sim_wiring *w = &p->wiring;
	const struct controller *c = p->state;
	unsigned int row = sim_com(w, y);
	u32 red, green, blue;
	u16 pixel;

	if (!c->display || drive_mv(c) < w->min_mv || c->bias != (w->bias ?: 9))
		return 0;
	if (drive_mv(c) > w->max_mv)
		return WHITE;
	if (c->partial && (row < c->partial_first || row > c->partial_last))
		return 0;
	if (c->scrolling && row >= c->scroll_top && row < c->scroll_top + c->scroll_rows)
		row = c->scroll_top +
		      (row + c->scroll_start - 2 * c->scroll_top) % c->scroll_rows;

	pixel = c->ram[row][sim_seg(w, x)] ^ (c->inverse ? 0xffff : 0);
	red = level(c, pixel >> 11, 5);
	green = level(c, pixel >> 5 & 0x3f, 6);
	blue = level(c, pixel & 0x1f, 5);
	if (!(c->madctr & MADCTR_BGR) != !w->bgr)
		swap(red, blue);
	return red << 16 | green << 8 | blue;
}

static void st7628_show(const struct sim_panel *p, struct seq_file *m)
{
	const struct controller *c = p->state;

	seq_printf(m, "display %d\nasleep %d\ninverse %d\nidle %d\npartial %d\ntearing %u\n",
		   c->display, !c->awake, c->inverse, c->idle, c->partial, c->tearing);
	seq_printf(m, "drive_mv %d\ncontrast %u\nmadctr %u\n", drive_mv(c), c->contrast, c->madctr);
}

static bool st7628_fault(struct sim_panel *p, const char *name)
{
	struct controller *c = p->state;
	u32 bits = sim_random(p);

	if (strcmp(name, "scramble"))
		return false;

	/* Interference has changed the Table-1 registers, and damaged the RAM. */
	software_reset(p, c);
	lose_ram(p, c);
	c->awake = bits & BIT(8);
	c->display = bits & BIT(9);
	c->inverse = bits & BIT(10);
	c->idle = bits & BIT(11);
	c->partial = bits & BIT(12);
	c->scrolling = bits & BIT(13);
	c->scroll_start = sim_random(p) % ROWS;
	c->madctr = sim_random(p) & 0xf8;
	c->colmod = 2 + sim_random(p) % 6;
	c->contrast = sim_random(p) & 0x7f;
	return true;
}

static bool st7628_fits(const struct sim_wiring *w)
{
	return w->bus != SIM_I2C && w->seg0 + w->width <= COLUMNS && w->com0 + w->height <= ROWS;
}

static const struct sim_timing timing_8080 = {
	.write = { .cycle = 250, .pulse = 60, .idle = 150, .select_setup = 35 },
	.read = { .cycle = 160, .pulse = 100, .idle = 45, .select_setup = 100 },
	.address_setup = 10, .address_hold = 10, .data_setup = 30, .data_hold = 10,
	.select_hold = 10, .access = 100,
};

static const struct sim_timing timing_6800 = {
	.write = { .cycle = 250, .pulse = 50, .idle = 130, .select_setup = 35 },
	.read = { .cycle = 140, .pulse = 50, .idle = 20, .select_setup = 70 },
	.address_setup = 10, .address_hold = 10, .data_setup = 10, .data_hold = 10,
	.select_hold = 10, .access = 50,
};

const struct sim_chip sim_st7628 = {
	.name = "st7628",
	.state_size = sizeof(struct controller),
	/* 60 ns of data set-up and 60 ns of hold. */
	.max_spi_hz = 8333333,
	.timing_8080 = &timing_8080,
	.timing_6800 = &timing_6800,
	.fits = st7628_fits,
	.power = st7628_power,
	.reset = st7628_reset,
	.write = st7628_write,
	.read = st7628_read,
	.size = st7628_size,
	.dot = st7628_dot,
	.show = st7628_show,
	.fault = st7628_fault,
};
