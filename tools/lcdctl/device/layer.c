// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "device/layer.h"

struct layer layer_open(const struct panel *panel, u32 kind, const struct field *field, int height)
{
	struct stlcd_layer_request request = {
		.kind = kind, .x = field->x, .y = field->y,
		.width = field->width, .height = field_rows_shown(field, height),
	};
	int node = open_node(panel, O_WRONLY), fd = ioctl(node, STLCD_IOC_NEW_LAYER, &request);

	if (fd < 0 && errno == ENOTTY)
		errx(EXIT_FAILURE, "%s: " OLD_DRIVER, panel->node);
	if (fd < 0 && errno == EBUSY)
		errx(EXIT_FAILURE, "%s already has %d %s, which is the limit", panel->node,
		     STLCD_MAX_LAYERS, kind == STLCD_LAYER_CLAIM ? "moving fields" : "notices");
	if (fd < 0)
		err(EXIT_FAILURE, "%s", panel->node);
	close(node);
	return (struct layer){ .panel = panel, .fd = fd, .height = request.height };
}

/* Returns false if another program has drawn there. This does not wait for the bus. */
static bool put(const struct layer *layer, const struct field *field)
{
	u32 *values __autofree = allocate(field->width * layer->height, sizeof(*values));
	const struct pixel *pixels = field->picture.pixels;
	size_t count = field->width * layer->height;

	for (size_t i = 0; i < count; i++)
		values[i] = field->cells ? field->cells[i] :
			    pixels[i].red << 16 | pixels[i].green << 8 | pixels[i].blue;
	if (write(layer->fd, values, count * sizeof(*values)) >= 0)
		return true;
	if (errno != ECANCELED)
		err(EXIT_FAILURE, "%s", layer->panel->node);
	return false;
}

struct layer layer_begin(const struct panel *panel, u32 kind, const struct field *field, int height)
{
	struct layer layer = layer_open(panel, kind, field, height);

	layer_show(&layer, field);
	return layer;
}

bool layer_show(const struct layer *layer, const struct field *field)
{
	if (layer->fd < 0 || !put(layer, field))
		return false;
	if (fsync(layer->fd))
		write_failed(layer->panel->node);
	return true;
}

void layer_close(struct layer *layer)
{
	if (layer->fd >= 0)
		close(layer->fd);
	layer->fd = -1;
}

/*
 * A claim draws a rectangle in one step at any depth, and leaves a marquee beside it alone. It is
 * closed before the wait, so that many writers on a slow bus do not use up the display's claims.
 */
void show_pixels(const struct panel *panel, const struct field *field, int height)
{
	struct layer claim = layer_open(panel, STLCD_LAYER_CLAIM, field, height);
	int fd = open_node(panel, O_WRONLY);
	u32 screen = 0;

	put(&claim, field);
	layer_close(&claim);
	/* Unlike fsync() on a framebuffer, this ioctl reports a bus error. */
	if (ioctl(fd, FBIO_WAITFORVSYNC, &screen))
		write_failed(panel->node);
	close(fd);
}
