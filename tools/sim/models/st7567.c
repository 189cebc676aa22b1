// SPDX-License-Identifier: GPL-2.0-only
/* The ST7567, and the chips that share its instructions. */
#include <linux/bitmap.h>
#include <linux/string.h>

#include "sim.h"

#define SEGS			132
#define PAGES			9
#define USUAL_SUPPLY_MV		3000
#define SUPPLY_STABLE_NS	NSEC_PER_MSEC
#define POWER_CONTROL_DUE_NS	(5 * NSEC_PER_MSEC)
#define DISCHARGE_NS		(250 * NSEC_PER_MSEC)
#define WHITE			0xffffff

enum { ST7567, ST7567A, ST7567S, ST7565R, ST7565P, UC1701, VARIANTS };

/**
 * struct variant - from each chip's datasheet
 * @reset_ns: the least pulse
 * @recovery_ns: from its end to the first command
 * @max_mv: the highest drive voltage
 * @vg_margin_mv: by how much VG must stay below the supply; -1 if the chip has no VG
 * @boosters: bit n: the booster command may have this parameter
 */
static const struct variant {
	u32 reset_ns, recovery_ns;
	u32 max_mv;
	int vg_margin_mv;
	u8 boosters;
} variants[VARIANTS] = {
	[ST7567] = { 5000, 5000, 16000, 0, 0x03 },
	[ST7567A] = { 5000, 5000, 16000, 0, 0x03 },
	[ST7567S] = { 5000, 5000, 16000, 200, 0x03 },
	[ST7565R] = { 3000, 3000, 12000, -1, 0x0b },
	/* A board with "ST7565" on it may have the chip of 2002, where that is a test command. */
	[ST7565P] = { 3000, 3000, 12000, -1, 0 },
	[UC1701] = { 3000, 6 * NSEC_PER_MSEC, 11500, -1, 0xff },
};

/* The UC1701's reference flow sets bias and contrast only this long after a reset. */
#define MTP_READ_NS		(125 * NSEC_PER_MSEC)

struct controller {
	u8 ram[PAGES][SEGS];		/* by SEG, since the direction applies when writing */
	DECLARE_BITMAP(written, PAGES * SEGS);
	u64 discharged_at, restarted_at;
	/* A reset clears all that follows. */
	u8 page, column, start_line, saved_column, read_latch;
	u8 ratio, volume, booster, power;
	u8 first_byte;			/* of a double command, or 0 */
	bool display, inverse, all_on, high_bias, seg_reversed, com_reversed, modifying;
	bool was_reset, power_due, ratio_set, volume_set;
};

static const struct variant *variant_of(const struct sim_panel *p)
{
	return &variants[p->wiring.variant];
}

static unsigned int supply_mv(const struct sim_panel *p)
{
	return p->wiring.supply_mv ?: USUAL_SUPPLY_MV;
}

static unsigned int scanned_rows(const struct sim_wiring *w)
{
	return (w->duty ?: 65) - 1;
}

static unsigned int bias_of(const struct sim_panel *p, const struct controller *c)
{
	if (scanned_rows(&p->wiring) == 32)
		return c->high_bias ? 5 : 6;
	return (scanned_rows(&p->wiring) == 64 ? 9 : 8) - 2 * c->high_bias;
}

static void software_reset(struct controller *c)
{
	c->start_line = 0;
	c->column = 0;
	c->page = 0;
	c->com_reversed = false;
	c->ratio = 4;
	c->volume = 32;
	c->modifying = false;
}

static void hardware_reset(struct controller *c)
{
	memset_startat(c, 0, page);
	software_reset(c);
}

static void lose_ram(struct sim_panel *p, struct controller *c)
{
	sim_noise(p, c->ram, sizeof(c->ram));
	bitmap_zero(c->written, PAGES * SEGS);
}

static bool saves_power(const struct controller *c)
{
	return !c->display && c->all_on;
}

static bool drives(const struct controller *c)
{
	return c->power && !saves_power(c);
}

static void st7567_power(struct sim_panel *p, bool on)
{
	struct controller *c = p->state;

	if (!on) {
		sim_require(p, !drives(c) && p->now >= c->discharged_at, "power-down-order");
		return;
	}
	lose_ram(p, c);
	hardware_reset(c);
	c->restarted_at = p->now;
	/* Boards that bring out no reset pin make the pulse themselves. */
	c->was_reset = p->wiring.variant == UC1701 || !sim_wired(p, SIM_RESET);
}

static void st7567_reset(struct sim_panel *p, bool asserted)
{
	struct controller *c = p->state;

	if (drives(c))
		c->discharged_at = p->now + DISCHARGE_NS;
	hardware_reset(c);
	if (asserted)
		return;
	sim_require(p, p->now >= p->reset_at + variant_of(p)->reset_ns, "reset-pulse");
	sim_require(p, p->now >= p->powered_at + SUPPLY_STABLE_NS, "reset-before-supply");
	c->was_reset = true;
	c->restarted_at = p->now;
	c->power_due = p->wiring.variant != UC1701;
}

