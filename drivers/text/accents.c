// SPDX-License-Identifier: GPL-2.0-only
#include <linux/kernel.h>

#include "accents.h"
#include "charset.h"

static const struct stlcd_accent accents[] = {
	{ 0x300, { 0x08, 0x04 }, 0,
	  L"AEIOUaeiouЕИеиÂâĂăÊêÔôƠơƯưYy"
	  L"Ww",
	  L"ÀÈÌÒÙàèìòùЀЍѐѝẦầẰằỀềỒồỜờỪừỲỳ"
	  L"Ẁẁ" },
	{ 0x301, { 0x02, 0x04 }, 0,
	  L"AEIOUYaeiouyCcLlNnRrSsZzΑΕΗΙ"
	  L"ΟΥΩϊαεηιϋουωГКгкÂâĂăÊêÔôƠơƯư"
	  L"Ww",
	  L"ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹźΆΈΉΊ"
	  L"ΌΎΏΐάέήίΰόύώЃЌѓќẤấẮắẾếỐốỚớỨứ"
	  L"Ẃẃ" },
	{ 0x302, { 0x04, 0x0a }, 0,
	  L"AEIOUaeiouCcGgHhJjSsWwYyẠạẸẹ"
	  L"Ọọ",
	  L"ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷẬậỆệ"
	  L"Ộộ" },
	{ 0x303, { 0x0d, 0x12 }, 0,
	  L"ANOanoIiUuÂâĂăEeÊêÔôƠơƯưYy",
	  L"ÃÑÕãñõĨĩŨũẪẫẴẵẼẽỄễỖỗỠỡỮữỸỹ" },
	{ 0x304, { 0x0e, 0x00 }, 0,
	  L"AaEeIiOoUu",
	  L"ĀāĒēĪīŌōŪū" },
	{ 0x306, { 0x11, 0x0e }, 0,
	  L"AaEeGgIiOoUuУИиуẠạ",
	  L"ĂăĔĕĞğĬĭŎŏŬŭЎЙйўẶặ" },
	{ 0x307, { 0x04, 0x00 }, 0,
	  L"CcEeGgIZz",
	  L"ĊċĖėĠġİŻż" },
	{ 0x308, { 0x0a, 0x00 }, 0,
	  L"AEIOUaeiouyYΙΥιυЕІеіWw",
	  L"ÄËÏÖÜäëïöüÿŸΪΫϊϋЁЇёїẄẅ" },
	{ 0x309, { 0x0c, 0x02 }, 0,
	  L"AaÂâĂăEeÊêIiOoÔôƠơUuƯưYy",
	  L"ẢảẨẩẲẳẺẻỂểỈỉỎỏỔổỞởỦủỬửỶỷ" },
	{ 0x30a, { 0x0e, 0x0a }, 0,
	  L"AaUu",
	  L"ÅåŮů" },
	{ 0x30b, { 0x09, 0x12 }, 0,
	  L"OoUu",
	  L"ŐőŰű" },
	{ 0x30c, { 0x0a, 0x04 }, 0,
	  L"CcDdEeLlNnRrSsTtZz",
	  L"ČčĎďĚěĽľŇňŘřŠšŤťŽž" },
	{ 0x31b, { }, 0,
	  L"OoUu",
	  L"ƠơƯư" },
	{ 0x323, { }, 0x04,
	  L"AaEeIiOoƠơUuƯưYyHhLl",
	  L"ẠạẸẹỊịỌọỢợỤụỰựỴỵḤḥḶḷ" },
	{ 0x326, { }, 0x08,
	  L"SsTt",
	  L"ȘșȚț" },
	{ 0x327, { }, 0x0c,
	  L"CcGgKkLlNnRrSsTt",
	  L"ÇçĢģĶķĻļŅņŖŗŞşŢţ" },
	{ 0x328, { }, 0x03,
	  L"AaEeIiUu",
	  L"ĄąĘęĮįŲų" },
	/* No mark makes these. They are drawn whole, and listed here for their base letters. */
	{ 0, { }, 0,
	  L"LlOoDdDdAaOoisSHhNnTtLls"
	  L"ГгГгГгЖжКкНнНнYүОо",
	  L"ŁłØøĐđÐðÆæŒœıßẞĦħŊŋŦŧĿŀſ"
	  L"ҐґҒғҔҕҖҗҚқҢңҤҥҰұӨө" },
};

u32 stlcd_compose(u32 base, u32 mark)
{
	const struct stlcd_accent *accent;

	for (accent = accents; accent->mark; accent++) {
		int at = accent->mark == mark ? stlcd_index_of(accent->bases, base) : -1;

		if (at >= 0)
			return accent->letters[at];
	}
	return 0;
}

const struct stlcd_accent *stlcd_decompose(u32 ch, u32 *base)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(accents); i++) {
		int at = stlcd_index_of(accents[i].letters, ch);

		if (at >= 0) {
			*base = accents[i].bases[at];
			return &accents[i];
		}
	}
	return NULL;
}
