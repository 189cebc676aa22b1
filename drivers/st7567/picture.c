// SPDX-License-Identifier: GPL-2.0-only
#include <asm/byteorder.h>
#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "picture.h"

#define DITHER_SIZE	4
#define GROUP_PIXELS	16U
#define FOUR_LOW_BITS	0x0001000100010001ULL
/*
 * Multiplying by this gathers those four bits at bits 48 to 51. It does the same for the four
 * that are 4, 8 and 12 bits higher, which end up that much higher.
 */
#define GATHER_FOUR	0x0001000200040008ULL

/* A Bayer matrix. No threshold is 0 or above 255, so black and white are never dithered. */
static const u8 dithered[DITHER_SIZE][DITHER_SIZE] = {
	{   8, 136,  40, 168 },
	{ 200,  72, 232, 104 },
	{  56, 184,  24, 152 },
	{ 248, 120, 216,  88 },
};

static const u8 undithered[DITHER_SIZE] = {
	STLCD_MID_GREY, STLCD_MID_GREY, STLCD_MID_GREY, STLCD_MID_GREY,
};

static u8 widen(unsigned int value, unsigned int bits)
{
	return value << (8 - bits) | value >> (2 * bits - 8);
}

static u8 brightness(const void *row, unsigned int x, unsigned int bpp)
{
	u32 pixel;

	switch (bpp) {
	case 1:
		return ((const u8 *)row)[x / 8] & BIT(x % 8) ? 255 : 0;
	case 8:
		return ((const u8 *)row)[x];
	case 16:
		pixel = ((const u16 *)row)[x];
		return stlcd_luminance(widen(pixel >> 11, 5), widen(pixel >> 5 & 0x3f, 6),
				       widen(pixel & 0x1f, 5));
	default:
		pixel = ((const u32 *)row)[x];
		return stlcd_luminance(pixel >> 16, pixel >> 8, pixel);
	}
}

/* Return: a bit for each of 16 pixels, or a negative number if any is not black or white. */
static int st7567_convert_group(const void *pixels)
{
	u64 a, b, c, d, mixed, lows;
	__le64 fours[4];

	memcpy(fours, pixels, sizeof(fours));
	a = le64_to_cpu(fours[0]);
	b = le64_to_cpu(fours[1]);
	c = le64_to_cpu(fours[2]);
	d = le64_to_cpu(fours[3]);
	mixed = (a ^ a >> 1) | (b ^ b >> 1) | (c ^ c >> 1) | (d ^ d >> 1);
	lows = (a & FOUR_LOW_BITS) | (b & FOUR_LOW_BITS << 4) | (c & FOUR_LOW_BITS << 8) |
	       (d & FOUR_LOW_BITS << 12);

	/* In a black or white pixel, every bit except the top one equals the next higher bit. */
	if (mixed & ~(FOUR_LOW_BITS << 15))
		return -1;
	return lows * GATHER_FOUR >> 48;
}

/*
 * Most pictures for a mono panel are RGB565 with only black and white, and such pixels can be
 * converted 16 at a time. Return: how many pixels were converted, counted from the left.
 */
static unsigned int st7567_convert_fast(unsigned long *dots, const void *pixels, unsigned int width)
{
	unsigned int x;

	for (x = 0; x < width && width >= GROUP_PIXELS; x += GROUP_PIXELS) {
		/* The last group overlaps the previous one, so that it ends where the row ends. */
		unsigned int start = min(x, width - GROUP_PIXELS);
		int bits = st7567_convert_group(pixels + start * sizeof(u16));

		if (bits < 0)
			break;
		dots[BIT_WORD(x)] |= (unsigned long)(bits >> (x - start)) << x % BITS_PER_LONG;
	}
	return x;
}

void st7567_put_pixels(struct st7567_picture *picture, const struct stlcd_geometry *geometry,
		       unsigned int y, const void *pixels, unsigned int bpp, bool dither)
{
	const u8 *thresholds = dither ? dithered[y % DITHER_SIZE] : undithered;
	struct stlcd_point at = stlcd_locate(geometry, 0, y), step = stlcd_row_step(geometry);
	unsigned int width = stlcd_picture_width(geometry), x;
	unsigned long dots[ST7567_ROW_LONGS] = { };

	for (x = bpp == 16 ? st7567_convert_fast(dots, pixels, width) : 0; x < width; x++)
		if (brightness(pixels, x, bpp) >= thresholds[x % DITHER_SIZE])
			__set_bit(x, dots);

	if (step.x == 1 && !at.x)
		bitmap_copy(picture->rows[at.y], dots, ST7567_COLUMNS);
	else if (step.x == 1)
		bitmap_shift_left(picture->rows[at.y], dots, at.x, ST7567_COLUMNS);
	else
		for (x = 0; x < width; x++, at.x += step.x, at.y += step.y)
			__assign_bit(at.x, picture->rows[at.y], test_bit(x, dots));
}

/* Swaps the bits at @mask with those that are @distance higher. */
static u64 st7567_swap_bits(u64 bits, u64 mask, unsigned int distance)
{
	u64 differing = (bits ^ bits >> distance) & mask;

	return bits ^ differing ^ differing << distance;
}

void st7567_get_page(const struct st7567_picture *picture, unsigned int page, unsigned int column,
		     unsigned int len, u8 bytes[ST7567_PAGE_BUFFER_BYTES])
{
	unsigned int top = page * ST7567_PAGE_ROWS, x, row;
	__le64 columns;
	u64 square;

	for (x = round_down(column, BITS_PER_BYTE); x < column + len; x += BITS_PER_BYTE) {
		for (square = 0, row = 0; row < ST7567_PAGE_ROWS; row++)
			square |= (u64)bitmap_get_value8(picture->rows[top + row], x) <<
				  row * BITS_PER_BYTE;

		/* Transpose the 8x8 square by swapping blocks of one, two and four bits. */
		square = st7567_swap_bits(square, 0x00aa00aa00aa00aaULL, 7);
		square = st7567_swap_bits(square, 0x0000cccc0000ccccULL, 14);
		square = st7567_swap_bits(square, 0x00000000f0f0f0f0ULL, 28);
		columns = cpu_to_le64(square);
		memcpy(bytes + x, &columns, sizeof(columns));
	}
}
