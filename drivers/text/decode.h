/* SPDX-License-Identifier: GPL-2.0-only */
/* From a text file's bytes to characters: UTF-8 where valid, else Latin-1, less any escapes. */
#ifndef ST7066U_DECODE_H
#define ST7066U_DECODE_H

#include "utf8.h"

/**
 * struct st7066u_decoder - one stream. It begins zeroed.
 * @started: past where a byte-order mark can be
 * @refused: the stream is UTF-16
 * @escape: how far into a terminal's escape sequence it is
 * @pending: bytes that may yet prove to be one character
 */
struct st7066u_decoder {
	bool started;
	bool refused;
	u8 escape;
	struct st7066u_utf8 pending;
};

/* A byte can end a sequence as invalid, and so release those before it. */
struct st7066u_chars {
	unsigned int count;
	u32 values[ST7066U_UTF8_MAX];
};

static inline bool st7066u_is_control(u32 ch)
{
	return ch < ' ' || (ch > '~' && ch < 0xa0);
}

/* With @raw, a byte stands for itself. Return: 0, or -EILSEQ for UTF-16. */
int st7066u_decode(struct st7066u_decoder *decoder, u8 byte, bool raw, struct st7066u_chars *chars);
int st7066u_decode_end(struct st7066u_decoder *decoder, struct st7066u_chars *chars);

#endif /* ST7066U_DECODE_H */
