// SPDX-License-Identifier: GPL-2.0-only
#include <endian.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/param.h>
#include <unistd.h>

#include "device/panel.h"
#include "drivers/graphic/uapi.h"
#include "drivers/text/utf8.h"

struct frame {
	int fd;
	struct fb_var_screeninfo var;
	size_t pitch, size;
	off_t offset;
	u8 *bytes;
};

/* Reads those rows. Other runs of lcdctl wait from here until the frame is closed or unlocked. */
static struct frame open_frame(const struct panel *panel, int top, int height)
{
	struct frame f = { .fd = open_node(panel, O_RDWR) };
	struct fb_fix_screeninfo fix;

	if (ioctl(f.fd, FBIOGET_VSCREENINFO, &f.var) || ioctl(f.fd, FBIOGET_FSCREENINFO, &fix))
		err(EXIT_FAILURE, "%s", panel->node);

	f.pitch = fix.line_length;
	f.size = f.pitch * height;
	f.offset = f.pitch * (f.var.yoffset + top);
	/* A pixel is handled as four bytes, whatever its depth. */
	f.bytes = allocate(f.size + sizeof(u32), 1);
	if (flock(f.fd, LOCK_EX) || pread(f.fd, f.bytes, f.size, f.offset) != f.size)
		err(EXIT_FAILURE, "%s", panel->node);
	return f;
}

static void close_frame(struct frame *f)
{
	close(f->fd);
	free(f->bytes);
}

static u32 load_word(const u8 *bytes)
{
	u32 word;

	memcpy(&word, bytes, sizeof(word));
	return le32toh(word);
}

static void store_word(u8 *bytes, u32 value)
{
	u32 word = htole32(value);

	memcpy(bytes, &word, sizeof(word));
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

void show_picture(const struct panel *panel, const struct picture *picture, int left, int top)
{
	struct frame f = open_frame(panel, top, picture->height);
	u32 screen = 0, mask = ~0U >> (32 - f.var.bits_per_pixel);
	int x, y;

	for (y = 0; y < picture->height; y++) {
		for (x = 0; x < picture->width; x++) {
			struct pixel p = *pixel_at(picture, x, y);
			size_t bit = (left + x) * f.var.bits_per_pixel;
			u8 *at = f.bytes + y * f.pitch + bit / 8;
			u32 value = to_field(p.red, f.var.red) | to_field(p.green, f.var.green) |
				    to_field(p.blue, f.var.blue);

			store_word(at, (load_word(at) & ~(mask << bit % 8)) | value << bit % 8);
		}
	}

	/* Unlike fsync(), this ioctl reports a bus error. */
	if (pwrite(f.fd, f.bytes, f.size, f.offset) != f.size || flock(f.fd, LOCK_UN) ||
	    ioctl(f.fd, FBIO_WAITFORVSYNC, &screen))
		write_failed(panel->node);
	close_frame(&f);
}

/* With a negative @position, the text replaces the whole screen. */
static void show_text(const struct panel *panel, int position, const char *text, size_t len)
{
	int fd = open_node(panel, O_WRONLY | (position < 0 ? O_TRUNC : 0));

	if ((position < 0 ? write(fd, text, len) : pwrite(fd, text, len, position)) < 0 ||
	    fsync(fd))
		write_failed(panel->node);
	close(fd);
}

static void show_characters(const struct panel *panel, const struct field *field, int rows)
{
	char *bytes = allocate(rows, panel->width * STLCD_UTF8_MAX + 1);
	const u32 *cell = field->cells;
	size_t len = 0, used = 0;
	int column, row;

	for (row = 0; row < rows; row++) {
		bool blank = true;

		/* In a write at a position, a NUL skips a cell. So one write can hold all rows. */
		if (row && field->is_partial)
			len += panel->width - field->width;
		for (column = 0; column < field->width; column++, cell++) {
			len += stlcd_utf8_encode(*cell ?: ' ', bytes + len);
			blank &= !*cell || *cell == ' ';
		}
		if (!field->is_partial)
			bytes[len++] = '\n';
		/* Leave out blank rows at the end, so that an appended line follows the text. */
		used = blank ? used : len;
	}

	if (field->is_partial)
		show_text(panel, field->y * panel->width + field->x, bytes, len);
	else
		show_text(panel, -1, used ? bytes : "\f", used ?: 1);
	free(bytes);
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
	static const struct fb_bitfield red = { 11, 5 }, green = { 5, 6 }, blue = { 0, 5 };
	struct picture picture = picture_new(panel->width, panel->height, BLACK);
	u16 *dots = allocate(picture.width * picture.height, sizeof(*dots));
	int fd = open_node(panel, O_RDONLY), i;

	if (ioctl(fd, STLCD_FBIO_GET_GLASS, dots))
		err(EXIT_FAILURE, "%s%s", panel->node,
		    errno == ENOTTY ? ": its driver is older than lcdctl, so reboot" : "");

	for (i = 0; i < picture.width * picture.height; i++)
		picture.pixels[i] = (struct pixel){
			from_field(dots[i], red), from_field(dots[i], green),
			from_field(dots[i], blue), 255,
		};
	free(dots);
	close(fd);
	return picture;
}
