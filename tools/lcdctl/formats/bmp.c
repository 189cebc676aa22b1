// SPDX-License-Identifier: GPL-2.0-only
/* Windows and OS/2 bitmaps. They are read without seeking, so that a pipe works. */
#include "formats/formats.h"

#define FILE_HEADER_BYTES	14
#define OS2_HEADER_BYTES	12
#define INFO_HEADER_BYTES	40
#define MAX_HEADER_BYTES	124
#define MAX_COLOURS		256
#define BROKEN_HEADER		"broken BMP header"

enum compression { PLAIN, RLE8, RLE4, MASKS, MASKS_WITH_ALPHA = 6 };
enum rle_escape { END_OF_ROW, END_OF_PICTURE, MOVE };
enum channel { RED, GREEN, BLUE, ALPHA, CHANNELS };

struct bmp {
	FILE *file;
	u32 position;
	int width, height;
	bool top_down;
	u32 header_bytes, bpp, compression, colours, masks[CHANNELS];
	struct pixel palette[MAX_COLOURS];
};

/* Reads a little-endian number. After the end of the file it is junk, so check feof(). */
static u32 take(struct bmp *b, int bytes)
{
	u32 value = 0;

	for (int i = 0; i < bytes; i++)
		value |= (u32)(u8)getc_unlocked(b->file) << 8 * i;
	b->position += bytes;
	return value;
}

static void skip_to(struct bmp *b, u32 position)
{
	while (b->position < position && !feof(b->file) && !ferror(b->file))
		take(b, 1);
}

static void read_masks(struct bmp *b)
{
	static const u32 default_16[CHANNELS] = { 0x7c00, 0x03e0, 0x001f };
	static const u32 default_32[CHANNELS] = { 0xff0000, 0x00ff00, 0x0000ff };
	bool has_alpha = b->compression == MASKS_WITH_ALPHA ||
			 b->header_bytes >= INFO_HEADER_BYTES + sizeof(b->masks);

	if (b->compression < MASKS)
		memcpy(b->masks, b->bpp == 16 ? default_16 : default_32, sizeof(b->masks));
	for (int i = 0; b->compression >= MASKS && i < ALPHA + has_alpha; i++)
		b->masks[i] = take(b, 4);
}

static bool is_known_kind(const struct bmp *b)
{
	switch (b->compression) {
	case PLAIN:
		return b->bpp == 24 || (b->bpp && b->bpp <= 32 && powerof2(b->bpp));
	case RLE8:
	case RLE4:
		return b->bpp == (b->compression == RLE8 ? 8 : 4);
	case MASKS:
	case MASKS_WITH_ALPHA:
		return b->bpp == 16 || b->bpp == 32;
	}
	return false;
}

static const char *read_info(struct bmp *b)
{
	bool is_os2;

	b->header_bytes = take(b, 4);
	is_os2 = b->header_bytes == OS2_HEADER_BYTES;
	if (!is_os2 && (b->header_bytes < INFO_HEADER_BYTES || b->header_bytes > MAX_HEADER_BYTES))
		return BROKEN_HEADER;

	b->width = take(b, is_os2 ? 2 : 4);
	b->height = take(b, is_os2 ? 2 : 4);
	take(b, 2);
	b->bpp = take(b, 2);
	if (!is_os2) {
		b->compression = take(b, 4);
		/* The size in bytes and the resolution. */
		skip_to(b, b->position + 12);
		b->colours = take(b, 4);
		take(b, 4);
	}
	if (b->width < 0 || b->height == INT_MIN)
		return BROKEN_HEADER;
	if (!is_known_kind(b))
		return "a kind of BMP that lcdctl cannot read";

	b->top_down = b->height < 0;
	b->height = abs(b->height);
	read_masks(b);
	skip_to(b, FILE_HEADER_BYTES + b->header_bytes);
	return NULL;
}

