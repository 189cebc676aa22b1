/* SPDX-License-Identifier: GPL-2.0-only */
/* The pixels of a framebuffer's visible frame, at its current depth. */
#ifndef LCDCTL_FRAMEBUFFER_H
#define LCDCTL_FRAMEBUFFER_H

#include <endian.h>
#include <linux/fb.h>

#include "device/panel.h"

/* A copy of some rows. The caller frees @bytes. */
struct fb_rows {
	struct fb_var_screeninfo var;
	size_t pitch, size, offset;
	u8 *bytes;
};

/* Hold flock() on @fd from the read to the write, so that other runs of lcdctl lose nothing. */
struct fb_rows fb_read_rows(const struct panel *panel, int fd, int top, int count);
void fb_write_rows(const struct panel *panel, int fd, const struct fb_rows *rows);
/* Waits until the display shows what was written. */
void fb_wait(const struct panel *panel, int fd);

static inline u32 fb_channel(u8 level, struct fb_bitfield field)
{
	return level >> (8 - field.length) << field.offset;
}

static inline u32 fb_value(const struct fb_var_screeninfo *var, struct pixel p)
{
	return fb_channel(p.red, var->red) | fb_channel(p.green, var->green) |
	       fb_channel(p.blue, var->blue);
}

/* A pixel is handled as a little-endian word, whatever its depth. It need not be aligned. */
static inline u32 fb_get(const struct fb_rows *rows, int x, int y)
{
	size_t bit = x * rows->var.bits_per_pixel;
	u32 word;

	memcpy(&word, rows->bytes + y * rows->pitch + bit / 8, sizeof(word));
	return le32toh(word) >> bit % 8 & ~0U >> (32 - rows->var.bits_per_pixel);
}

static inline void fb_put(const struct fb_rows *rows, int x, int y, u32 value)
{
	u32 mask = ~0U >> (32 - rows->var.bits_per_pixel), word;
	size_t bit = x * rows->var.bits_per_pixel;
	u8 *at = rows->bytes + y * rows->pitch + bit / 8;

	memcpy(&word, at, sizeof(word));
	word = htole32((le32toh(word) & ~(mask << bit % 8)) | value << bit % 8);
	memcpy(at, &word, sizeof(word));
}

#endif /* LCDCTL_FRAMEBUFFER_H */
