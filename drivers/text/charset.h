/* SPDX-License-Identifier: GPL-2.0-only */
/* Unicode, and what the character ROMs have of it. */
#ifndef ST7066U_CHARSET_H
#define ST7066U_CHARSET_H

#include <linux/types.h>

enum st7066u_rom {
	ST7066U_ROM_0A,
	ST7066U_ROM_0B,
	ST7066U_ROM_A02,
	ST7066U_ROM_CYRILLIC,
	ST7066U_ROMS
};

extern const char *const st7066u_rom_names[ST7066U_ROMS];

/* The code of @ch, or -1. */
int st7066u_rom_code(enum st7066u_rom rom, u32 ch);
/* The character at @code, or 0. */
u32 st7066u_rom_char(enum st7066u_rom rom, u8 code);

/* Another character that is as good as @ch in 5x8 dots, or 0. */
u32 st7066u_lookalike(u32 ch);
/* Whether @ch takes no cell: a combining mark, a byte-order mark, a joiner. */
bool st7066u_zero_width(u32 ch);
/* Where @ch is in @list, or -1. */
int st7066u_index_of(const u16 *list, u32 ch);

#endif /* ST7066U_CHARSET_H */
