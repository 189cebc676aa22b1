/* SPDX-License-Identifier: GPL-2.0-only */
/* The Unicode characters that each character ROM has. */
#ifndef STLCD_ROM_H
#define STLCD_ROM_H

#include <linux/bits.h>
#include <linux/types.h>

enum stlcd_rom {
	STLCD_ROM_0A,
	STLCD_ROM_0B,
	STLCD_ROM_A02,
	STLCD_ROM_CYRILLIC,
	STLCD_ROM_ASCII,
	STLCD_ROM_KATAKANA,
	STLCD_ROMS
};

extern const char *const stlcd_rom_names[STLCD_ROMS];

/* The code of @ch or of a character with the same shape, or -1. */
int stlcd_rom_code(enum stlcd_rom rom, u32 ch);
/* The character at @code, or 0. */
u32 stlcd_rom_char(enum stlcd_rom rom, u8 code);

/* A cell is a Unicode character or, with this bit, a code for the controller. */
#define STLCD_RAW	BIT(31)
/* A program may add this bit to a cell, to see later whether the cell has been written. */
#define STLCD_MARK	BIT(30)
/* The driver does the same with this bit, for its layers. */
#define STLCD_SEEN	BIT(29)

/* A cell as Unicode, or 0 if it has no meaning there. */
static inline u32 stlcd_cell_char(enum stlcd_rom rom, u32 cell)
{
	cell &= ~(STLCD_MARK | STLCD_SEEN);
	return cell & STLCD_RAW ? stlcd_rom_char(rom, cell) : cell;
}

#endif /* STLCD_ROM_H */
