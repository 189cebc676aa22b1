// SPDX-License-Identifier: GPL-2.0-only
/* Kernel code is built with 16-bit wide characters, so an L"" string is a list of them. */
#include <linux/kernel.h>

#include "charset.h"

#define FIRST_KATAKANA_CODE	0xa1
#define LAST_KATAKANA_CODE	0xde
#define FIRST_KATAKANA		0xff61

const char *const stlcd_rom_names[STLCD_ROMS] = { "0a", "0b", "a02", "cyrillic" };

/* Rows of up to 16 codes. A space, or the row's end, is a code with no agreed meaning. */
static const u16 *const rom_rows[STLCD_ROMS][16] = {
	[STLCD_ROM_0A] = {
		[0x5] = L"PQRSTUVWXYZ[¥]^_",
		[0x7] = L"pqrstuvwxyz{|}→←",
		/* The last katakana is a small ring, and the usual degree sign. */
		[0xd] = L"               °",
		[0xe] = L"αäβεμσρ √  ˣ¢£ñö",
		[0xf] = L"  θ∞ΩüΣπ  千万円÷ █",
	},
	[STLCD_ROM_0B] = {
		[0x1] = L"±             ²³",
		[0x6] = L"‘abcdefghijklmno",
		[0x8] = L"ÇüéâäàåçêëèïîìÄÅ",
		[0x9] = L"ÉæÆôöòûùÿÖÜñÑªº¿",
		[0xa] = L"áíóú¢£¥  ¡ÃãÕõØø",
		[0xb] = L" ¨°`´½¼×÷≤≥«» √",
		[0xc] = L"  ∞  ↑↓→←     ®©",
		[0xd] = L"  §¶      Σ   Ωα",
		[0xe] = L"βγδε ηθ   μ  πρσ",
		[0xf] = L"   ψω",
	},
	[STLCD_ROM_A02] = {
		[0x1] = L"▶◀“”⏫⏬●↲↑↓→←≤≥▲▼",
		[0x7] = L"pqrstuvwxyz{|}~⌂",
		[0x8] = L"БДЖЗИЙЛПУЦЧШЩЪЫЭ",
		[0x9] = L"α♪ΓπΣσ♬τ θΩδ∞♥ε∩",
		[0xa] = L" ¡¢£¤¥¦§ƒ©ª«ЮЯ®",
		[0xb] = L"°±²³ µ¶·ω¹º»¼½¾¿",
		[0xc] = L"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ",
		[0xd] = L"ÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞß",
		[0xe] = L"àáâãäåæçèéêëìíîï",
		[0xf] = L"ðñòóôõö÷øùúûüýþÿ",
	},
	[STLCD_ROM_CYRILLIC] = {
		/* No source confirms the ASCII punctuation on which the other ROMs differ. */
		[0x5] = L"PQRSTUVWXYZ[ ]^_",
		[0x7] = L"pqrstuvwxyz",
		[0xa] = L"БГЁЖЗИЙЛПУФЧШЪЫЭ",
		[0xb] = L"ЮЯбвгёжзийклмнпт",
		[0xc] = L"чшъыьэюя",
		[0xe] = L"ДЦЩдфцщ",
	},
};

/* Each character of the first string may be shown as the one below it. */
static const u16 *const lookalikes[][2] = {
	{ L"АВЕКМНОРСТХЬаеорсухГ",
	  L"ABEKMHOPCTXbaeopcyxΓ" },
	{ L"‘’‚‛′“”„‟″‹›‐‑‒–—―−⁄",
	  L"'''''\"\"\"\"\"<>-------/" },
	/* The two micro signs, the ohm sign, and the katakana ring. */
	{ L"\x00b5\x03bc\x2126\xff9fß",
	  L"\x03bc\x00b5\x03a9°β" },
};

int stlcd_index_of(const u16 *list, u32 ch)
{
	int i;

	for (i = 0; list[i]; i++)
		if (list[i] == ch)
			return i;
	return -1;
}

u32 stlcd_rom_char(enum stlcd_rom rom, u8 code)
{
	const u16 *row = rom_rows[rom][code >> 4];
	unsigned int i;

	if (rom == STLCD_ROM_0A && code >= FIRST_KATAKANA_CODE && code <= LAST_KATAKANA_CODE)
		return FIRST_KATAKANA + code - FIRST_KATAKANA_CODE;
	if (!row)
		return code >= ' ' && code <= '~' ? code : 0;

	for (i = 0; i <= code % 16; i++)
		if (!row[i])
			return 0;
	return row[code % 16] == ' ' ? 0 : row[code % 16];
}

int stlcd_rom_code(enum stlcd_rom rom, u32 ch)
{
	u32 katakana = ch - FIRST_KATAKANA + FIRST_KATAKANA_CODE;
	int row, column;

	if (!ch)
		return -1;
	if (ch <= 0xff && stlcd_rom_char(rom, ch) == ch)
		return ch;
	if (katakana <= 0xff && stlcd_rom_char(rom, katakana) == ch)
		return katakana;

	for (row = 0; row < 16; row++) {
		column = rom_rows[rom][row] ? stlcd_index_of(rom_rows[rom][row], ch) : -1;
		if (column >= 0)
			return 16 * row + column;
	}
	return -1;
}

u32 stlcd_lookalike(u32 ch)
{
	unsigned int i;

	/* No-break, typographic and ideographic spaces. */
	if (ch == 0xa0 || (ch >= 0x2000 && ch <= 0x200a) || ch == 0x202f || ch == 0x3000)
		return ' ';

	for (i = 0; i < ARRAY_SIZE(lookalikes); i++) {
		int at = stlcd_index_of(lookalikes[i][0], ch);

		if (at >= 0)
			return lookalikes[i][1][at];
	}
	return 0;
}

bool stlcd_zero_width(u32 ch)
{
	return (ch >= 0x0300 && ch <= 0x036f) ||	/* combining marks */
	       (ch >= 0x200b && ch <= 0x200f) ||	/* joiners and direction marks */
	       (ch >= 0x202a && ch <= 0x202e) ||
	       (ch >= 0x2060 && ch <= 0x2069) ||
	       (ch >= 0xfe00 && ch <= 0xfe0f) ||	/* variation selectors */
	       ch == 0x00ad || ch == 0xfeff;		/* soft hyphen, byte-order mark */
}
