// SPDX-License-Identifier: GPL-2.0-only
/* PBM, PGM and PPM, plain (P1 to P3) and raw (P4 to P6). */
#include <ctype.h>

#include "formats/formats.h"

#define MAX_SAMPLE	65535

struct reader {
	FILE *file;
	bool plain, bitmap;
	long max;
	int bits, bits_left;
};

static int next_token_char(FILE *file)
{
	int ch;

	do {
		ch = getc_unlocked(file);
		if (ch == '#')
			while (ch != '\n' && ch != '\r' && ch != EOF)
				ch = getc_unlocked(file);
	} while (isspace(ch));
	return ch;
}

/* Also consumes one space after the number. Returns -1 if there is none. Huge numbers saturate. */
static long read_decimal(FILE *file)
{
	int ch = next_token_char(file);
	long value = isdigit(ch) ? 0 : -1;

	for (; isdigit(ch); ch = getc_unlocked(file))
		if (value < INT_MAX / 10)
			value = 10 * value + ch - '0';
	if (ch == '#')
		ungetc(ch, file);
	return ch == '#' || ch == EOF || isspace(ch) ? value : -1;
}

/* In a bitmap, 1 is black. */
static long read_bit(struct reader *r)
{
	int ch;

	if (r->plain) {
		ch = next_token_char(r->file);
		return ch == '0' || ch == '1' ? ch == '0' : -1;
	}
	if (!r->bits_left) {
		r->bits = getc_unlocked(r->file);
		r->bits_left = 8;
	}
	return r->bits == EOF ? -1 : !(r->bits >> --r->bits_left & 1);
}

static long read_sample(struct reader *r)
{
	int high, low;

	if (r->bitmap)
		return read_bit(r);
	if (r->plain)
		return read_decimal(r->file);

	high = r->max > 255 ? getc_unlocked(r->file) : 0;
	low = getc_unlocked(r->file);
	return low == EOF ? -1 : high << 8 | low;
}

static bool read_pixel(struct reader *r, int channels, struct pixel *pixel)
{
	u8 levels[3];

	for (int i = 0; i < channels; i++) {
		long sample = read_sample(r);

		if (sample < 0 || sample > r->max)
			return false;
		levels[i] = (255 * sample + r->max / 2) / r->max;
	}
	*pixel = (struct pixel){ levels[0], levels[channels / 2], levels[channels - 1], 255 };
	return true;
}

const char *read_pnm(FILE *file, struct picture *picture)
{
	int type = getc(file) == 'P' ? getc(file) - '0' : 0, x, y;
	struct reader r = { .file = file, .plain = type <= 3, .bitmap = type % 3 == 1 };
	const char *problem;
	long width, height;

	if (type < 1 || type > 6)
		return UNKNOWN_FORMAT;

	width = read_decimal(file);
	height = read_decimal(file);
	r.max = r.bitmap ? 1 : read_decimal(file);
	if (width < 0 || height < 0 || r.max < 1 || r.max > MAX_SAMPLE)
		return "broken PNM header";

	problem = picture_allocate(picture, width, height);
	for (y = 0; !problem && y < height; y++) {
		r.bits_left = 0;
		for (x = 0; x < width; x++)
			if (!read_pixel(&r, type % 3 ? 1 : 3, pixel_at(picture, x, y)))
				return feof(file) ? CUT_SHORT : "broken PNM pixel";
	}
	return problem;
}