static unsigned int drive_mv(const struct sim_panel *p, const struct controller *c)
{
	unsigned int regulated = (6 + c->ratio) * 1050 * (99 + c->volume) / 162;

	if (c->power != 7 || saves_power(c))
		return 0;
	return min_t(unsigned int, regulated, (4 + c->booster) * supply_mv(p));
}

static void check_voltages(struct sim_panel *p, const struct controller *c)
{
	const struct variant *v = variant_of(p);

	sim_require(p, drive_mv(p, c) <= v->max_mv, "over-voltage");
	if (v->vg_margin_mv >= 0)
		sim_require(p, 2 * drive_mv(p, c) / bias_of(p, c) + v->vg_margin_mv < supply_mv(p),
			    "vg-above-supply");
}

static void power_control(struct sim_panel *p, struct controller *c, u8 stages)
{
	c->power = stages;
	if (!stages)
		return;
	sim_require(p, c->ratio_set && c->volume_set, "power-up-order");
	/* A deadline means nothing while the host's load sets the guest's pace. */
	if (c->power_due && sim_timed)
		sim_require(p, p->now <= p->reset_at + POWER_CONTROL_DUE_NS, "power-up-late");
	c->power_due = false;
}

static void second_byte(struct sim_panel *p, struct controller *c, u8 value)
{
	if (c->first_byte == 0x81) {
		sim_require(p, value <= 0x3f, "bad-parameter");
		c->volume = value & 0x3f;
		c->volume_set = true;
	} else if (c->first_byte == 0xf8 && p->wiring.variant != UC1701) {
		sim_require(p, value < 8 && (variant_of(p)->boosters & BIT(value)),
			    "bad-parameter");
		c->booster = value == 3 ? 2 : value & 1;
	}
	c->first_byte = 0;
}

/* Return: whether this chip has the instruction. None of these changes the picture. */
static bool execute_rare(struct sim_panel *p, struct controller *c, u8 op)
{
	bool is_st7565 = p->wiring.variant == ST7565R || p->wiring.variant == ST7565P;

	if (op == 0xad && is_st7565)
		c->first_byte = op;
	if (op == 0xfa && p->wiring.variant == UC1701)
		c->first_byte = op;
	return p->wiring.variant == UC1701 || (is_st7565 && (op | 1) == 0xad);
}

static void execute(struct sim_panel *p, struct controller *c, u8 op)
{
	if (p->wiring.variant == UC1701 && (op == 0x81 || (op | 1) == 0xa3))
		sim_require(p, p->now >= c->restarted_at + MTP_READ_NS, "setting-too-soon");

	switch (op) {
	case 0x00 ... 0x0f:
		c->column = (c->column & 0xf0) | op;
		break;
	case 0x10 ... 0x1f:
		c->column = (op & 0x0f) << 4 | (c->column & 0x0f);
		break;
	case 0x20 ... 0x27:
		c->ratio = op & 7;
		c->ratio_set = true;
		break;
	case 0x28 ... 0x2f:
		power_control(p, c, op & 7);
		break;
	case 0x40 ... 0x7f:
		c->start_line = op & 0x3f;
		break;
	case 0x81:
	case 0xf8:
		sim_require(p, op == 0x81 || variant_of(p)->boosters, "forbidden-command");
		c->first_byte = op;
		break;
	case 0xa0 ... 0xa1:
		c->seg_reversed = op & 1;
		break;
	case 0xa2 ... 0xa3:
		c->high_bias = op & 1;
		break;
	case 0xa4 ... 0xa5:
		c->all_on = op & 1;
		break;
	case 0xa6 ... 0xa7:
		c->inverse = op & 1;
		break;
	case 0xae ... 0xaf:
		c->display = op & 1;
		sim_require(p, !c->display || bitmap_full(c->written, PAGES * SEGS),
			    "display-on-over-noise");
		break;
	case 0xb0 ... 0xbf:
		c->page = op & 0x0f;
		break;
	case 0xc0 ... 0xcf:
		c->com_reversed = op & 8;
		break;
	case 0xe0:
		c->modifying = true;
		c->saved_column = c->column;
		break;
	case 0xee:
		if (c->modifying)
			c->column = c->saved_column;
		c->modifying = false;
		break;
	case 0xe2:
		software_reset(c);
		if (p->wiring.variant == UC1701) {
			hardware_reset(c);
			c->was_reset = true;
			c->restarted_at = p->now;
		}
		break;
	case 0xe3:
		break;
	case 0xfb: case 0xfe ... 0xff:
		sim_breach(p, "forbidden-command");
		break;
	default:
		sim_require(p, execute_rare(p, c, op), "undefined-command");
	}
}

/* The datasheet says both that the column stops and that it wraps, so neither is relied on. */
static u8 *addressed(struct sim_panel *p, struct controller *c)
{
	if (c->page >= PAGES || c->column >= SEGS) {
		sim_breach(p, "address-out-of-range");
		return NULL;
	}
	return &c->ram[c->page][c->seg_reversed ? SEGS - 1 - c->column : c->column];
}

