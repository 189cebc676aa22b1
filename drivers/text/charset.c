// SPDX-License-Identifier: GPL-2.0-only
#include <linux/kernel.h>

#include "charset.h"

#define FIRST_HIRAGANA		0x3041
#define LAST_HIRAGANA		0x3096
#define HIRAGANA_TO_KATAKANA	0x60
#define FIRST_NARROW_KANA	0xff61
#define WIDE_TO_ASCII		(0xff01 - '!')
#define COMBINING_VOICING	0x3099
#define VOICING			0x309b
#define HALF_VOICING		0x309c

/* Groups of characters with one shape. The first of each is the one that the font has. */
static const u16 *const twins =
	L"AАΑ BВΒ CС EЕΕ HНΗ IІΙӀ JЈ KКΚ MМΜ NΝ "
	L"OОΟ PРΡ SЅ TТΤ XХΧ YΥҮ ZΖ "
	L"aа cс eе hһ iі jј lӏ oоο pр sѕ xх yу "
	L"ËЁ ëё ÏЇΪ ïї ÐĐ ƏӘ əә ħћ ГΓ ПΠ ФΦ кκĸ óό ÓΌ "
	/* The micro sign and mu, and omega and the ohm sign. */
	L"\x00b5\x03bc \x03a9\x2126 "
	L"'‘’‚‛′ʼʻ׳ \"“”„‟″״ <‹〈 >›〉 /⁄ "
	L"-‐‑‒–—―− ~〜 ¥￥ °ﾟ゜ ﾞ゛ ｢『 ｣』 [【 ]】 "
	L"▶►▸⏵ ◀◄◂⏴ ■⏹◼ ●⏺⬤ ♫♬ ♥❤ ✓✔ ✗✘✕ "
	L"☀☼ ☂☔ ☃⛄ ❄❅❆ ⚡⛈ ☾☽ ★☆⭐ ↲↵⏎ "
	L"ｲヰ ｴヱ ﾜヮ ｶヵ ｹヶ";

/* In the order of their narrow forms. */
static const u16 *const wide_kana =
	L"。「」、・ヲァィゥェォャュョッーアイウエ"
	L"オカキクケコサシスセソタチツテトナニヌネ"
	L"ノハヒフヘホマミムメモヤユヨラリルレロワ"
	L"ン";

/* Each follows its plain form, or with the ring is two after it. */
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
	int kana;

	if (stlcd_is_hiragana(ch))
		ch += HIRAGANA_TO_KATAKANA;
	if (ch >= '!' + WIDE_TO_ASCII && ch <= '~' + WIDE_TO_ASCII)
		return ch - WIDE_TO_ASCII;

	kana = stlcd_index_of(wide_kana, ch);
	return kana < 0 ? ch : FIRST_NARROW_KANA + kana;
}

u32 stlcd_shape_of(u32 ch)
{
	int at;

	if (ch < 0x80)
		return ch;
	/* No-break, typographic and ideographic spaces. */
	if (ch == 0xa0 || (ch >= 0x2000 && ch <= 0x200a) || ch == 0x202f || ch == 0x3000)
		return ' ';
	if (ch > 0x3000)
		ch = stlcd_narrow(ch);

	at = stlcd_index_of(twins, ch);
	if (at < 0)
		return ch;
	while (at && twins[at - 1] != ' ')
		at--;
	return twins[at];
}

const u16 *stlcd_twins_of(u32 shape)
{
	int at = shape == ' ' ? -1 : stlcd_index_of(twins, shape);

	return at < 0 ? L"" : twins + at + 1;
}

u32 stlcd_other_case(u32 ch)
{
	/* The capitals from @first on are @distance before their small letters. */
	static const struct {
		u16 first, last, distance;
	} runs[] = {
		{ 'A', 'Z', 0x20 }, { L'À', L'Ö', 0x20 }, { L'Ø', L'Þ', 0x20 },
		{ L'Ά', L'Ά', 0x26 }, { L'Έ', L'Ί', 0x25 }, { L'Ύ', L'Ώ', 0x3f },
		{ L'Α', L'Ρ', 0x20 }, { L'Σ', L'Ϋ', 0x20 },
		{ L'Ѐ', L'Џ', 0x50 }, { L'А', L'Я', 0x20 }, { L'Ə', L'Ə', 0xca },
	/* In these, each capital is followed by its small letter. */
	}, pairs[] = {
		{ L'Ā', L'į' }, { L'Ĳ', L'ķ' }, { L'Ĺ', L'ň' }, { L'Ŋ', L'ŷ' }, { L'Ź', L'ž' },
		{ L'Ơ', L'ơ' }, { L'Ư', L'ư' }, { L'Ș', L'ț' }, { L'Ґ', L'һ' }, { L'Ө', L'ө' },
		{ L'Ḁ', L'ẕ' }, { L'Ạ', L'ỹ' },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(runs); i++) {
		if (ch >= runs[i].first && ch <= runs[i].last)
			return ch + runs[i].distance;
		if (ch - runs[i].distance >= runs[i].first && ch - runs[i].distance <= runs[i].last)
			return ch - runs[i].distance;
	}
	for (i = 0; i < ARRAY_SIZE(pairs); i++)
		if (ch >= pairs[i].first && ch <= pairs[i].last)
			return pairs[i].first + ((ch - pairs[i].first) ^ 1);
	return 0;
}

bool stlcd_zero_width(u32 ch)
{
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

	if (*ch < FIRST_HIRAGANA || *ch > L'ヴ')
		return 0;

	if (*ch == COMBINING_VOICING || *ch == COMBINING_VOICING + 1) {
		*ch += VOICING - COMBINING_VOICING;
	} else if (*ch + to_katakana == L'ヴ') {
		*ch = L'ウ' - to_katakana;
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
