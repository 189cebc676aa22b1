// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <linux/fb.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "framebuffer.h"

struct frame {
	int fd;
	struct fb_var_screeninfo var;
	size_t pitch, size;
	off_t offset;
	u8 *bytes;
};

static struct frame open_frame(const struct panel *panel, int flags)
{
	struct frame f = { .fd = open_node(panel, flags) };
	struct fb_fix_screeninfo fix;

	if (ioctl(f.fd, FBIOGET_VSCREENINFO, &f.var) || ioctl(f.fd, FBIOGET_FSCREENINFO, &fix))
		err(EXIT_FAILURE, "%s", panel->node);

	f.pitch = fix.line_length;
	f.size = f.pitch * panel->height;
	f.offset = f.pitch * f.var.yoffset;
	/* A pixel is handled as four bytes, whatever its depth. */
	f.bytes = allocate(f.size + sizeof(u32), 1);
	return f;
}

static void close_frame(struct frame *f)
{
	close(f->fd);
	free(f->bytes);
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

void framebuffer_write(const struct panel *panel, const struct picture *picture)
{
	struct frame f = open_frame(panel, O_RDWR);
	u32 screen = 0;
	int x, y, i;

	for (y = 0; y < picture->height; y++) {
		for (x = 0; x < picture->width; x++) {
			struct pixel p = *pixel_at(picture, x, y);
			size_t bit = x * f.var.bits_per_pixel;
			u32 value = to_field(p.red, f.var.red) | to_field(p.green, f.var.green) |
				    to_field(p.blue, f.var.blue);

			for (i = 0; i < sizeof(value); i++)
				f.bytes[y * f.pitch + bit / 8 + i] |= value << bit % 8 >> 8 * i;
		}
	}

	/* Unlike fsync, this ioctl says if the bus has failed. */
	if (pwrite(f.fd, f.bytes, f.size, f.offset) != f.size ||
	    ioctl(f.fd, FBIO_WAITFORVSYNC, &screen))
		err(EXIT_FAILURE, "%s", panel->node);
	close_frame(&f);
}

struct picture framebuffer_read(const struct panel *panel)
{
	struct picture picture = picture_new(panel->width, panel->height, BLACK);
	struct frame f = open_frame(panel, O_RDONLY);
	int x, y, i;

	if (pread(f.fd, f.bytes, f.size, f.offset) != f.size)
		err(EXIT_FAILURE, "%s", panel->node);

	for (y = 0; y < picture.height; y++) {
		for (x = 0; x < picture.width; x++) {
			size_t bit = x * f.var.bits_per_pixel;
			u32 value = 0;

			for (i = 0; i < sizeof(value); i++)
				value |= (u32)f.bytes[y * f.pitch + bit / 8 + i] << 8 * i;
			value >>= bit % 8;
			*pixel_at(&picture, x, y) = (struct pixel){
				from_field(value, f.var.red), from_field(value, f.var.green),
				from_field(value, f.var.blue), 255,
			};
		}
	}
	close_frame(&f);
	return picture;
}
