// SPDX-License-Identifier: GPL-2.0-only
/*
 * The ST7066U, held to the slowest figures of the three module specs and the
 * HD44780U, and the chips that share its instructions. A 40x4 has two controllers.
 *
 * Assumed, since their datasheets are not public: that the AiP31068 is as slow as the
 * ST7066U, and the formula for the ST7032's and ST7036's drive voltage.
 */
#include <linux/string.h>

#include "sim.h"

#define POWER_ON_NS		(40 * NSEC_PER_MSEC)
/* Execution times at the nominal oscillator. */
#define NOMINAL_KHZ		270
#define SLOWEST_KHZ		190
#define CLEAR_NS		1530000
#define INSTRUCTION_NS		39000
#define DATA_NS			43000
#define BUSY_FLAG_VALID_NS	80000
#define WHITE			0xffffff
/* The ST7036's at its slowest, and what its libraries allow after a reset. */
#define ST703X_CLEAR_NS		1080000
#define ST703X_INSTRUCTION_NS	26300
#define ST703X_RESET_NS		10000
#define ST703X_RECOVERY_NS	(5 * NSEC_PER_MSEC)
#define ST703X_USUAL_SUPPLY_MV	3300
#define ST703X_MAX_BOOSTED_MV	3500

enum { ST7066U, AIP31068, ST7032, ST7036, VARIANTS };

/* Without a clean internal reset, the first two instructions take this long. */
static const unsigned int opening_ns[] = { 4100000, 100000 };

struct controller {
	u8 ddram[128], cgram[64];
	u8 counter, read_register;
	bool in_cgram, increment, shift_on_write;
	bool address_corrected;
	bool display, cursor, blink;
	bool eight_bit, two_lines, large_font;
	unsigned int shift;		/* leftwards, modulo 80 */
	bool mid_byte;
	u8 latch;			/* the byte whose first nibble has passed */
	unsigned int instructions;
	u64 started_at, busy_until;
	bool flag_stuck;
	/* Of the ST7032 and ST7036. */
	u8 table, contrast, gain;
	bool quarter_bias, three_rows, booster, follower;
};

static bool is_st703x(const struct sim_panel *p)
{
	return p->wiring.variant >= ST7032;
}

static unsigned int drive_mv(const struct sim_panel *p, const struct controller *c)
{
	static const u16 percent[] = { 100, 125, 150, 180, 200, 250, 300, 375 };
	unsigned int supply = p->wiring.supply_mv ?: ST703X_USUAL_SUPPLY_MV;

	if (!c->follower)
		return 0;
	return min(percent[c->gain] * supply / 100 * (c->contrast + 36) / 100,
		   supply * (1 + c->booster));
}

static struct controller *controller_of(const struct sim_panel *p, unsigned int unit)
{
	return (struct controller *)p->state + unit;
}

static void internal_reset(struct sim_panel *p, struct controller *c)
{
	*c = (struct controller){
		.increment = true, .eight_bit = true, .busy_until = p->now + POWER_ON_NS,
	};
	sim_noise(p, c->ddram, sizeof(c->ddram));
	sim_noise(p, c->cgram, sizeof(c->cgram));
}

static void st7066u_power(struct sim_panel *p, bool on)
{
	unsigned int unit;

	for (unit = 0; unit < SIM_MAX_UNITS; unit++)
		internal_reset(p, controller_of(p, unit));
}

static void st7066u_reset(struct sim_panel *p, bool asserted)
{
	struct controller *c = p->state;

	sim_require(p, asserted || p->now >= p->reset_at + ST703X_RESET_NS, "reset-pulse");
	internal_reset(p, c);
	c->busy_until = max(p->powered_at + POWER_ON_NS, p->now + ST703X_RECOVERY_NS);
}

static void keep_busy(struct sim_panel *p, struct controller *c, unsigned int nominal_ns)
{
	unsigned int ns = nominal_ns * NOMINAL_KHZ / (p->wiring.osc_khz ?: SLOWEST_KHZ);

	if (is_st703x(p))
		ns = nominal_ns == CLEAR_NS ? ST703X_CLEAR_NS : ST703X_INSTRUCTION_NS;
	c->started_at = p->now;
	c->busy_until = p->now + ns;
}

static u8 *addressed(struct controller *c)
{
	return c->in_cgram ? &c->cgram[c->counter & 0x3f] : &c->ddram[c->counter];
}

static bool address_exists(const struct controller *c)
{
	if (c->three_rows && !c->in_cgram)
		return c->counter < 48;
	return c->in_cgram || (c->two_lines ? (c->counter & 0x3f) < 40 : c->counter < 80);
}

