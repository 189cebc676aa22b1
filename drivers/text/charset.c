// SPDX-License-Identifier: GPL-2.0-only
#include <linux/kernel.h>

#include "charset.h"

#define FIRST_HIRAGANA		0x3041
#define LAST_HIRAGANA		0x3096
#define HIRAGANA_TO_KATAKANA	0x60
#define KATAKANA_U		0x30a6
#define KATAKANA_VU		0x30f4
#define FIRST_NARROW_KANA	0xff61
#define KANA_PER_ROW		16
#define WIDE_TO_ASCII		(0xff01 - '!')
#define COMBINING_VOICING	0x3099
#define VOICING			0x309b
#define HALF_VOICING		0x309c

/* Groups of characters with one shape. The first of each is the one that the font has. */
static const u16 *const twins[] = {
	L"AАΑ BВΒ CС EЕΕ HНΗ IІΙӀ JЈ KКΚ MМΜ NΝ",
	L"OОΟ PРΡ SЅ TТΤ XХΧ YΥҮ ZΖ",
	L"aа cс eе hһ iі jј lӏ oоο pр sѕ xх yу",
	L"ËЁ ëё ÏЇΪ ïї ÐĐ ƏӘ əә ħћ ГΓ ПΠ ФΦ кκĸ óό ÓΌ",
	/* The micro sign and mu, and omega and the ohm sign. */
	L"\x00b5\x03bc \x03a9\x2126",
	L"'‘’‚‛′ʼʻ׳ \"“”„‟″״ <‹〈 >›〉 /⁄",
	L"-‐‑‒–—―− ~〜 ¥￥ °ﾟ゜ ﾞ゛ ｢『 ｣』 [【 ]】",
	L"▶►▸⏵ ◀◄◂⏴ ■⏹◼ ●⏺⬤ ♫♬ ♥❤ ✓✔ ✗✘✕",
	L"☀☼ ☂☔ ☃⛄ ❄❅❆ ⚡⛈ ☾☽ ★☆⭐ ↲↵⏎",
	L"ｲヰ ｴヱ ﾜヮ ｶヵ ｹヶ",
};

/* The full-width katakana, in the order of their half-width forms. */
static const u16 *const wide_kana[] = {
	L"。「」、・ヲァィゥェォャュョッー",
	L"アイウエオカキクケコサシスセソタ",
	L"チツテトナニヌネノハヒフヘホマミ",
	L"ムメモヤユヨラリルレロワン",
};

/* In Unicode, a voiced kana is one after its plain form, and a half-voiced one is two after. */
static const u16 *const voiced_kana =
	L"ガギグゲゴザジズゼゾダヂヅデドバビブベボ";
static const u16 *const half_voiced_kana = L"パピプペポ";

int stlcd_index_of(const u16 *list, u32 ch)
{
	int i;

	for (i = 0; list[i]; i++)
		if (list[i] == ch)
			return i;
	return -1;
}

static bool stlcd_is_hiragana(u32 ch)
{
	return ch >= FIRST_HIRAGANA && ch <= LAST_HIRAGANA;
}

static u32 stlcd_narrow(u32 ch)
{
	unsigned int row;

	if (stlcd_is_hiragana(ch))
		ch += HIRAGANA_TO_KATAKANA;
	if (ch >= '!' + WIDE_TO_ASCII && ch <= '~' + WIDE_TO_ASCII)
		return ch - WIDE_TO_ASCII;

	for (row = 0; row < ARRAY_SIZE(wide_kana); row++) {
		int at = stlcd_index_of(wide_kana[row], ch);

		if (at >= 0)
			return FIRST_NARROW_KANA + row * KANA_PER_ROW + at;
	}
	return ch;
}

