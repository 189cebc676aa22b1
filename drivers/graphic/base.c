// SPDX-License-Identifier: GPL-2.0-only
/*
 * The way from the front ends' pictures to the chip's rows. The driver keeps a copy of the base
 * picture, since a program may change the original at any time through mmap. Comparing the two
 * shows which rows to convert, and which layers have been drawn over. A write() and a claim say
 * exactly what they draw, so they change the copy too.
 */
#include <linux/bitops.h>
#include <linux/mm.h>
#include <linux/module.h>

#include "graphic.h"
#include "pixel.h"

static struct stlcd_graphic *to_stlcd_graphic(struct stlcd_panel *panel)
{
	return container_of(panel, struct stlcd_graphic, panel);
}

static void *stlcd_copy_row(struct stlcd_graphic *gfx, unsigned int y)
{
	return (u8 *)gfx->copy + y * gfx->copy_pitch;
}

static struct stlcd_source stlcd_get_source(struct stlcd_graphic *gfx, enum stlcd_front_end front)
{
	struct stlcd_source source;

	spin_lock_irq(&gfx->source_lock);
	source = gfx->sources[front];
	spin_unlock_irq(&gfx->source_lock);
	/* A front end with no picture, such as a card with no plane set, shows black. */
	if (!source.pixels)
		source = (struct stlcd_source){ page_address(ZERO_PAGE(0)), .bpp = 16 };
	return source;
}

static void stlcd_overwrite_all(struct stlcd_graphic *gfx)
{
	unsigned int y;

	for (y = 0; y < gfx->layers.height; y++)
		stlcd_stack_overwrite(&gfx->layers.stack, y, 0, gfx->layers.width);
}

/*
 * Two letters have many pixels in common, and those do not change. Giving up only the changed
 * ones would leave a mix of both pictures, so the whole layer gives way.
 */
static void stlcd_end_changed_layers(struct stlcd_graphic *gfx, unsigned int y, const void *old,
				     const void *new)
{
	struct stlcd_stack *stack = &gfx->layers.stack;
	unsigned int bpp = gfx->copied.bpp, x;
	struct stlcd_layer *layer;

	stlcd_stack_end_idle(stack);
	list_for_each_entry(layer, &stack->layers, link) {
		if (!stlcd_layer_watches(layer, y))
			continue;
		for (x = layer->area.x; x < layer->area.x + layer->area.width; x++)
			if (stlcd_get_pixel(old, x, bpp) != stlcd_get_pixel(new, x, bpp))
				stlcd_stack_end(stack, layer);
	}
}

/* Comparing a row is much faster than converting it, and most rows do not change. */
static void stlcd_update_copy(struct stlcd_panel *panel)
{
	struct stlcd_graphic *gfx = to_stlcd_graphic(panel);
	struct stlcd_source source = stlcd_get_source(gfx, READ_ONCE(gfx->shown));
	size_t len = DIV_ROUND_UP(gfx->layers.width * source.bpp, BITS_PER_BYTE);
	bool new_depth = source.bpp != gfx->copied.bpp;
	/* Damage is no guide if the copy is of another source. */
	const bool *damage = source.pixels == gfx->copied.pixels ? source.damage : NULL;
	unsigned int height = gfx->layers.height, y;
	bool has_layers = stlcd_has_layers(&gfx->layers);
	u8 *copy = (u8 *)gfx->copy;

	if (test_and_clear_bit(STLCD_DRAWN, &gfx->news))
		stlcd_stack_end_idle(&gfx->layers.stack);
	if (test_and_clear_bit(STLCD_CLEARED, &gfx->news) || new_depth)
		stlcd_overwrite_all(gfx);
	gfx->copied = source;
	gfx->copy_pitch = len;

	for (y = 0; y < height; y++, copy += len) {
		const void *row = source.pixels + y * source.pitch;

		if ((damage && !damage[y]) || (!new_depth && !memcmp(copy, row, len)))
			continue;
		if (has_layers) {
			/* Read it once, or a pixel could change unseen between the two uses. */
			row = memcpy(gfx->row, row, len);
			stlcd_end_changed_layers(gfx, y, copy, row);
		}
		memcpy(copy, row, len);
		gfx->stale_rows[y] = true;
	}
	if (source.damage)
		memset(source.damage, false, height);
}

void stlcd_graphic_watch(struct stlcd_graphic *gfx)
{
	if (!stlcd_has_layers(&gfx->layers))
		return;

	mutex_lock(&gfx->pixels_lock);
	stlcd_update_copy(&gfx->panel);
	mutex_unlock(&gfx->pixels_lock);
}
EXPORT_SYMBOL_GPL(stlcd_graphic_watch);