static void step_counter(struct controller *c, bool up)
{
	u8 last = c->three_rows ? 0x2f : c->two_lines ? 0x67 : 0x4f;

	if (c->in_cgram)
		c->counter = (c->counter + (up ? 1 : -1)) & 0x3f;
	else if (c->counter == (up ? last : 0))
		c->counter = up ? 0 : last;
	else if (c->two_lines && !c->three_rows && c->counter == (up ? 0x27 : 0x40))
		c->counter = up ? 0x40 : 0x27;
	else
		c->counter = (c->counter + (up ? 1 : -1)) & 0x7f;
}

static void shift_display(struct controller *c, bool left)
{
	c->shift = (c->shift + (left ? 1 : 79)) % 80;
}

/*
 * The datasheets forbid an address that does not exist, but programs rely on what real chips do
 * with one. A recording of such a chip has 0x28 for the second line, and MAME's emulation counts
 * on from the end of each line to the start of the next.
 */
static void correct_address(struct controller *c)
{
	if (!c->two_lines)
		c->counter -= 80;
	else
		c->counter = (c->counter ^ 0x40) - 40;
}

static void set_address(struct controller *c, bool cgram, u8 address)
{
	c->in_cgram = cgram;
	c->counter = address;
	c->address_corrected = !c->three_rows && !address_exists(c);
	if (c->address_corrected)
		correct_address(c);
	c->read_register = *addressed(c);
}

/* Return: whether the instruction is one of those that a further table gives another meaning. */
static bool extended_instruction(struct sim_panel *p, struct controller *c, u8 op)
{
	if (!c->table || ((op & 0xf0) != 0x10 && (op & 0xc0) != 0x40))
		return false;

	switch (c->table == 1 ? op & 0xf0 : 0) {
	case 0x10:
		c->quarter_bias = op & 0x08;
		c->three_rows = p->wiring.variant == ST7036 && (op & 1);
		break;
	case 0x50:
		c->booster = op & 0x04;
		c->contrast = (op & 3) << 4 | (c->contrast & 0x0f);
		sim_require(p, !c->booster || p->wiring.supply_mv <= ST703X_MAX_BOOSTED_MV,
			    "booster-on-5-volts");
		break;
	case 0x60:
		c->follower = op & 0x08;
		c->gain = op & 7;
		break;
	case 0x70:
		c->contrast = (c->contrast & 0x30) | (op & 0x0f);
		break;
	default:
		sim_breach(p, "icons-and-tall-rows-not-modelled");
	}
	return true;
}

static void instruction(struct sim_panel *p, struct controller *c, u8 op)
{
	keep_busy(p, c, INSTRUCTION_NS);
	if (extended_instruction(p, c, op))
		return;

	if (op & 0x80) {
		set_address(c, false, op & 0x7f);
	} else if (op & 0x40) {
		set_address(c, true, op & 0x3f);
	} else if (op & 0x20) {
		/* A serial bus carries whole bytes, whatever this says. */
		c->eight_bit = (op & 0x10) || !sim_parallel(p);
		c->two_lines = op & 0x08;
		c->large_font = op & 0x04;
		c->table = is_st703x(p) ? op & (p->wiring.variant == ST7036 ? 3 : 1) : 0;
		sim_require(p, !is_st703x(p) || !c->large_font, "icons-and-tall-rows-not-modelled");
	} else if (op & 0x10) {
		if (op & 0x08) {
			shift_display(c, !(op & 0x04));
		} else {
			step_counter(c, op & 0x04);
			c->read_register = *addressed(c);
		}
	} else if (op & 0x08) {
		c->display = op & 0x04;
		c->cursor = op & 0x02;
		c->blink = op & 0x01;
	} else if (op & 0x04) {
		c->increment = op & 0x02;
		c->shift_on_write = op & 0x01;
	} else if (op) {
		if (op == 0x01) {
			memset(c->ddram, 0x20, sizeof(c->ddram));
			c->increment = true;
		}
		c->in_cgram = false;
		c->counter = 0;
		c->address_corrected = false;
		c->shift = 0;
		keep_busy(p, c, CLEAR_NS);
	} else {
		sim_breach(p, "undefined-command");
	}

	if (!is_st703x(p) && c->instructions < ARRAY_SIZE(opening_ns))
		c->busy_until = max(c->busy_until, p->now + opening_ns[c->instructions++]);
}

static void write_ram(struct sim_panel *p, struct controller *c, u8 value)
{
	sim_require(p, address_exists(c) && !c->address_corrected, "address-out-of-range");
	c->address_corrected = false;
	*addressed(c) = value;
	step_counter(c, c->increment);
	if (c->shift_on_write && !c->in_cgram)
		shift_display(c, c->increment);
	keep_busy(p, c, DATA_NS);
}

