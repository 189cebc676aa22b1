// SPDX-License-Identifier: GPL-2.0-only
#include "decode.h"

#define ESC			0x1b
#define NEXT_LINE		0x85
#define LINE_SEPARATOR		0x2028
#define PARAGRAPH_SEPARATOR	0x2029
#define HIGH_SURROGATE		0xd800
#define LOW_SURROGATE		0xdc00
#define SURROGATE_BITS		10
#define LITTLE_ENDIAN_MARK	0xff

enum { PLAIN, AFTER_ESC, IN_CSI, IN_STRING };

/* Latin-1 has controls at 0x80 to 0x9f, but text that uses those codes is from Windows. */
static const u16 *const windows_1252 =
	L"€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ";

/* Drops ECMA-48 escape sequences. A line end stops one, so a broken one loses a line at most. */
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

static void stlcd_decode_emit(struct stlcd_decoder *decoder, struct stlcd_chars *chars, u32 ch)
{
	if (ch == LINE_SEPARATOR || ch == PARAGRAPH_SEPARATOR)
		ch = '\n';
	if (!swallowed_by_escape(decoder, ch))
		chars->values[chars->count++] = ch;
}

static u32 from_latin_1(u8 byte)
{
	return byte >= 0x80 && byte < 0xa0 ? windows_1252[byte - 0x80] : byte;
}

static void stlcd_decode_emit_unicode(struct stlcd_decoder *decoder, struct stlcd_chars *chars,
				      u32 ch)
{
	stlcd_decode_emit(decoder, chars, ch == NEXT_LINE ? '\n' : ch);
}

static bool stlcd_is_surrogate(u16 unit, u16 half)
{
	return unit >> SURROGATE_BITS == half >> SURROGATE_BITS;
}

/* Half of a surrogate pair is shown as the replacement character. */
static void stlcd_decode_utf16(struct stlcd_decoder *decoder, u8 byte, struct stlcd_chars *chars)
{
	u16 first = decoder->pending.bytes[0], high = decoder->surrogate;
	u32 ch = decoder->utf16 == LITTLE_ENDIAN_MARK ? byte << 8 | first : first << 8 | byte;

	decoder->pending.bytes[0] = byte;
	decoder->pending.len ^= 1;
	if (decoder->pending.len)
		return;

	decoder->surrogate = stlcd_is_surrogate(ch, HIGH_SURROGATE) ? ch : 0;
	if (!stlcd_is_surrogate(ch, LOW_SURROGATE) && high)
		stlcd_decode_emit(decoder, chars, STLCD_REPLACEMENT);
	else if (high)
		ch = 0x10000 + ((high - HIGH_SURROGATE) << SURROGATE_BITS) + ch - LOW_SURROGATE;
	else if (stlcd_is_surrogate(ch, LOW_SURROGATE))
		ch = STLCD_REPLACEMENT;
	if (!decoder->surrogate)
		stlcd_decode_emit_unicode(decoder, chars, ch);
}

void stlcd_decode_end(struct stlcd_decoder *decoder, struct stlcd_chars *chars)
{
	unsigned int i;

	chars->count = 0;
	for (i = 0; !decoder->utf16 && i < decoder->pending.len; i++)
		stlcd_decode_emit(decoder, chars, from_latin_1(decoder->pending.bytes[i]));
	if (decoder->surrogate)
		stlcd_decode_emit(decoder, chars, STLCD_REPLACEMENT);
	decoder->pending.len = 0;
	decoder->surrogate = 0;
}

void stlcd_decode(struct stlcd_decoder *decoder, u8 byte, bool raw, struct stlcd_chars *chars)
{
	struct stlcd_utf8 *pending = &decoder->pending;
	bool may_be_mark = !decoder->started && byte >= 0xfe;
	u32 ch;

	decoder->started = true;
	chars->count = 0;
	if (decoder->utf16)
		return stlcd_decode_utf16(decoder, byte, chars);

	if (!stlcd_utf8_continues(pending, byte)) {
		/* The mark is FF FE or FE FF. These bytes are held back only at the start. */
		if (pending->len && byte >= 0xfe && pending->bytes[0] == (byte ^ 1)) {
			decoder->utf16 = pending->bytes[0];
			pending->len = 0;
			return;
		}

		stlcd_decode_end(decoder, chars);
		if (raw || !(may_be_mark || stlcd_utf8_length(byte)))
			return stlcd_decode_emit(decoder, chars, raw ? byte : from_latin_1(byte));
	}

	ch = stlcd_utf8_add(pending, byte);
	if (ch)
		stlcd_decode_emit_unicode(decoder, chars, ch);
}