/* Return: the framebuffer's visible frame. @is_copied: it is the picture that the copy has. */
static struct stlcd_source stlcd_get_frame(struct stlcd_graphic *gfx, bool *is_copied)
{
	struct stlcd_source frame = stlcd_get_source(gfx, STLCD_FBDEV);

	*is_copied = frame.pixels == gfx->copied.pixels && frame.bpp == gfx->copied.bpp;
	return frame;
}

static void stlcd_write_under_layers(struct stlcd_graphic *gfx, size_t offset, const u8 *bytes,
				     size_t count)
{
	struct stlcd_source frame;
	bool is_copied;
	unsigned int y;

	stlcd_update_copy(&gfx->panel);
	stlcd_stack_end_idle(&gfx->layers.stack);
	frame = stlcd_get_frame(gfx, &is_copied);

	for (y = 0; y < gfx->layers.height; y++) {
		size_t row = frame.pixels - gfx->panel.memory + y * frame.pitch;
		size_t start = max(offset, row), end = min(offset + count, row + frame.pitch);

		if (start >= end)
			continue;
		stlcd_stack_overwrite(&gfx->layers.stack, y,
				      (start - row) * BITS_PER_BYTE / frame.bpp,
				      DIV_ROUND_UP((end - row) * BITS_PER_BYTE, frame.bpp));
		if (is_copied) {
			memcpy(stlcd_copy_row(gfx, y) + start - row, bytes + start - offset,
			       end - start);
			gfx->stale_rows[y] = true;
		}
	}
}

void stlcd_graphic_write(struct stlcd_graphic *gfx, size_t offset, const void *bytes, size_t count)
{
	mutex_lock(&gfx->pixels_lock);
	if (count && stlcd_has_layers(&gfx->layers))
		stlcd_write_under_layers(gfx, offset, bytes, count);
	memcpy(gfx->panel.memory + offset, bytes, count);
	mutex_unlock(&gfx->pixels_lock);
}
EXPORT_SYMBOL_GPL(stlcd_graphic_write);

static void stlcd_draw_claim(struct stlcd_panel *panel, const struct stlcd_layer_request *area,
			     const u32 *pixels)
{
	struct stlcd_graphic *gfx = to_stlcd_graphic(panel);
	bool is_copied;
	struct stlcd_source frame = stlcd_get_frame(gfx, &is_copied);
	unsigned int x, y;

	for (y = area->y; y < area->y + area->height; y++) {
		u8 *row = panel->memory + (frame.pixels - panel->memory) + y * frame.pitch;
		u8 *copy = stlcd_copy_row(gfx, y);

		for (x = area->x; x < area->x + area->width; x++, pixels++) {
			stlcd_put_pixel(row, x, frame.bpp, *pixels);
			if (is_copied)
				stlcd_put_pixel(copy, x, frame.bpp, *pixels);
		}
		gfx->stale_rows[y] = true;
	}
}

const struct stlcd_layer_ops stlcd_graphic_layer_ops = {
	.owner = THIS_MODULE,
	.watch = stlcd_update_copy,
	.draw = stlcd_draw_claim,
};

/* A covered row goes at 32 bpp, which loses nothing of the base picture or of the layers. */
static void stlcd_convert_covered_row(struct stlcd_graphic *gfx, unsigned int y, const void *copy)
{
	unsigned int x;

	for (x = 0; x < gfx->layers.width; x++)
		gfx->row[x] = stlcd_get_pixel(copy, x, gfx->copied.bpp);
	stlcd_stack_compose(&gfx->layers.stack, y, gfx->row);
	gfx->chip.put_row(gfx, y, gfx->row, BITS_PER_TYPE(*gfx->row));
}

void stlcd_graphic_convert(struct stlcd_graphic *gfx, bool all)
{
	unsigned int height = gfx->layers.height, y;
	struct stlcd_stack *stack = &gfx->layers.stack;

	mutex_lock(&gfx->pixels_lock);
	stlcd_update_copy(&gfx->panel);
	if (all || stack->changed)
		memset(gfx->stale_rows, true, height);
	stack->changed = false;

	for (y = 0; y < height; y++) {
		if (!gfx->stale_rows[y])
			continue;
		if (stlcd_stack_covers(stack, y))
			stlcd_convert_covered_row(gfx, y, stlcd_copy_row(gfx, y));
		else
			gfx->chip.put_row(gfx, y, stlcd_copy_row(gfx, y), gfx->copied.bpp);
	}
	memset(gfx->stale_rows, false, height);
	mutex_unlock(&gfx->pixels_lock);
}
EXPORT_SYMBOL_GPL(stlcd_graphic_convert);
