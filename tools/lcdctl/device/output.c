// SPDX-License-Identifier: GPL-2.0-only
#include <endian.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "device/panel.h"
#include "drivers/graphic/uapi.h"
#include "drivers/text/utf8.h"

/* Replaces the bits in @mask of the little-endian word at @at, which need not be aligned. */
static void store_bits(u8 *at, u32 mask, u32 value)
{
	u32 word;

	memcpy(&word, at, sizeof(word));
	word = htole32((le32toh(word) & ~mask) | value);
	memcpy(at, &word, sizeof(word));
}

static u32 to_field(u8 level, struct fb_bitfield field)
{
	return level >> (8 - field.length) << field.offset;
}

static u8 from_field(u32 value, struct fb_bitfield field)
{
	u32 max = BIT(field.length) - 1;

	return ((value >> field.offset & max) * 255 + max / 2) / max;
}

static void pack_row(u8 *row, const struct fb_var_screeninfo *var, int left,
		     const struct pixel *pixels, int count)
{
	u32 mask = ~0U >> (32 - var->bits_per_pixel);

	for (int x = 0; x < count; x++) {
		struct pixel p = pixels[x];
		size_t bit = (left + x) * var->bits_per_pixel;
		u32 value = to_field(p.red, var->red) | to_field(p.green, var->green) |
			    to_field(p.blue, var->blue);

		store_bits(row + bit / 8, mask << bit % 8, value << bit % 8);
	}
}

void show_picture(const struct panel *panel, const struct picture *picture, int left, int top)
{
	u8 *rows __autofree = NULL;
	int fd = open_node(panel, O_RDWR);
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;
	size_t size, offset;
	u32 screen = 0;

	if (ioctl(fd, FBIOGET_VSCREENINFO, &var) || ioctl(fd, FBIOGET_FSCREENINFO, &fix))
		err(EXIT_FAILURE, "%s", panel->node);

	size = fix.line_length * picture->height;
	offset = fix.line_length * (var.yoffset + top);
	/* A pixel is handled as four bytes, whatever its depth. */
	rows = allocate(size + sizeof(u32), 1);
	/* The lock makes other runs of lcdctl wait until these rows have been written back. */
	if (flock(fd, LOCK_EX) || pread(fd, rows, size, offset) != size)
		err(EXIT_FAILURE, "%s", panel->node);

	for (int y = 0; y < picture->height; y++)
		pack_row(rows + y * fix.line_length, &var, left, pixel_at(picture, 0, y),
			 picture->width);

	/* Unlike fsync(), this ioctl reports a bus error. */
	if (pwrite(fd, rows, size, offset) != size || flock(fd, LOCK_UN) ||
	    ioctl(fd, FBIO_WAITFORVSYNC, &screen))
		write_failed(panel->node);
	close(fd);
}

static void show_characters(const struct panel *panel, const struct field *field, int rows)
{
	char *bytes __autofree = allocate(rows, panel->width * STLCD_UTF8_MAX + 1);
	int fd = open_node(panel, O_WRONLY | (field->is_partial ? 0 : O_TRUNC));
	const u32 *cell = field->cells;
	size_t len = 0, used = 0;
	ssize_t ret;

	for (int row = 0; row < rows; row++) {
		bool blank = true;

		/* In a write at a position, a NUL skips a cell. So one write can hold all rows. */
		if (row && field->is_partial)
			len += panel->width - field->width;
		for (int column = 0; column < field->width; column++, cell++) {
			len += stlcd_utf8_encode(*cell ?: ' ', bytes + len);
			blank &= !*cell || *cell == ' ';
		}
		if (!field->is_partial)
			bytes[len++] = '\n';
		/* Leave out blank rows at the end, so that an appended line follows the text. */
		if (!blank)
			used = len;
	}

	if (field->is_partial)
		ret = pwrite(fd, bytes, len, field->y * panel->width + field->x);
	else
		ret = write(fd, used ? bytes : "\f", used ?: 1);
	if (ret < 0 || fsync(fd))
		write_failed(panel->node);
	close(fd);
}

void show_field(const struct panel *panel, const struct field *field, int height)
{
	struct picture top = field->picture;

	top.height = field->is_partial ? MIN(height, field->height) : field->height;
	if (field->cells)
		show_characters(panel, field, top.height);
	else
		show_picture(panel, &top, field->x, field->y);
}

struct picture read_screen(const struct panel *panel)
{
	u16 *dots __autofree = allocate(panel->width * panel->height, sizeof(*dots));
	static const struct fb_bitfield red = { 11, 5 }, green = { 5, 6 }, blue = { 0, 5 };
	struct picture picture = picture_new(panel->width, panel->height, BLACK);
	int fd = open_node(panel, O_RDONLY), i;

	if (ioctl(fd, STLCD_FBIO_GET_GLASS, dots))
		err(EXIT_FAILURE, "%s%s", panel->node,
		    errno == ENOTTY ? ": its driver is older than lcdctl, so reboot" : "");

	for (i = 0; i < picture.width * picture.height; i++)
		picture.pixels[i] = (struct pixel){
			from_field(dots[i], red), from_field(dots[i], green),
			from_field(dots[i], blue), 255,
		};
	close(fd);
	return picture;
}
