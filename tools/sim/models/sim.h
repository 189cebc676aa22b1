/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A Raspberry Pi header with models of three LCD controllers on its pins.
 *
 * Nothing here comes from the drivers, or the two would share their mistakes.
 */
#ifndef LCDSIM_H
#define LCDSIM_H

#include <linux/list.h>
#include <linux/platform_device.h>
#include <linux/seq_file.h>
#include <linux/spinlock.h>
#include <linux/time64.h>
#include <linux/types.h>

#define SIM_HEADER_LINES	54
/* The pins of the expander at 0x20 + n are lines 64 + 8n and up. */
#define SIM_EXPANDER_BASE	64
#define SIM_LINES		192
#define SIM_UNWIRED		(-1)

#define SIM_MAX_UNITS		2
#define SIM_MAX_BREACHES	24
#define SIM_BREACH_WORDS	8
#define SIM_LOG_BYTES		65536
#define SIM_TRACE_EVENTS	262144

enum sim_bus { SIM_SPI, SIM_SPI3, SIM_I2C, SIM_8080, SIM_6800 };

/* A panel's pins. On a 6800 bus WR is R/W and RD is E, as on the connectors. */
enum sim_pin {
	SIM_D0, SIM_D7 = 7, SIM_A0, SIM_WR, SIM_RD, SIM_E2, SIM_CS, SIM_RESET, SIM_POWER,
	SIM_PINS
};

/* How a module is wired and how its glass is bonded. The test decides all of it. */
struct sim_wiring {
	int bus;
	int pin[SIM_PINS];
	int spi, ce;		/* SPI host and chip select */
	int addr;		/* I2C address */
	int width, height;	/* in characters or in dots */
	int split, tall;	/* 16x1 as 2 x 8; 11 dot rows */
	int osc_khz;
	int rom;		/* 0 to 5: 0A, 0B, A02, Cyrillic, one with no chart, ST7032 */
	int seg0, com0;		/* the lowest SEG and COM that reach the glass */
	int flip_x, flip_y;	/* the glass runs against SEG or COM order */
	int bgr;
	int min_mv, max_mv;	/* the drive voltage that the glass needs */
	int bias;
	int variant;		/* which of the chips that share the model's instructions */
	int duty;		/* as strapped; 0 is 1/65 */
	int supply_mv;		/* 0 is 3.0 V on a mono panel, and 3.3 V on a character one */
	int untrimmed;		/* an ST7628 whose maker stored no drive settings */
	int trace;
};

/* Minimum times, in ns, of a parallel cycle. "Pulse" is the strobe's active part. */
struct sim_cycle {
	unsigned int cycle, pulse, idle, select_setup;
};

struct sim_timing {
	struct sim_cycle write, read;
	unsigned int address_setup, address_hold, data_setup, data_hold, select_hold, access;
};

struct sim_strobe {
	u64 lead, trail;
	bool active, reading;
	bool inherited;		/* already active when the panel got its supply */
	u8 output;
};

enum sim_event_kind {
	SIM_EV_PINS, SIM_EV_SPI_SELECT, SIM_EV_SPI_WORD, SIM_EV_I2C_START, SIM_EV_I2C_BYTE,
	SIM_EV_I2C_STOP,
};

struct sim_event {
	u64 ns;
	u16 kind, value;
	u16 bits, bit_ns;
};

/* One rule that was broken. The rest is of the first time. */
struct sim_breach {
	const char *name;
	unsigned int count;
	u64 ns;
	u16 words[2 * SIM_BREACH_WORDS];	/* those before it, and then those after it */
	unsigned int before, after;
};

struct sim_panel {
	struct list_head node;
	char name[24];
	const struct sim_chip *chip;
	void *state;
	struct sim_wiring wiring;
	struct dentry *dir;

	u64 now;		/* guest time of the event being handled */
	bool powered, in_reset;
	u64 powered_at, reset_at;
	bool faulting;		/* what an injected fault breaks is not the driver's breach */
	u32 seed;

	u16 pins;
	u16 driven_high;	/* while unpowered: those that are high by more than a pull */
	u64 address_at, data_at, select_at;	/* on the edge clock */
	struct sim_strobe strobe[SIM_MAX_UNITS];
	u64 shifting_until;
	unsigned int select_ns;	/* the longest chip-select delay that the SPI host was given */
	u16 shift_word, shift_bits;

