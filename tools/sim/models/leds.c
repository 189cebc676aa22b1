// SPDX-License-Identifier: GPL-2.0-only
/*
 * The chips that drive RGB backlights. The registers are as the boards' own libraries and
 * the kernel's drivers use them, since no datasheet was at hand. Callers hold sim_lock.
 */
#include <linux/string.h>

#include "sim.h"

#define MAX_CHANNELS	18

enum { NONE, PCA9633, SN3218, SN3193, SGM31323, DFROBOT_2D, KINDS };

/* The levels are in consecutive registers. With a @latch, they act only once that is written. */
static const struct {
	u8 channels, first_level, latch, reset;
} kinds[KINDS] = {
	[PCA9633] = { 4, 0x02 },
	[SN3218] = { MAX_CHANNELS, 0x01, 0x16, 0x17 },
	[SN3193] = { 3, 0x04, 0x07, 0x2f },
	[SGM31323] = { 3, 0x06 },
	[DFROBOT_2D] = { 3, 0x01 },
};

static struct {
	unsigned int kind;
	u8 pointer, registers[256], latched[256];
} chip;

static void reset(unsigned int kind)
{
	memset(&chip, 0, sizeof(chip));
	chip.kind = kind < KINDS ? kind : NONE;
	/* These two wake with their oscillator or their outputs off. */
	chip.registers[0] = kind == PCA9633 ? 0x11 : kind == SN3193 ? 0x01 : 0;
}

void sim_leds_changed(void)
{
	if (chip.kind != sim_host.led_chip)
		reset(sim_host.led_chip);
}

bool sim_leds_at(u8 address)
{
	return chip.kind != NONE && address == sim_host.led_address;
}

void sim_leds_write(u8 byte, bool first)
{
	u8 reg = chip.pointer;

	if (first) {
		chip.pointer = byte;
		return;
	}

	chip.registers[reg] = byte;
	if ((reg && reg == kinds[chip.kind].reset) || (chip.kind == SGM31323 && !reg && byte == 7))
		reset(chip.kind);
	if (!kinds[chip.kind].latch || reg == kinds[chip.kind].latch)
		memcpy(chip.latched, chip.registers, sizeof(chip.latched));
}

u8 sim_leds_read(void)
{
	return chip.registers[chip.pointer];
}

static u8 output(unsigned int channel)
{
	u8 level = chip.latched[kinds[chip.kind].first_level + channel], mode;
	const u8 *registers = chip.registers;

	switch (chip.kind) {
	case PCA9633:
		/* Off, on, or one of two ways of dimming, which need the oscillator. */
		mode = registers[0x08] >> 2 * channel & 3;
		return mode == 1 ? U8_MAX : mode && !(registers[0] & BIT(4)) ? level : 0;
	case SN3218:
		mode = chip.latched[0x13 + channel / 6] & BIT(channel % 6);
		return mode && (registers[0] & 1) ? level : 0;
	case SN3193:
		/* Awake, and not breathing. */
		return registers[0] == 0x20 && !(registers[0x02] & 0x20) ? level : 0;
	case SGM31323:
		return (registers[0x04] >> 2 * channel & 3) == 1 ? level : 0;
	default:
		return level;
	}
}

void sim_leds_show(struct seq_file *m)
{
	unsigned int channel;

	for (channel = 0; channel < kinds[chip.kind].channels; channel++)
		seq_printf(m, "%u ", output(channel));
	seq_putc(m, '\n');
}
