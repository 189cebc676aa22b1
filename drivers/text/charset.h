/* SPDX-License-Identifier: GPL-2.0-only */
/* Unicode, and what the character ROMs have of it. */
#ifndef STLCD_CHARSET_H
#define STLCD_CHARSET_H

#include <linux/types.h>

enum stlcd_rom {
	STLCD_ROM_0A,
	STLCD_ROM_0B,
	STLCD_ROM_A02,
	STLCD_ROM_CYRILLIC,
	STLCD_ROMS
};

extern const char *const stlcd_rom_names[STLCD_ROMS];

/* The code of @ch, or -1. */
int stlcd_rom_code(enum stlcd_rom rom, u32 ch);
/* The character at @code, or 0. */
u32 stlcd_rom_char(enum stlcd_rom rom, u8 code);

/* Another character that is as good as @ch in 5x8 dots, or 0. */
u32 stlcd_lookalike(u32 ch);
/* Whether @ch takes no cell: a combining mark, a byte-order mark, a joiner. */
bool stlcd_zero_width(u32 ch);
/* Where @ch is in @list, or -1. */
int stlcd_index_of(const u16 *list, u32 ch);

#endif /* STLCD_CHARSET_H */
