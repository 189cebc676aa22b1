/* SPDX-License-Identifier: GPL-2.0-only */
/* A stream of text, as a file holds it, onto the screen; and the screen back as text. */
#ifndef STLCD_STREAM_H
#define STLCD_STREAM_H

#include "decode.h"
#include "screen.h"

#define STLCD_TEXT_MAX_BYTES	(STLCD_MAX_CELLS * STLCD_UTF8_MAX + STLCD_MAX_ROWS)

/**
 * struct stlcd_writer - one stream. It begins zeroed.
 * @replace: clear the screen before the first character, or at the end if there is none
 * @decoder: of its bytes
 */
struct stlcd_writer {
	bool replace;
	struct stlcd_decoder decoder;
};

/* Return: 0, or -EILSEQ for UTF-16, which leaves the screen as it was. */
int stlcd_stream_write(struct stlcd_writer *writer, struct stlcd_screen *screen,
		       const u8 *bytes, size_t len);
void stlcd_stream_finish(struct stlcd_writer *writer, struct stlcd_screen *screen);
/* A line of UTF-8 for each row, less the spaces at its end. */
size_t stlcd_stream_read(const struct stlcd_screen *screen, char out[STLCD_TEXT_MAX_BYTES]);

#endif /* STLCD_STREAM_H */