	u64 commands, data, reads, transfers, wire_bytes, bus_ns, first_ns, last_ns;
	u64 read_bytes;		/* of reads of its expander, which wire_bytes leaves out */
	u64 first_edge, last_edge, longest_message_ns;
	struct sim_breach breaches[SIM_MAX_BREACHES];
	u16 *log;		/* bit 8 is A0, bit 9 the second controller */
	unsigned int log_len;
	u16 last_word;
	u16 recent[SIM_BREACH_WORDS];	/* what was last on the data lines; newest last */
	unsigned int recent_len;
	struct sim_event *trace;
	unsigned int trace_len;
};

/**
 * struct sim_chip - a controller model
 * @name: as given to "attach"
 * @state_size: bytes to allocate for &sim_panel.state
 * @max_spi_hz: fastest serial clock
 * @timing_8080: limits of the 8080 bus, or NULL if the chip has none
 * @timing_6800: limits of the 6800 bus
 * @fits: whether the chip can have this glass and wiring
 * @power: the supply came or went
 * @reset: the reset pin was asserted or released; optional
 * @write: the data lines were latched, or a serial byte is complete
 * @read: a read cycle began; returns what the chip drives
 * @size: the glass in dots
 * @dot: one dot as 0xRRGGBB; a driven dot of a mono glass is white
 * @show: the registers, as "key value" lines
 * @fault: damage the chip in the named way; false if there is no such fault
 */
struct sim_chip {
	const char *name;
	size_t state_size;
	unsigned int max_spi_hz;
	const struct sim_timing *timing_8080, *timing_6800;
	bool (*fits)(const struct sim_wiring *w);
	void (*power)(struct sim_panel *p, bool on);
	void (*reset)(struct sim_panel *p, bool asserted);
	void (*write)(struct sim_panel *p, unsigned int unit, bool a0, u8 value);
	u8 (*read)(struct sim_panel *p, unsigned int unit, bool a0);
	void (*size)(const struct sim_panel *p, unsigned int *width, unsigned int *height);
	u32 (*dot)(const struct sim_panel *p, unsigned int x, unsigned int y);
	void (*show)(const struct sim_panel *p, struct seq_file *m);
	bool (*fault)(struct sim_panel *p, const char *name);
};

extern const struct sim_chip sim_st7066u, sim_st7567, sim_st7628;
u16 sim_st7066u_character(unsigned int rom, u8 code);
u8 sim_st7066u_rom(unsigned int rom, u8 code, unsigned int row);

/* The header's two I2C controllers, and GPIO 23 and 24. */
enum sim_i2c_bus { SIM_I2C_ARM, SIM_I2C_VC, SIM_I2C_GPIO };

/* What the host's controllers can do, and the faults to come. */
struct sim_host {
	int direct_gpio;		/* GPIO writes are not posted, as on a Pi 4 */
	int spi_9bit;
	int spi_max_transfer;
	int fail_skip, fail_count;	/* let so many transfers pass, then fail so many */
	int spare_reads;		/* I2C reads neither fail nor count for those two */
	int expanders;			/* bit n: one answers at 0x20 + n; bit 8 + n: 0x38 + n */
	int mcp23008, mcp23017;		/* bit n: it is one of these, and not a PCF8574 */
	int pressed;			/* bit n: a button grounds pin n of those */
	int led_chip, led_address;	/* a backlight's chip, as in leds.c, or 0 */
	int i2c_bus;			/* which bus all I2C devices hang on */
	int mux_channel;		/* they are behind channel n - 1 of a PCA9548, or 0 */
};

extern struct sim_host sim_host;
extern bool sim_timed;

/* Guards the lines, the clock, the list of panels and every panel. */
extern spinlock_t sim_lock;
extern struct list_head sim_panels;

/* clock.c */
enum sim_access { SIM_ACCESS_GET, SIM_ACCESS_SET, SIM_ACCESS_ARRAY };
struct gpio_chip;
u64 sim_edge_ns(void);
void sim_clock_advance(u64 ns);
void sim_clock_enter(enum sim_access access, unsigned int lines);
void sim_clock_leave(void);
int sim_clock_calibrate(struct gpio_chip *gc);
void sim_wait_until(u64 ns);
void sim_count_own_time(u64 since_ns);
u32 sim_instructions(void);
u64 sim_own_ns(void);
u64 sim_now(void);
u64 sim_set_now(u64 ns);