static const char *read_headers(struct bmp *b)
{
	u32 pixels_at, entry_bytes, i, colour;
	const char *problem;

	skip_to(b, FILE_HEADER_BYTES - 4);
	pixels_at = take(b, 4);
	problem = read_info(b);
	if (problem)
		return problem;

	/* Some programs leave the palette out of the offset of the pixels. */
	if (pixels_at <= b->position)
		pixels_at = 0;
	entry_bytes = b->header_bytes == OS2_HEADER_BYTES ? 3 : 4;
	b->colours = b->bpp > 8 ? 0 : MIN(b->colours ?: MAX_COLOURS, BIT(b->bpp));
	for (i = 0; i < MAX_COLOURS; i++) {
		bool present = i < b->colours && (!pixels_at || b->position < pixels_at);

		colour = present ? take(b, entry_bytes) : 0;
		b->palette[i] = (struct pixel){ colour >> 16, colour >> 8, colour, 255 };
	}
	if (pixels_at > MIB)
		return BROKEN_HEADER;
	skip_to(b, pixels_at);
	return NULL;
}

static u8 level_of(u32 value, u32 mask)
{
	return mask ? (value & mask) * 255ULL / mask : 0;
}

static struct pixel colour_of(const struct bmp *b, u32 value)
{
	if (b->bpp <= 8)
		return b->palette[value];
	return (struct pixel){
		level_of(value, b->masks[RED]), level_of(value, b->masks[GREEN]),
		level_of(value, b->masks[BLUE]),
		b->masks[ALPHA] ? level_of(value, b->masks[ALPHA]) : 255,
	};
}

/* A run may extend past the edge. That part is dropped. */
static void put_pixel(const struct bmp *b, struct picture *picture, int x, int y, u32 value)
{
	if (x < b->width)
		*pixel_at(picture, x, b->top_down ? y : b->height - 1 - y) = colour_of(b, value);
}

/* Returns pixel number @index of a byte. After the last one, the pixels repeat. */
static u32 from_byte(const struct bmp *b, u8 byte, int index)
{
	return byte >> (8 - b->bpp - index * b->bpp % 8) & (BIT(b->bpp) - 1);
}

/* Reads @count pixels, and skips the padding up to a multiple of @unit bytes. */
static void read_pixels(struct bmp *b, struct picture *picture, int x, int y, int count, int unit)
{
	u32 start = b->position, value = 0;

	for (int i = 0; i < count; i++) {
		if (i * b->bpp % 8 == 0)
			value = take(b, howmany(b->bpp, 8));
		put_pixel(b, picture, x + i, y, b->bpp < 8 ? from_byte(b, value, i) : value);
	}
	/* Some programs leave the last row unpadded. */
	if (y < b->height - 1 || b->compression == RLE8 || b->compression == RLE4)
		skip_to(b, start + roundup(b->position - start, unit));
}

/* Pixels that the runs skip stay transparent. */
static void read_runs(struct bmp *b, struct picture *picture)
{
	int x = 0, y = 0, i;

	while (y < b->height && !feof(b->file) && !ferror(b->file)) {
		u8 count = take(b, 1), value = take(b, 1);

		if (count) {
			for (i = 0; i < count; i++)
				put_pixel(b, picture, x++, y, from_byte(b, value, i));
		} else if (value == END_OF_ROW) {
			x = 0;
			y++;
		} else if (value == END_OF_PICTURE) {
			return;
		} else if (value == MOVE) {
			x += take(b, 1);
			y += take(b, 1);
		} else {
			read_pixels(b, picture, x, y, value, 2);
			x += value;
		}
		x = MIN(x, b->width);
	}
}

const char *read_bmp(FILE *file, struct picture *picture)
{
	struct bmp b = { .file = file };
	const char *problem = read_headers(&b);

	if (feof(file))
		return CUT_SHORT;
	if (!problem)
		problem = picture_allocate(picture, b.width, b.height);
	if (problem)
		return problem;

	if (b.compression == RLE8 || b.compression == RLE4)
		read_runs(&b, picture);
	else
		for (int y = 0; y < b.height && !feof(file); y++)
			read_pixels(&b, picture, 0, y, b.width, 4);
	return feof(file) ? CUT_SHORT : NULL;
}
