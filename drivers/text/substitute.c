// SPDX-License-Identifier: GPL-2.0-only
#include <linux/bitops.h>
#include <linux/kernel.h>

#include "accents.h"
#include "substitute.h"

/* How much of a character each way of showing it loses. */
enum { LOSS_CASE = 2, LOSS_LOOKALIKE = 3, LOSS_MARK = 3, LOSS_SPELLING = 6, LOSS_ALL = 12 };
/* A block element's loss grows by one for this many wrong dots. */
#define DOTS_PER_LOSS	4

/* In these two tables, each shape of a first string may be shown as the one below it. */
static const u16 *const lookalikes[][2] = {
	{ L"ЗЧУЬЭЄЂЋбзчпгьиђєүғ",
	  L"34Yb3Ehh634nrbuhEyf" },
	{ L"αβγειηνρτυχωςµßəƏΘθ",
	  L"aByeinvptuxwcuBeE00" },
	{ L"ΰΐ",
	  L"υι" },
};

static const u16 *const spellings[][2] = {
	{ L"БГДЖИЛПФЦШЩЪЫЮЯЉЊЏҺ",
	  L"BGDJILPFCWW'YUALNDH" },
	{ L"вджклмнтфцшщъыэюяљњџ",
	  L"vdjklmntfcww'yeualnd" },
	{ L"ΔΛΞΣΨΩδζλξπσφψÞþĲĳȷ",
	  L"DLXSPOdzlxpsfpTtYyj" },
	{ L"\x05d0\x05d1\x05d2\x05d3\x05d4\x05d5\x05d6\x05d7\x05d8",
	  L"abgdhvzxt" },
	{ L"\x05d9\x05da\x05db\x05dc\x05dd\x05de\x05df\x05e0\x05e1",
	  L"ykklmmnns" },
	{ L"\x05e2\x05e3\x05e4\x05e5\x05e6\x05e7\x05e8\x05e9\x05ea\x05be",
	  L"epfccqrSt-" },
	{ L"｡｢｣､･ｦｧｨｩｪｫｬｭｮｯｰﾞ",
	  L".[],.oaiueoyyyt-\"" },
	{ L"ｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉ",
	  L"AIUEOKKKKKSSSSSTTTTTNNNNN" },
	{ L"ﾊﾋﾌﾍﾎﾏﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝ",
	  L"HHFHHMMMMMYYYRRRRRWn" },
	{ L"\\~|{}`¡¢£¤¥¦§¨©ª«¬®¯°±²³´",
	  L"/-!()'!cL*Y!S\"ca<-R-o+23'" },
	{ L"¶·¸¹º»¼½¾¿×÷ƒ†•…€₴₪₸₺₽",
	  L"P.,1o>///?x/f+*.EHSTLP" },
	{ L"℃℉№™←↑→↓↲↻√∞≈≠≡≤≥⌂─│┌┐└┘",
	  L"CFNT<^>v<@V8=#=<>^-!++++" },
	{ L"⎺├┤┬┴┼⚌",
	  L"-+++++=" },
	{ L"⏏⏩⏪⏭⏮⏯⏸■□▲▶▼◀○●",
	  L"^><><>\"#O^>v<o*" },
	{ L"☀☁☂☃★☺☾♥♪♫⚠⚡⛅✓✗❄",
	  L"*=T8*:C*dd!Z*vx*" },
};

static bool stlcd_can_show(const struct stlcd_repertoire *repertoire, u32 shape)
{
	unsigned int i;

	for (i = 0; i < repertoire->count; i++)
		if (repertoire->drawn[i] == shape)
			return true;
	return stlcd_rom_code(repertoire->rom, shape) >= 0;
}

static u32 stlcd_look_up(const u16 *const (*table)[2], unsigned int rows, u32 shape)
{
	while (rows--) {
		int at = stlcd_index_of(table[rows][0], shape);

		if (at >= 0)
			return table[rows][1][at];
	}
	return 0;
}

static unsigned int stlcd_dots_apart(const u8 *rows, u32 ch)
{
	u8 other[STLCD_GLYPH_ROWS];
	unsigned int dots = 0, row;

	stlcd_font_draw(ch, other);
	for (row = 0; row < STLCD_GLYPH_ROWS; row++)
		dots += hweight8(rows[row] ^ other[row]);
	return dots;
}

static struct stlcd_substitute stlcd_nearest_block(const struct stlcd_repertoire *repertoire,
						   u32 block)
{
	/* Not every ROM has a full block. */
	static const u16 *const in_roms = L"█ _#";
	unsigned int fewest = UINT_MAX, dots, i;
	u8 rows[STLCD_GLYPH_ROWS];
	u32 nearest = ' ', ch;

	stlcd_font_draw(block, rows);
	for (i = 0; i < repertoire->count || in_roms[i - repertoire->count]; i++) {
		ch = i < repertoire->count ? repertoire->drawn[i] : in_roms[i - repertoire->count];
		if (i < repertoire->count ? !stlcd_is_block(ch) : !stlcd_can_show(repertoire, ch))
			continue;

		dots = stlcd_dots_apart(rows, ch);
		if (dots < fewest) {
			fewest = dots;
			nearest = ch;
		}
	}
	return (struct stlcd_substitute){ nearest, 1 + fewest / DOTS_PER_LOSS };
}

struct stlcd_substitute stlcd_substitute(const struct stlcd_repertoire *repertoire, u32 ch)
{
	u32 shape = stlcd_shape_of(ch), other;
	struct stlcd_substitute found;

	if (stlcd_can_show(repertoire, shape))
		return (struct stlcd_substitute){ shape, 0 };
	if (stlcd_is_block(shape))
		return stlcd_nearest_block(repertoire, shape);

	other = stlcd_shape_of(stlcd_other_case(shape));
	if (stlcd_can_show(repertoire, other))
		return (struct stlcd_substitute){ other, LOSS_CASE };

	other = stlcd_look_up(lookalikes, ARRAY_SIZE(lookalikes), shape);
	if (stlcd_can_show(repertoire, other))
		return (struct stlcd_substitute){ other, LOSS_LOOKALIKE };

	other = stlcd_base_letter(shape);
	if (other) {
		found = stlcd_substitute(repertoire, other);
		found.loss += LOSS_MARK;
		return found;
	}

	other = stlcd_look_up(spellings, ARRAY_SIZE(spellings), shape);
	if (other)
		return (struct stlcd_substitute){ other, LOSS_SPELLING };
	return (struct stlcd_substitute){ '?', LOSS_ALL };
}
