// SPDX-License-Identifier: GPL-2.0-only
#include <linux/kernel.h>

#include "accents.h"
#include "charset.h"

static const struct stlcd_accent grave = { .mark = 0x300, .above = { 0x08, 0x04 } };
static const struct stlcd_accent acute = { .mark = 0x301, .above = { 0x02, 0x04 } };
static const struct stlcd_accent circumflex = { .mark = 0x302, .above = { 0x04, 0x0a } };
static const struct stlcd_accent tilde = { .mark = 0x303, .above = { 0x0d, 0x12 } };
static const struct stlcd_accent macron = { .mark = 0x304, .above = { 0x0e, 0x00 } };
static const struct stlcd_accent breve = { .mark = 0x306, .above = { 0x11, 0x0e } };
static const struct stlcd_accent dot_above = { .mark = 0x307, .above = { 0x04, 0x00 } };
static const struct stlcd_accent diaeresis = { .mark = 0x308, .above = { 0x0a, 0x00 } };
static const struct stlcd_accent hook = { .mark = 0x309, .above = { 0x0c, 0x02 } };
static const struct stlcd_accent ring = { .mark = 0x30a, .above = { 0x0e, 0x0a } };
static const struct stlcd_accent double_acute = { .mark = 0x30b, .above = { 0x09, 0x12 } };
static const struct stlcd_accent caron = { .mark = 0x30c, .above = { 0x0a, 0x04 } };
static const struct stlcd_accent horn = { .mark = 0x31b };
static const struct stlcd_accent dot_below = { .mark = 0x323, .below = 0x04 };
static const struct stlcd_accent comma_below = { .mark = 0x326, .below = 0x08 };
static const struct stlcd_accent cedilla = { .mark = 0x327, .below = 0x0c };
static const struct stlcd_accent ogonek = { .mark = 0x328, .below = 0x03 };
static const struct stlcd_accent no_mark;

/* With the accent, each of the bases becomes the letter in the same place. */
static const struct {
	const struct stlcd_accent *accent;
	const u16 *bases, *letters;
} rows[] = {
	{ &grave,
	  L"AEIOUaeiouЕИеиÂâĂăÊêÔôƠơƯưYy",
	  L"ÀÈÌÒÙàèìòùЀЍѐѝẦầẰằỀềỒồỜờỪừỲỳ" },
	{ &grave, L"Ww", L"Ẁẁ" },
	{ &acute,
	  L"AEIOUYaeiouyCcLlNnRrSsZzΑΕΗΙ",
	  L"ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹźΆΈΉΊ" },
	{ &acute,
	  L"ΟΥΩϊαεηιϋουωГКгкÂâĂăÊêÔôƠơƯư",
	  L"ΌΎΏΐάέήίΰόύώЃЌѓќẤấẮắẾếỐốỚớỨứ" },
	{ &acute, L"Ww", L"Ẃẃ" },
	{ &circumflex,
	  L"AEIOUaeiouCcGgHhJjSsWwYyẠạẸẹ",
	  L"ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷẬậỆệ" },
	{ &circumflex, L"Ọọ", L"Ộộ" },
	{ &tilde,
	  L"ANOanoIiUuÂâĂăEeÊêÔôƠơƯưYy",
	  L"ÃÑÕãñõĨĩŨũẪẫẴẵẼẽỄễỖỗỠỡỮữỸỹ" },
	{ &macron, L"AaEeIiOoUu", L"ĀāĒēĪīŌōŪū" },
	{ &breve,
	  L"AaEeGgIiOoUuУИиуẠạ",
	  L"ĂăĔĕĞğĬĭŎŏŬŭЎЙйўẶặ" },
	{ &dot_above, L"CcEeGgIZz", L"ĊċĖėĠġİŻż" },
	{ &diaeresis,
	  L"AEIOUaeiouyYΙΥιυЕІеіWw",
	  L"ÄËÏÖÜäëïöüÿŸΪΫϊϋЁЇёїẄẅ" },
	{ &hook,
	  L"AaÂâĂăEeÊêIiOoÔôƠơUuƯưYy",
	  L"ẢảẨẩẲẳẺẻỂểỈỉỎỏỔổỞởỦủỬửỶỷ" },
	{ &ring, L"AaUu", L"ÅåŮů" },
	{ &double_acute, L"OoUu", L"ŐőŰű" },
	{ &caron, L"CcDdEeLlNnRrSsTtZz", L"ČčĎďĚěĽľŇňŘřŠšŤťŽž" },
	{ &horn, L"OoUu", L"ƠơƯư" },
	{ &dot_below,
	  L"AaEeIiOoƠơUuƯưYyHhLl",
	  L"ẠạẸẹỊịỌọỢợỤụỰựỴỵḤḥḶḷ" },
	{ &comma_below, L"SsTt", L"ȘșȚț" },
	{ &cedilla, L"CcGgKkLlNnRrSsTt", L"ÇçĢģĶķĻļŅņŖŗŞşŢţ" },
	{ &ogonek, L"AaEeIiUu", L"ĄąĘęĮįŲų" },
	/* The font has these ready-made. They are listed only to give their base letters. */
	{ &no_mark,
	  L"LlOoDdDdAaOoisSHhNnTtLls",
	  L"ŁłØøĐđÐðÆæŒœıßẞĦħŊŋŦŧĿŀſ" },
	{ &no_mark,
	  L"ГгГгГгЖжКкНнНнYүОо",
	  L"ҐґҒғҔҕҖҗҚқҢңҤҥҰұӨө" },
};

u32 stlcd_compose(u32 base, u32 mark)
{
	unsigned int i;

	for (i = 0; mark && i < ARRAY_SIZE(rows); i++) {
		int at = rows[i].accent->mark == mark ? stlcd_index_of(rows[i].bases, base) : -1;

		if (at >= 0)
			return rows[i].letters[at];
	}
	return 0;
}

const struct stlcd_accent *stlcd_decompose(u32 ch, u32 *base)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(rows); i++) {
		int at = stlcd_index_of(rows[i].letters, ch);

		if (at >= 0) {
			*base = rows[i].bases[at];
			return rows[i].accent;
		}
	}
	return NULL;
}
