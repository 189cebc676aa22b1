/* SPDX-License-Identifier: GPL-2.0-only */
/* A stream of text, as a file holds it, onto the screen; and the screen back as text. */
#ifndef ST7066U_TEXT_H
#define ST7066U_TEXT_H

#include "decode.h"
#include "screen.h"

#define ST7066U_TEXT_MAX_BYTES	(ST7066U_MAX_CELLS * ST7066U_UTF8_MAX + ST7066U_MAX_ROWS)

/**
 * struct st7066u_writer - one stream. It begins zeroed.
 * @replace: clear the screen before the first character, or at the end if there is none
 * @decoder: of its bytes
 */
struct st7066u_writer {
	bool replace;
	struct st7066u_decoder decoder;
};

/* Return: 0, or -EILSEQ for UTF-16, which leaves the screen as it was. */
int st7066u_text_write(struct st7066u_writer *writer, struct st7066u_screen *screen,
		       const u8 *bytes, size_t len);
void st7066u_text_finish(struct st7066u_writer *writer, struct st7066u_screen *screen);
/* A line of UTF-8 for each row, less the spaces at its end. */
size_t st7066u_text_read(const struct st7066u_screen *screen, char out[ST7066U_TEXT_MAX_BYTES]);

#endif /* ST7066U_TEXT_H */