static void st7066u_write(struct sim_panel *p, unsigned int unit, bool rs, u8 value)
{
	struct controller *c = controller_of(p, unit);

	if (p->now < c->busy_until) {
		sim_breach(p, "write-while-busy");
		return;
	}

	if (!c->eight_bit) {
		c->mid_byte = !c->mid_byte;
		if (c->mid_byte) {
			c->latch = value;
			return;
		}
		value = (c->latch & 0xf0) | value >> 4;
	}

	sim_log_byte(p, unit, rs, value);
	if (rs)
		write_ram(p, c, value);
	else
		instruction(p, c, value);
}

static u8 st7066u_read(struct sim_panel *p, unsigned int unit, bool rs)
{
	struct controller *c = controller_of(p, unit);
	bool busy = p->now < c->busy_until;
	bool second = !c->eight_bit && c->mid_byte;

	if (!second && rs) {
		sim_require(p, !busy, "read-while-busy");
		/* Only an address instruction or a read loads this register; a write does not. */
		c->latch = c->read_register;
	} else if (!second) {
		sim_require(p, p->now >= c->started_at + BUSY_FLAG_VALID_NS, "busy-flag-too-early");
		c->latch = (busy || c->flag_stuck) << 7 | c->counter;
	}

	c->mid_byte = !c->eight_bit && !second;
	if (rs && !c->mid_byte) {
		step_counter(c, c->increment);
		c->read_register = *addressed(c);
		keep_busy(p, c, DATA_NS);
	}
	return second ? c->latch << 4 : c->latch;
}

/* A cell of the glass: its controller, its group of eight COMs and its group of five SEGs. */
struct bond {
	const struct controller *c;
	unsigned int line, position;
	bool undriven;
};

/* Too high a voltage is no more readable than too low a one, so both show nothing. */
static bool suits_the_glass(const struct sim_panel *p, const struct controller *c)
{
	const struct sim_wiring *w = &p->wiring;

	return drive_mv(p, c) >= w->min_mv && drive_mv(p, c) <= w->max_mv &&
	       (c->quarter_bias ? 4 : 5) == w->bias && c->three_rows == (w->height == 3);
}

static struct bond bond_of(const struct sim_panel *p, unsigned int column, unsigned int row)
{
	const struct sim_wiring *w = &p->wiring;

	if (is_st703x(p))
		return (struct bond){ p->state, row, column, !suits_the_glass(p, p->state) };
	if (w->split)
		return (struct bond){ p->state, column / (w->width / 2), column % (w->width / 2) };
	if (sim_wired(p, SIM_E2))
		return (struct bond){ controller_of(p, row / 2), row % 2, column };
	return (struct bond){ p->state, row % 2, row / 2 * w->width + column };
}

/* The DDRAM address that shows in a cell, or -1 if the cell is not scanned. */
static int address_of(struct bond b)
{
	if (!b.c->display || b.undriven)
		return -1;
	if (b.c->three_rows)
		return b.c->two_lines ? b.line * 0x10 + (b.position + b.c->shift) % 16 : -1;
	if (b.c->two_lines)
		return b.line * 0x40 + (b.position + b.c->shift) % 40;
	return b.line ? -1 : (b.position + b.c->shift) % 80;
}

static bool has_cursor(struct bond b)
{
	return !b.c->in_cgram && address_of(b) == b.c->counter;
}

static u8 dot_row(struct bond b, unsigned int rom, unsigned int row)
{
	const struct controller *c = b.c;
	bool large = c->large_font && !c->two_lines;
	unsigned int rows = large ? 11 : 8;
	int address;
	u8 code;

	/* The large font runs on into COM 9 to 11, wherever those are bonded. */
	if (large) {
		row += 8 * b.line;
		b.line = 0;
	}
	address = address_of(b);
	if (address < 0 || row >= rows)
		return 0;

	/* A blinking cursor is drawn in its dark phase. */
	if (has_cursor(b) && (c->blink || (c->cursor && row == rows - 1)))
		return 0x1f;

	code = c->ddram[address];
	if (code >= 0x10)
		return sim_st7066u_rom(rom, code, row);
	return c->cgram[(large ? code & 0x06 : code & 0x07) * 8 + row];
}

static unsigned int cell_height(const struct sim_panel *p)
{
	return p->wiring.tall ? 11 : 8;
}

static void st7066u_size(const struct sim_panel *p, unsigned int *width, unsigned int *height)
{
	*width = 5 * p->wiring.width;
	*height = cell_height(p) * p->wiring.height;
}

static u32 st7066u_dot(const struct sim_panel *p, unsigned int x, unsigned int y)
{
	u8 dots = dot_row(bond_of(p, x / 5, y / cell_height(p)), p->wiring.rom,
			  y % cell_height(p));

	return dots & (0x10 >> x % 5) ? WHITE : 0;
}

