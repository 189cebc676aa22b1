/* SPDX-License-Identifier: GPL-2.0-only */
/* What the character ROMs have of Unicode. */
#ifndef STLCD_ROM_H
#define STLCD_ROM_H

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

#endif /* STLCD_ROM_H */
