/* SPDX-License-Identifier: GPL-2.0-only */
/* From a text file's bytes to characters: UTF-8 where valid, else Latin-1, less any escapes. */
#ifndef STLCD_DECODE_H
#define STLCD_DECODE_H

#include "utf8.h"

/**
 * struct stlcd_decoder - one stream. It begins zeroed.
 * @started: past where a byte-order mark can be
 * @refused: the stream is UTF-16
 * @escape: how far into a terminal's escape sequence it is
 * @pending: bytes that may yet prove to be one character
 */
struct stlcd_decoder {
	bool started;
	bool refused;
	u8 escape;
	struct stlcd_utf8 pending;
};

/* A byte can end a sequence as invalid, and so release those before it. */
struct stlcd_chars {
	unsigned int count;
	u32 values[STLCD_UTF8_MAX];
};

static inline bool stlcd_is_control(u32 ch)
{
	return ch < ' ' || (ch > '~' && ch < 0xa0);
}

/* With @raw, a byte stands for itself. Return: 0, or -EILSEQ for UTF-16. */
int stlcd_decode(struct stlcd_decoder *decoder, u8 byte, bool raw, struct stlcd_chars *chars);
int stlcd_decode_end(struct stlcd_decoder *decoder, struct stlcd_chars *chars);

#endif /* STLCD_DECODE_H */
