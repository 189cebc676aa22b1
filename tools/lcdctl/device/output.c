// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "device/framebuffer.h"
#include "device/ledger.h"
#include "drivers/graphic/uapi.h"
#include "drivers/text/utf8.h"

static u8 from_field(u32 value, struct fb_bitfield field)
{
	u32 max = BIT(field.length) - 1;

	return ((value >> field.offset & max) * 255 + max / 2) / max;
}

static void write_pixels(const struct panel *panel, int fd, const struct field *field, int height)
{
	const struct fb_rows rows = fb_read_rows(panel, fd, field->y, height);
	const struct pixel *pixel = field->picture.pixels;
	int left = field->x, right = left + field->width;

	for (int y = 0; y < height; y++)
		for (int x = left; x < right; x++)
			fb_put(&rows, x, y, fb_value(&rows.var, *pixel++));
	fb_write_rows(panel, fd, &rows);
	free(rows.bytes);
}

static void show_pixels(const struct panel *panel, const struct field *field, int height)
{
	int fd = open_node(panel, O_RDWR);

	ledger_lock(panel, fd);
	/* A layer cannot see that a pixel was given the same value again, so tell it. */
	if (ledger_slots_taken(fd, 0, MAX_LAYERS)) {
		struct ledger *ledger = ledger_open(panel, fd);

		ledger_release(ledger, panel, field->x, field->y, field->width, height);
		ledger_close(ledger);
	}
	write_pixels(panel, fd, field, height);
	ledger_unlock(fd);
	fb_wait(panel, fd);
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
	if (field->cells)
		show_characters(panel, field, field_rows_shown(field, height));
	else
		show_pixels(panel, field, field_rows_shown(field, height));
}

struct picture read_screen(const struct panel *panel)
{
	u16 *dots __autofree = allocate(panel->width * panel->height, sizeof(*dots));
	static const struct fb_bitfield red = { 11, 5 }, green = { 5, 6 }, blue = { 0, 5 };
	struct picture picture = picture_new(panel->width, panel->height, BLACK);
	int fd = open_node(panel, O_RDONLY), i;

	if (ioctl(fd, STLCD_FBIO_GET_GLASS, dots))
		err(EXIT_FAILURE, "%s%s", panel->node,
		    errno == ENOTTY ? ": " OLD_DRIVER : "");

	for (i = 0; i < picture.width * picture.height; i++)
		picture.pixels[i] = (struct pixel){
			from_field(dots[i], red), from_field(dots[i], green),
			from_field(dots[i], blue), 255,
		};
	close(fd);
	return picture;
}
