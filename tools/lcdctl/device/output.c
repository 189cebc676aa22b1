// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "device/layer.h"
#include "drivers/text/utf8.h"

#define IS_BLANKED	"is blanked, so nothing shows until you switch it on: "
#define IS_OWNED \
	"belongs to a DRM program, so nothing shows until that ends; --top draws over it"

static u8 from_field(u32 value, struct fb_bitfield field)
{
	u32 max = BIT(field.length) - 1;

	return ((value >> field.offset & max) * 255 + max / 2) / max;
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
		show_pixels(panel, field, height);
}

static bool attribute_is(const struct panel *panel, const char *name, const char *value)
{
	char *text __autofree = read_attribute(panel->path, name);

	return text && !strcmp(text, value);
}

/* Somebody has chosen either state, so this does not undo it. The driver keeps what was drawn. */
bool warn_if_hidden(const struct panel *panel, u32 kind)
{
	bool is_blanked = attribute_is(panel, "blanked", "1");

	if (is_blanked && panel->kind == CHARACTER)
		warnx("%s " IS_BLANKED "printf '\\033[LD' > /dev/lcd", panel->node);
	else if (is_blanked)
		warnx("%s " IS_BLANKED "echo 0 | sudo tee /sys/class/graphics/%s/blank",
		      panel->node, basename(panel->node));
	else if (kind == STLCD_LAYER_CLAIM && attribute_is(panel, "owner", "drm"))
		warnx("%s " IS_OWNED, panel->node);
	else
		return false;
	return true;
}

struct picture read_screen(const struct panel *panel)
{
	u16 *dots __autofree = allocate(panel->width * panel->height, sizeof(*dots));
	static const struct fb_bitfield red = { .offset = 11, .length = 5 },
		green = { .offset = 5, .length = 6 }, blue = { .offset = 0, .length = 5 };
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
