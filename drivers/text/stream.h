/* SPDX-License-Identifier: GPL-2.0-only */
/* Writes a stream of text to the screen, and reads the screen back as text. */
#ifndef STLCD_STREAM_H
#define STLCD_STREAM_H

#include "decode.h"
#include "screen.h"

#define STLCD_TEXT_MAX_BYTES	(STLCD_MAX_CELLS * STLCD_UTF8_MAX + STLCD_MAX_ROWS)

/**
 * struct stlcd_writer - one stream. It begins zeroed.
 * @return_ends_line: a carriage return ends a line, and does not start it again
 * @decoder: turns its bytes into characters
 */
struct stlcd_writer {
	bool return_ends_line;
	struct stlcd_decoder decoder;
};

/* Sets @return_ends_line from bytes that are about to be written. @more: the write has more. */
void stlcd_stream_sniff(struct stlcd_writer *writer, const u8 *bytes, size_t len, bool more);
void stlcd_stream_write(struct stlcd_writer *writer, struct stlcd_screen *screen, const u8 *bytes,
			size_t len);
/* Shows the bytes that were held back as the possible start of a character. */
void stlcd_stream_finish(struct stlcd_writer *writer, struct stlcd_screen *screen);
/* Gives a line of UTF-8 for each row, without trailing spaces. Return: the length. */
size_t stlcd_stream_read(const struct stlcd_screen *screen, char out[STLCD_TEXT_MAX_BYTES]);

#endif /* STLCD_STREAM_H */
