// SPDX-License-Identifier: GPL-2.0-only
#include <linux/errno.h>

#include "decode.h"

#define ESC	0x1b

enum { PLAIN, AFTER_ESC, IN_CSI, IN_STRING };

/* Latin-1 has controls at 0x80 to 0x9f, but text that uses those codes is from Windows. */
static const u16 *const windows_1252 =
	L"€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ";

/* The sequences of ECMA-48. A line end stops one, so a broken one costs a line at most. */
static bool swallowed_by_escape(struct stlcd_decoder *decoder, u32 ch)
{
	unsigned int state = decoder->escape;

	if (ch == ESC) {
		decoder->escape = AFTER_ESC;
	} else if (state == PLAIN || ch == '\n' || ch == '\f' || (state != IN_STRING && ch > '~')) {
		decoder->escape = PLAIN;
		return false;
	} else if (state == AFTER_ESC && (ch == '[' || ch == ']')) {
		decoder->escape = ch == '[' ? IN_CSI : IN_STRING;
	} else if (state == IN_STRING ? ch == '\a' : ch >= (state == IN_CSI ? '@' : '0')) {
		decoder->escape = PLAIN;
	}
	return true;
}

static void emit(struct stlcd_decoder *decoder, struct stlcd_chars *chars, u32 ch)
{
	if (!swallowed_by_escape(decoder, ch))
		chars->values[chars->count++] = ch;
}

static u32 from_latin_1(u8 byte)
{
	return byte >= 0x80 && byte < 0xa0 ? windows_1252[byte - 0x80] : byte;
}

int stlcd_decode_end(struct stlcd_decoder *decoder, struct stlcd_chars *chars)
{
	unsigned int i;

	chars->count = 0;
	if (decoder->refused)
		return -EILSEQ;

	for (i = 0; i < decoder->pending.len; i++)
		emit(decoder, chars, from_latin_1(decoder->pending.bytes[i]));
	decoder->pending.len = 0;
	return 0;
}

int stlcd_decode(struct stlcd_decoder *decoder, u8 byte, bool raw, struct stlcd_chars *chars)
{
	struct stlcd_utf8 *pending = &decoder->pending;
	bool may_be_mark = !decoder->started && byte >= 0xfe;
	u32 ch;

	decoder->started = true;
	chars->count = 0;
	if (!stlcd_utf8_continues(pending, byte)) {
		/* FF FE or FE FF. Neither byte is held anywhere but at the start. */
		decoder->refused |= pending->len && byte >= 0xfe && pending->bytes[0] == (byte ^ 1);
		if (stlcd_decode_end(decoder, chars))
			return -EILSEQ;

		if (raw || !(may_be_mark || stlcd_utf8_length(byte))) {
			emit(decoder, chars, raw ? byte : from_latin_1(byte));
			return 0;
		}
	}

	ch = stlcd_utf8_add(pending, byte);
	if (ch)
		emit(decoder, chars, ch);
	return 0;
}
