/* SPDX-License-Identifier: GPL-2.0-only */
/* Emulates the serial protocol of a Matrix Orbital character display. */
#ifndef LCDCTL_ORBITAL_H
#define LCDCTL_ORBITAL_H

#include <stdio.h>

#include "drivers/text/screen.h"

#define ORBITAL_MAX_LEVEL	255
#define ORBITAL_MAX_REPLY	2
/* The value of a setting that no client has given. */
#define ORBITAL_UNSET		(-1)

/**
 * struct orbital - the display
 * @columns: its width
 * @rows: its height
 * @cells: character codes, row by row; below STLCD_SLOTS, one of @glyphs
 * @glyphs: the characters that the client has defined
 * @column: where the next character goes. After a full row it is @columns.
 * @row: the row of the next character
 * @wraps: text continues in the next row
 * @scrolls: after the last row, the screen moves up
 * @lit: the backlight is on, or ORBITAL_UNSET
 * @brightness: up to ORBITAL_MAX_LEVEL, or ORBITAL_UNSET
 * @contrast: up to ORBITAL_MAX_LEVEL, or ORBITAL_UNSET
 * @is_lcdd: the client began as LCDproc's server does
 * @history: the codes of the last four commands, if no text has come since
 * @taken: the bytes of a command so far, including its prefix; 0 between commands
 * @command: the first of those bytes
 */
struct orbital {
	int columns, rows;
	u8 *cells;
	u8 glyphs[STLCD_SLOTS][STLCD_GLYPH_ROWS];
	int column, row;
	bool wraps, scrolls;
	int lit, brightness, contrast;
	bool is_lcdd;
	u32 history;
	int taken;
	u8 command[3 + STLCD_GLYPH_ROWS];
};

struct orbital orbital_new(int columns, int rows);
/* Takes one byte from the client. Returns the length of the @reply, which is usually 0. */
size_t orbital_take(struct orbital *display, u8 byte, u8 reply[ORBITAL_MAX_REPLY]);
/*
 * Writes the bytes that bring a new display into the state of this one. Unlike a copy of the
 * structure, they also suit a display of another size, and another version of lcdctl.
 */
void orbital_describe(const struct orbital *display, FILE *out);

#endif /* LCDCTL_ORBITAL_H */