static void st7066u_show(const struct sim_panel *p, struct seq_file *m)
{
	const struct controller *c = p->state;
	unsigned int column, row;

	seq_printf(m, "cell_height %u\neight_bit %d\ntwo_lines %d\nlarge_font %d\ndisplay %d\n",
		   cell_height(p), c->eight_bit, c->two_lines, c->large_font, c->display);
	seq_printf(m, "cgram %64phN\n", c->cgram);
	if (is_st703x(p))
		seq_printf(m, "drive_mv %u\ncontrast %u\nbias %u\n", drive_mv(p, c), c->contrast,
			   c->quarter_bias ? 4 : 5);

	for (row = 0; row < p->wiring.height; row++) {
		seq_printf(m, "row%u", row);
		for (column = 0; column < p->wiring.width; column++) {
			struct bond b = bond_of(p, column, row);

			if (address_of(b) < 0) {
				seq_puts(m, " --");
				continue;
			}
			seq_printf(m, " %02x%s%s", b.c->ddram[address_of(b)],
				   has_cursor(b) && b.c->cursor ? "_" : "",
				   has_cursor(b) && b.c->blink ? "#" : "");
		}
		seq_putc(m, '\n');
	}

	/* What the codes stand for in this ROM, as Unicode. Those below 0x10 are CGRAM's. */
	seq_puts(m, "characters");
	for (row = 0; row < p->wiring.height; row++) {
		for (column = 0; column < p->wiring.width; column++) {
			struct bond b = bond_of(p, column, row);
			u8 code = address_of(b) < 0 ? ' ' : b.c->ddram[address_of(b)];

			seq_printf(m, " %x", code < 0x10 ? code :
				   sim_st7066u_character(p->wiring.rom, code));
		}
	}
	seq_putc(m, '\n');
}

/* Any state that a program before us could have left. */
static void scramble(struct sim_panel *p, struct controller *c)
{
	unsigned int i;

	for (i = 0; i < 64; i++)
		instruction(p, c, (sim_random(p) & 0xff) >> (i % 6));
	c->mid_byte = !c->eight_bit && (sim_random(p) & BIT(12));
	c->latch = sim_random(p);
}

static bool st7066u_fault(struct sim_panel *p, const char *name)
{
	unsigned int unit;

	for (unit = 0; unit < (sim_wired(p, SIM_E2) ? 2 : 1); unit++) {
		struct controller *c = controller_of(p, unit);

		if (!strcmp(name, "dip")) {
			/* The internal reset ran to its end, which clears DDRAM. */
			internal_reset(p, c);
			memset(c->ddram, 0x20, sizeof(c->ddram));
			c->busy_until = p->now;
			c->instructions = ARRAY_SIZE(opening_ns);
		} else if (!strcmp(name, "strobe")) {
			if (!sim_parallel(p))
				return false;
			st7066u_write(p, unit, sim_pin(p, SIM_A0), p->pins);
		} else if (!strcmp(name, "cgram")) {
			sim_noise(p, c->cgram, sizeof(c->cgram));
		} else if (!strcmp(name, "scramble")) {
			scramble(p, c);
		} else if (!strcmp(name, "stuck-busy")) {
			c->flag_stuck = true;
		} else {
			return false;
		}
	}
	return true;
}

static bool st7066u_fits(const struct sim_wiring *w)
{
	unsigned int cells = w->pin[SIM_E2] == SIM_UNWIRED ? 80 : 160;
	static const u8 buses[VARIANTS] = { SIM_6800, SIM_I2C, SIM_I2C, SIM_SPI };

	return w->variant < VARIANTS && w->bus == buses[w->variant] && w->rom <= 5 &&
	       w->width <= 40 && w->height <= 4 &&
	       w->width * w->height <= cells && (!w->split || (w->height == 1 && !(w->width % 2)));
}

static const struct sim_timing timing = {
	.write = { .cycle = 1200, .pulse = 450 },
	.read = { .cycle = 1200, .pulse = 450 },
	.address_setup = 100, .address_hold = 20, .data_setup = 195, .data_hold = 10,
	.access = 360,
};

const struct sim_chip sim_st7066u = {
	.name = "st7066u",
	.state_size = SIM_MAX_UNITS * sizeof(struct controller),
	.max_spi_hz = 1000000,
	.timing_6800 = &timing,
	.fits = st7066u_fits,
	.power = st7066u_power,
	.reset = st7066u_reset,
	.write = st7066u_write,
	.read = st7066u_read,
	.size = st7066u_size,
	.dot = st7066u_dot,
	.show = st7066u_show,
	.fault = st7066u_fault,
};