/* lines.c */
void sim_line_drive(unsigned int line, bool level);
void sim_line_release(unsigned int line);
void sim_line_pull(unsigned int line, bool up);
bool sim_line_driven(unsigned int line);
extern bool sim_levels[SIM_LINES];
bool sim_line_sample(unsigned int line);
void sim_lines_changed(void);

/* panel.c */
void sim_panel_plug(struct sim_panel *p);
void sim_panel_update(struct sim_panel *p);
void sim_panel_check_levels(struct sim_panel *p);
bool sim_panel_listens(struct sim_panel *p);
void sim_panel_write(struct sim_panel *p, unsigned int unit, bool a0, u8 value);
bool sim_panel_fault(struct sim_panel *p, const char *name);
void sim_panel_clear(struct sim_panel *p);
void sim_log_byte(struct sim_panel *p, unsigned int unit, bool a0, u8 value);
void sim_trace(struct sim_panel *p, struct sim_event event);
void sim_breach(struct sim_panel *p, const char *name);
u32 sim_random(struct sim_panel *p);
void sim_noise(struct sim_panel *p, void *memory, size_t len);
bool sim_transfer_fails(void);

static inline bool sim_pin(const struct sim_panel *p, enum sim_pin pin)
{
	return p->pins & BIT(pin);
}

static inline bool sim_wired(const struct sim_panel *p, enum sim_pin pin)
{
	return p->wiring.pin[pin] != SIM_UNWIRED;
}

static inline bool sim_parallel(const struct sim_panel *p)
{
	return p->wiring.bus == SIM_8080 || p->wiring.bus == SIM_6800;
}

static inline void sim_require(struct sim_panel *p, bool condition, const char *breach)
{
	if (!condition)
		sim_breach(p, breach);
}

/* Which SEG or COM output a dot of the glass hangs on. */
static inline unsigned int sim_seg(const struct sim_wiring *w, unsigned int x)
{
	return w->seg0 + (w->flip_x ? w->width - 1 - x : x);
}

static inline unsigned int sim_com(const struct sim_wiring *w, unsigned int y)
{
	return w->com0 + (w->flip_y ? w->height - 1 - y : y);
}

/* strobe.c */
void sim_strobe_plug(struct sim_panel *p);
void sim_strobe_update(struct sim_panel *p, u16 changed);
int sim_strobe_sample(struct sim_panel *p, unsigned int line);

/* host-pinmux.c and host-pwm.c */
int sim_pinmux_register(struct device *dev);
unsigned int sim_pin_function(unsigned int line);
void sim_pwm_route(void);

/* host-spi.c */
void sim_spi_select(struct sim_panel *p, bool level);
void sim_spi_replay(u8 byte);

/* i2c.c: a message, byte by byte, each at the moment that it is acknowledged */
enum sim_i2c_kind { SIM_I2C_WRITE, SIM_I2C_READ, SIM_I2C_REGISTER_TO_READ };
bool sim_i2c_start(enum sim_i2c_bus bus, u8 address, enum sim_i2c_kind kind, unsigned int bit_ns);
void sim_i2c_write(u8 byte);
u8 sim_i2c_read(void);
void sim_i2c_stop(void);

/* i2c-gpio.c */
void sim_i2c_gpio_changed(void);
void sim_i2c_gpio_update(void);
bool sim_i2c_gpio_grounds(unsigned int line);

/* expander.c */
bool sim_expander_at(u8 address);
bool sim_expander_has_line(u8 address, int line);
void sim_expander_write(u8 address, u8 byte, bool first);
u8 sim_expander_read(u8 address);
void sim_expanders_changed(void);

/* leds.c */
bool sim_leds_at(u8 address);
void sim_leds_write(u8 byte, bool first);
u8 sim_leds_read(void);
void sim_leds_changed(void);
void sim_leds_show(struct seq_file *m);

/* replay.c */
extern const struct file_operations sim_replay_fops;

/* report.c */
void sim_report_create(struct sim_panel *p, struct dentry *parent);
int sim_report_init(struct dentry *root);

extern struct platform_driver sim_gpio_driver, sim_spi_driver, sim_i2c_driver, sim_pwm_driver;

#endif /* LCDSIM_H */