/* The start of the group of same-shaped characters that has @ch, or NULL. */
static const u16 *stlcd_group_of(u32 ch)
{
	unsigned int row;

	for (row = 0; ch != ' ' && row < ARRAY_SIZE(twins); row++) {
		int at = stlcd_index_of(twins[row], ch);

		while (at > 0 && twins[row][at - 1] != ' ')
			at--;
		if (at >= 0)
			return twins[row] + at;
	}
	return NULL;
}

u32 stlcd_shape_of(u32 ch)
{
	const u16 *group;

	if (ch < 0x80)
		return ch;
	/* No-break, typographic and ideographic spaces. */
	if (ch == 0xa0 || (ch >= 0x2000 && ch <= 0x200a) || ch == 0x202f || ch == 0x3000)
		return ' ';
	if (ch > 0x3000)
		ch = stlcd_narrow(ch);

	group = stlcd_group_of(ch);
	return group ? *group : ch;
}

const u16 *stlcd_twins_of(u32 shape)
{
	const u16 *group = stlcd_group_of(shape);

	return group ? group + 1 : L"";
}

u32 stlcd_other_case(u32 ch)
{
	/* Each is the first capital of a run, the last, and the first one's small letter. */
	static const u16 *const runs[] = {
		L"AZa", L"ÀÖà", L"ØÞø", L"ΆΆά", L"ΈΊέ", L"ΎΏύ", L"ΑΡα", L"ΣΫσ",
		L"ЀЏѐ", L"АЯа", L"ƏƏə",
	};
	/* Each is the first and last of a run where every capital has its small letter next. */
	static const u16 *const pairs[] = {
		L"Āį", L"Ĳķ", L"Ĺň", L"Ŋŷ", L"Źž", L"Ơơ", L"Ưư", L"Șț",
		L"Ґһ", L"Өө", L"Ḁẕ", L"Ạỹ",
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(runs); i++) {
		u32 first = runs[i][0], last = runs[i][1], distance = runs[i][2] - first;

		if (ch >= first && ch <= last)
			return ch + distance;
		if (ch >= first + distance && ch <= last + distance)
			return ch - distance;
	}
	for (i = 0; i < ARRAY_SIZE(pairs); i++) {
		u32 first = pairs[i][0], last = pairs[i][1];

		if (ch >= first && ch <= last)
			return first + ((ch - first) ^ 1);
	}
	return 0;
}

bool stlcd_zero_width(u32 ch)
{
	/* Most text is ASCII, and each character is tested several times. */
	if (ch < 0x80)
		return false;

	return (ch >= 0x0300 && ch <= 0x036f) ||	/* combining marks */
	       (ch >= 0x0591 && ch <= 0x05c7 && ch != 0x05be) ||	/* Hebrew points */
	       (ch >= 0x200b && ch <= 0x200f) ||	/* joiners and direction marks */
	       (ch >= 0x202a && ch <= 0x202e) ||
	       (ch >= 0x2060 && ch <= 0x2069) ||
	       (ch >= 0xfe00 && ch <= 0xfe0f) ||	/* variation selectors */
	       ch == 0x00ad || ch == 0xfeff;		/* soft hyphen, byte-order mark */
}

u32 stlcd_split_kana(u32 *ch)
{
	u32 to_katakana = stlcd_is_hiragana(*ch) ? HIRAGANA_TO_KATAKANA : 0;

	if (*ch < FIRST_HIRAGANA || *ch > KATAKANA_VU)
		return 0;

	if (*ch == COMBINING_VOICING || *ch == COMBINING_VOICING + 1) {
		*ch += VOICING - COMBINING_VOICING;
	} else if (*ch + to_katakana == KATAKANA_VU) {
		*ch = KATAKANA_U - to_katakana;
		return VOICING;
	} else if (stlcd_index_of(voiced_kana, *ch + to_katakana) >= 0) {
		*ch -= 1;
		return VOICING;
	} else if (stlcd_index_of(half_voiced_kana, *ch + to_katakana) >= 0) {
		*ch -= 2;
		return HALF_VOICING;
	}
	return 0;
}
