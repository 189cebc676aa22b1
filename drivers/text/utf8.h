/* SPDX-License-Identifier: GPL-2.0-only */
/* UTF-8, a byte at a time. The bytes are kept, since an invalid sequence is shown too. */
#ifndef STLCD_UTF8_H
#define STLCD_UTF8_H

#include <linux/types.h>

#define STLCD_UTF8_MAX	4

struct stlcd_utf8 {
	u8 bytes[STLCD_UTF8_MAX];
	u8 len;
};

/* The length of the sequence that @byte begins, or 0. */
static inline unsigned int stlcd_utf8_length(u8 byte)
{
	return byte < 0xc2 ? 0 : byte < 0xe0 ? 2 : byte < 0xf0 ? 3 : byte < 0xf5 ? 4 : 0;
}

/* Overlong forms, surrogates and values past U+10FFFF can all be detected at the second byte. */
static inline bool stlcd_utf8_continues(const struct stlcd_utf8 *seq, u8 byte)
{
	u8 lead = seq->len == 1 ? seq->bytes[0] : 0;

	return seq->len && seq->len < stlcd_utf8_length(seq->bytes[0]) &&
	       byte >= (lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80) &&
	       byte <= (lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf);
}

/* Add a byte that begins or continues @seq. Return: the character if that ends it, else 0. */
static inline u32 stlcd_utf8_add(struct stlcd_utf8 *seq, u8 byte)
{
	unsigned int i;
	u32 value;

	seq->bytes[seq->len++] = byte;
	if (seq->len != stlcd_utf8_length(seq->bytes[0]))
		return 0;

	value = seq->bytes[0] & (0x7f >> seq->len);
	for (i = 1; i < seq->len; i++)
		value = value << 6 | (seq->bytes[i] & 0x3f);
	seq->len = 0;
	return value;
}

static inline unsigned int stlcd_utf8_encode(u32 ch, char *out)
{
	unsigned int len = ch < 0x80 ? 1 : ch < 0x800 ? 2 : ch < 0x10000 ? 3 : 4, i;

	for (i = len - 1; i; i--, ch >>= 6)
		out[i] = 0x80 | (ch & 0x3f);
	out[0] = len == 1 ? ch : (0xff00 >> len) | ch;
	return len;
}

#endif /* STLCD_UTF8_H */
