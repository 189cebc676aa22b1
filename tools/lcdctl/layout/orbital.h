/* SPDX-License-Identifier: GPL-2.0-only */
/* A Matrix Orbital character display, as its serial protocol sees it. */
#ifndef LCDCTL_ORBITAL_H
#define LCDCTL_ORBITAL_H

#include "drivers/text/screen.h"

#define ORBITAL_MAX_LEVEL	255
#define ORBITAL_MAX_REPLY	2
/* For a setting that no client has given. */
#define ORBITAL_UNSET		(-1)

/**
 * struct orbital - the display
 * @columns: its width
 * @rows: its height
 * @cells: codes of ROM 0A, row by row; below STLCD_SLOTS, one of @glyphs
 * @glyphs: the client's own
 * @column: where the next character goes. After a full row it is @columns.
 * @row: likewise
 * @wraps: text goes on in the next row
 * @scrolls: and after the last row the screen moves up
 * @lit: the backlight is on, or ORBITAL_UNSET
 * @brightness: up to ORBITAL_MAX_LEVEL, or ORBITAL_UNSET
 * @contrast: likewise
 * @taken: bytes of a command so far, with the one that begins it; 0 between commands
 * @command: the first of them
 */
struct orbital {
	int columns, rows;
	u8 *cells;
	u8 glyphs[STLCD_SLOTS][STLCD_GLYPH_ROWS];
	int column, row;
	bool wraps, scrolls;
	int lit, brightness, contrast;
	int taken;
	u8 command[3 + STLCD_GLYPH_ROWS];
};

struct orbital orbital_new(int columns, int rows);
/* Return: the length of the @reply, which is mostly 0. */
size_t orbital_take(struct orbital *display, u8 byte, u8 reply[ORBITAL_MAX_REPLY]);

#endif /* LCDCTL_ORBITAL_H */
