/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The ST7628's Command Table-1, and what sets the drive voltage in Table-2. Many
 * opcodes match MIPI DCS, but each coordinate is one byte here and two there. The test
 * commands (0x22, 0x23) and all that could write the OTP are left out on purpose.
 */
#ifndef ST7628_COMMANDS_H
#define ST7628_COMMANDS_H

#include <linux/bits.h>
#include <linux/math.h>
#include <linux/types.h>

#define ST7628_COLUMNS		98
#define ST7628_ROWS		70
#define ST7628_MAX_CONTRAST	127
#define ST7628_NEUTRAL_CONTRAST	63
#define ST7628_VOP_BASE_MV	3600
#define ST7628_VOP_STEP_MV	40
#define ST7628_MAX_VOP_MV	18000
#define ST7628_MIN_BIAS		5
#define ST7628_MAX_BIAS		12
#define ST7628_MIN_BOOSTER	2
#define ST7628_MAX_BOOSTER	8

enum st7628_opcode {
	ST7628_NOP = 0x00,
	ST7628_SWRESET = 0x01,
	ST7628_RDDID = 0x04,
	ST7628_RDDST = 0x09,
	ST7628_RDDPM = 0x0a,
	ST7628_RDDMADCTR = 0x0b,
	ST7628_RDDCOLMOD = 0x0c,
	ST7628_RDDIM = 0x0d,
	ST7628_RDDSM = 0x0e,
	ST7628_RDDSDR = 0x0f,
	ST7628_SLPIN = 0x10,
	ST7628_SLPOUT = 0x11,
	ST7628_PTLON = 0x12,
	ST7628_NORON = 0x13,
	ST7628_INVOFF = 0x20,
	ST7628_INVON = 0x21,
	ST7628_WRCNTR = 0x25,
	ST7628_DISPOFF = 0x28,
	ST7628_DISPON = 0x29,
	ST7628_CASET = 0x2a,
	ST7628_RASET = 0x2b,
	ST7628_RAMWR = 0x2c,
	ST7628_RGBSET = 0x2d,
	ST7628_PTLAR = 0x30,
	ST7628_SCRLAR = 0x33,
	ST7628_TEOFF = 0x34,
	ST7628_TEON = 0x35,
	ST7628_MADCTR = 0x36,
	ST7628_VSCSAD = 0x37,
	ST7628_IDMOFF = 0x38,
	ST7628_IDMON = 0x39,
	ST7628_COLMOD = 0x3a,
	ST7628_VOPSET = 0xc0,
	ST7628_BIASSEL = 0xc3,
	ST7628_BSTBMPXSEL = 0xc4,
	ST7628_AUTOLOADSET = 0xd7,
	ST7628_RDID1 = 0xda,
	ST7628_RDID2 = 0xdb,
	ST7628_RDID3 = 0xdc,
	ST7628_EPCTIN = 0xe0,
	ST7628_EPCTOUT = 0xe1,
	ST7628_EPMRD = 0xe3,
};

#define ST7628_AUTOLOAD_OFF	0xdf
#define ST7628_OTP_READ_MODE	0x00

#define ST7628_MADCTR_MY	BIT(7)
#define ST7628_MADCTR_MX	BIT(6)
#define ST7628_MADCTR_MV	BIT(5)
#define ST7628_MADCTR_ML	BIT(4)
#define ST7628_MADCTR_BGR	BIT(3)

enum st7628_pixel_format {
	ST7628_8_BPP = 2,
	ST7628_12_BPP_A,
	ST7628_12_BPP_B,
	ST7628_16_BPP,
	ST7628_18_BPP,
	ST7628_24_BPP,
};

#define ST7628_FIELD		GENMASK(6, 0)
#define ST7628_TONES		16

struct st7628_command {
	u8 opcode;
	u8 len;
	u8 parameters[3];
};

static inline struct st7628_command st7628_plain(enum st7628_opcode opcode)
{
	return (struct st7628_command){ opcode };
}

static inline struct st7628_command st7628_contrast(unsigned int level)
{
	return (struct st7628_command){ ST7628_WRCNTR, 1, { level & ST7628_FIELD } };
}

/* CASET, RASET or PTLAR. Both ends are included. */
static inline struct st7628_command st7628_range(enum st7628_opcode opcode, unsigned int first,
						 unsigned int last)
{
	return (struct st7628_command){ opcode, 2, { first & ST7628_FIELD, last & ST7628_FIELD } };
}

/* @top and @bottom are the numbers of fixed rows. The rows between them scroll. */
static inline struct st7628_command st7628_scroll_area(unsigned int top, unsigned int bottom)
{
	return (struct st7628_command){ ST7628_SCRLAR, 3,
					{ top, ST7628_ROWS - top - bottom, bottom } };
}

static inline struct st7628_command st7628_scroll_start(unsigned int row)
{
	return (struct st7628_command){ ST7628_VSCSAD, 1, { row & ST7628_FIELD } };
}

static inline struct st7628_command st7628_tearing_on(bool mode_2)
{
	return (struct st7628_command){ ST7628_TEON, 1, { mode_2 } };
}

static inline struct st7628_command st7628_memory_access(unsigned int flags)
{
	return (struct st7628_command){ ST7628_MADCTR, 1, { flags & GENMASK(7, 3) } };
}

static inline struct st7628_command st7628_pixel_format(enum st7628_pixel_format format)
{
	return (struct st7628_command){ ST7628_COLMOD, 1, { format } };
}

static inline unsigned int st7628_vop_steps(unsigned int millivolts)
{
	return DIV_ROUND_CLOSEST(millivolts - ST7628_VOP_BASE_MV, ST7628_VOP_STEP_MV);
}

/* The voltage is the one at the neutral contrast. */
static inline struct st7628_command st7628_vop(unsigned int millivolts)
{
	unsigned int steps = st7628_vop_steps(millivolts);

	return (struct st7628_command){ ST7628_VOPSET, 2, { steps & 0xff, steps >> 8 & 1 } };
}

/* The codes are those of the ST7637, which has the same eight ratios. */
static inline struct st7628_command st7628_bias(unsigned int denominator)
{
	return (struct st7628_command){ ST7628_BIASSEL, 1, { ST7628_MAX_BIAS - denominator } };
}

static inline struct st7628_command st7628_booster(unsigned int factor)
{
	return (struct st7628_command){ ST7628_BSTBMPXSEL, 1, { factor - 1 } };
}

/* Evenly spaced parameters for RGBSET, which only 8-bit and 12-bit pixels need. */
static inline void st7628_even_tones(u8 tones[3 * ST7628_TONES])
{
	unsigned int i;

	for (i = 0; i < 3 * ST7628_TONES; i++) {
		unsigned int brightest = i / ST7628_TONES == 1 ? 63 : 31;

		tones[i] = i % ST7628_TONES * brightest / (ST7628_TONES - 1);
	}
}

/* The bytes that a read returns after its dummy byte. */
static inline unsigned int st7628_reply_len(enum st7628_opcode opcode)
{
	return opcode == ST7628_RDDST ? 4 : opcode == ST7628_RDDID ? 3 : 1;
}

#endif /* ST7628_COMMANDS_H */
