/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Turns a text file's bytes into characters, and drops escapes. The file is UTF-16 if it begins
 * with that byte-order mark. Otherwise it is UTF-8 where that is valid, and Latin-1 elsewhere.
 */
#ifndef STLCD_DECODE_H
#define STLCD_DECODE_H

#include "utf8.h"

#define STLCD_REPLACEMENT	0xfffd

/**
 * struct stlcd_decoder - one stream. It begins zeroed.
 * @started: the first byte has come, so no byte-order mark can begin any more
 * @utf16: the first byte of that mark, if the stream has it; else 0
 * @surrogate: the first half of a pair, or 0
 * @escape: how far into a terminal's escape sequence it is
 * @pending: bytes that may yet prove to be one character
 */
struct stlcd_decoder {
	bool started;
	u8 utf16;
	u16 surrogate;
	u8 escape;
	struct stlcd_utf8 pending;
};

/* One byte can give several characters, if it shows that the bytes before it were not UTF-8. */
struct stlcd_chars {
	unsigned int count;
	u32 values[STLCD_UTF8_MAX];
};

static inline bool stlcd_is_control(u32 ch)
{
	return ch < ' ' || (ch > '~' && ch < 0xa0);
}

/* With @raw, a byte stands for itself. */
void stlcd_decode(struct stlcd_decoder *decoder, u8 byte, bool raw, struct stlcd_chars *chars);
void stlcd_decode_end(struct stlcd_decoder *decoder, struct stlcd_chars *chars);

#endif /* STLCD_DECODE_H */
