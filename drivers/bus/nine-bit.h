/* SPDX-License-Identifier: GPL-2.0-only */
/* The words of 3-wire SPI: A0, then eight bits, highest first. */
#ifndef STLCD_NINE_BIT_H
#define STLCD_NINE_BIT_H

#include <linux/bits.h>
#include <linux/types.h>

#define STLCD_WORD_A0		BIT(8)
/* A host with 8-bit words can only send whole groups. */
#define STLCD_GROUP_WORDS	8
#define STLCD_GROUP_BYTES	9

/* A transfer is @padding copies of the command @nop, then the commands, then the data. */
struct stlcd_words {
	size_t padding;
	u8 nop;
	const u8 *cmd;
	size_t cmd_len;
	const u8 *data;
};

/* The padding goes first, since a no-op after a command would cut off its data. */
static inline size_t stlcd_words_padding(size_t count)
{
	return -count % STLCD_GROUP_WORDS;
}

static inline u16 stlcd_word(const struct stlcd_words *words, size_t index)
{
	if (index < words->padding)
		return words->nop;
	index -= words->padding;
	if (index < words->cmd_len)
		return words->cmd[index];
	return STLCD_WORD_A0 | words->data[index - words->cmd_len];
}

static inline void stlcd_pack_group(const struct stlcd_words *words, size_t first,
				    u8 bytes[STLCD_GROUP_BYTES])
{
	unsigned int i, previous = 0;

	for (i = 0; i < STLCD_GROUP_WORDS; i++) {
		unsigned int word = stlcd_word(words, first + i);

		bytes[i] = previous << (8 - i) | word >> (i + 1);
		previous = word;
	}
	bytes[STLCD_GROUP_WORDS] = previous;
}

#endif /* STLCD_NINE_BIT_H */
