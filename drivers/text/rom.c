// SPDX-License-Identifier: GPL-2.0-only
#include <linux/kernel.h>

#include "charset.h"
#include "rom.h"

#define FIRST_KATAKANA_CODE	0xa1
#define LAST_KATAKANA_CODE	0xde
#define FIRST_KATAKANA		0xff61

const char *const stlcd_rom_names[STLCD_ROMS] = {
	"0a", "0b", "a02", "cyrillic", "ascii", "katakana",
};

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
	/* For a ROM that has no chart here: only what all the others agree on. */
	[STLCD_ROM_ASCII] = {
		[0x5] = L"PQRSTUVWXYZ[ ]^_",
		[0x7] = L"pqrstuvwxyz{|}",
	},
	/* The ST7032's has the katakana where 0A has them, and other characters after those. */
	[STLCD_ROM_KATAKANA] = {
		[0x5] = L"PQRSTUVWXYZ[ ]^_",
		[0x7] = L"pqrstuvwxyz{|}",
		[0xd] = L"               °",
	},
	[STLCD_ROM_0B] = {
		[0x1] = L"±≡        ≈   ²³",
		[0x6] = L"‘abcdefghijklmno",
		[0x8] = L"ÇüéâäàåçêëèïîìÄÅ",
		[0x9] = L"ÉæÆôöòûùÿÖÜñÑªº¿",
		[0xa] = L"áíóú¢£¥ ƒ¡ÃãÕõØø",
		[0xb] = L" ¨°`´½¼×÷≤≥«»≠√",
		[0xc] = L"  ∞ ↲↑↓→←┌┐└┘ ®©",
		[0xd] = L"™†§¶ΓΔΘΛΞΠΣΥΦΨΩα",
		[0xe] = L"βγδεζηθικλμνξπρσ",
		[0xf] = L"τυχψω▼▶◀",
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

/* Codes that a ROM's users know as a second letter too, though its shape is not quite that. */
static const struct {
	u8 rom, code;
	u16 ch;
} second_meanings[] = {
	{ STLCD_ROM_0A, 0xe2, 0x00df },		/* beta, as ß */
	{ STLCD_ROM_CYRILLIC, 'b', 0x042c },	/* as Ь */
};

u32 stlcd_rom_char(enum stlcd_rom rom, u8 code)
{
	const u16 *row = rom_rows[rom][code >> 4];
	unsigned int i;

	if ((rom == STLCD_ROM_0A || rom == STLCD_ROM_KATAKANA) &&
	    code >= FIRST_KATAKANA_CODE && code <= LAST_KATAKANA_CODE)
		return FIRST_KATAKANA + code - FIRST_KATAKANA_CODE;
	if (!row)
		return code >= ' ' && code <= '~' ? code : 0;

	for (i = 0; i <= code % 16; i++)
		if (!row[i])
			return 0;
	return row[code % 16] == ' ' ? 0 : row[code % 16];
}

static int stlcd_rom_find(enum stlcd_rom rom, u32 ch)
{
	u32 katakana = ch - FIRST_KATAKANA + FIRST_KATAKANA_CODE;
	int row, column;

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

int stlcd_rom_code(enum stlcd_rom rom, u32 ch)
{
	const u16 *twin;
	int code, i;

	/* Most text has only these, and every ROM has them. */
	if ((ch >= ' ' && ch <= 'Z') || (ch >= 'a' && ch <= 'z'))
		return ch;
	if (!ch)
		return -1;

	code = stlcd_rom_find(rom, ch);
	if (code >= 0)
		return code;

	for (i = 0; i < ARRAY_SIZE(second_meanings); i++)
		if (second_meanings[i].rom == rom && second_meanings[i].ch == ch)
			return second_meanings[i].code;

	ch = stlcd_shape_of(ch);
	code = stlcd_rom_find(rom, ch);
	for (twin = stlcd_twins_of(ch); code < 0 && *twin > ' '; twin++)
		code = stlcd_rom_find(rom, *twin);
	return code;
}