static void st7567_write(struct sim_panel *p, unsigned int unit, bool a0, u8 value)
{
	struct controller *c = p->state;
	bool drove = drives(c);
	u8 *cell;

	sim_log_byte(p, unit, a0, value);
	sim_require(p, p->now >= c->restarted_at + variant_of(p)->recovery_ns, "reset-recovery");
	if (!c->was_reset) {
		sim_breach(p, "never-reset");
		return;
	}

	if (a0) {
		sim_require(p, !c->first_byte, "missing-parameter");
		cell = addressed(p, c);
		if (cell) {
			*cell = value;
			__set_bit(cell - (u8 *)c->ram, c->written);
			c->column++;
		}
	} else if (c->first_byte) {
		second_byte(p, c, value);
	} else {
		execute(p, c, value);
	}

	if (drove && !drives(c))
		c->discharged_at = p->now + DISCHARGE_NS;
	if (!a0)
		check_voltages(p, c);
}

static u8 st7567_read(struct sim_panel *p, unsigned int unit, bool a0)
{
	struct controller *c = p->state;
	u8 latched = c->read_latch, *cell;

	if (!a0)
		return c->seg_reversed << 6 | !c->display << 5;

	cell = addressed(p, c);
	if (cell) {
		c->read_latch = *cell;
		c->column += !c->modifying;
	}
	return latched;
}

static void st7567_size(const struct sim_panel *p, unsigned int *width, unsigned int *height)
{
	*width = p->wiring.width;
	*height = p->wiring.height;
}

static u32 st7567_dot(const struct sim_panel *p, unsigned int x, unsigned int y)
{
	const struct sim_wiring *w = &p->wiring;
	const struct controller *c = p->state;
	unsigned int com = sim_com(w, y), mv = drive_mv(p, c), last = scanned_rows(w) - 1;
	unsigned int line = (c->start_line + (c->com_reversed ? last - com : com)) % 64;
	bool bit = c->ram[line / 8][sim_seg(w, x)] & BIT(line % 8);

	if (!c->display || mv < w->min_mv || bias_of(p, c) != w->bias)
		return 0;
	return mv > w->max_mv || c->all_on || bit != c->inverse ? WHITE : 0;
}

static void st7567_show(const struct sim_panel *p, struct seq_file *m)
{
	const struct controller *c = p->state;
	unsigned int page, seg;

	seq_printf(m, "display %d\nasleep %d\ninverse %d\nstart_line %u\n",
		   c->display, saves_power(c), c->inverse, c->start_line);
	seq_printf(m, "drive_mv %u\nbias %u\nratio %u\ncontrast %u\nbooster %u\n",
		   drive_mv(p, c), bias_of(p, c), c->ratio, c->volume, 4 + c->booster);
	seq_puts(m, "ram ");
	for (page = 0; page < PAGES; page++)
		for (seg = 0; seg < SEGS; seg += 44)
			seq_printf(m, "%44phN", &c->ram[page][seg]);
	seq_putc(m, '\n');
}

static bool st7567_fault(struct sim_panel *p, const char *name)
{
	struct controller *c = p->state;
	unsigned int i;

	if (strcmp(name, "scramble"))
		return false;

	/* Interference has put random commands in, and damaged the RAM. */
	for (i = 0; i < 256; i++)
		st7567_write(p, 0, false, sim_random(p) >> 8);
	c->first_byte = 0;
	lose_ram(p, c);
	return true;
}

static bool st7567_fits(const struct sim_wiring *w)
{
	bool has_nine_bits = w->variant == ST7567A || w->variant == ST7567S;

	return w->variant < VARIANTS && (w->bus != SIM_SPI3 || has_nine_bits) &&
	       w->duty <= 65 && w->seg0 + w->width <= SEGS &&
		       w->com0 + w->height <= scanned_rows(w);
}

static const struct sim_timing timing_8080 = {
	.write = { .cycle = 400, .pulse = 220, .idle = 180 },
	.read = { .cycle = 400, .pulse = 220, .idle = 180 },
	.data_setup = 40, .data_hold = 20, .access = 140,
};

static const struct sim_timing timing_6800 = {
	.write = { .cycle = 400, .pulse = 180, .idle = 220 },
	.read = { .cycle = 400, .pulse = 180, .idle = 220 },
	.data_setup = 40, .data_hold = 20, .access = 140,
};

const struct sim_chip sim_st7567 = {
	.name = "st7567",
	.state_size = sizeof(struct controller),
	.max_spi_hz = 10000000,
	.timing_8080 = &timing_8080,
	.timing_6800 = &timing_6800,
	.fits = st7567_fits,
	.power = st7567_power,
	.reset = st7567_reset,
	.write = st7567_write,
	.read = st7567_read,
	.size = st7567_size,
	.dot = st7567_dot,
	.show = st7567_show,
	.fault = st7567_fault,
};
