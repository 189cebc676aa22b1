// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each change reads the screen, finds out what other programs have written, edits the ledger, and
 * writes what the ledger then says. So layers can end in any order, and any of them can clean up
 * after one that was killed.
 */
#include <errno.h>
#include <fcntl.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "device/framebuffer.h"
#include "device/layer.h"
#include "device/ledger.h"
#include "drivers/character/uapi.h"

/**
 * struct layer - this program's layer
 * @panel: where it is
 * @fd: the panel's node
 * @is_notice: see layer.h
 * @ledger: NULL if the driver is too old for layers
 * @slot: its place in @ledger
 * @spots: the number of spots on the screen
 * @taken: how many of them it took at the start
 * @mark: what is added to the value of each spot that a layer holds
 * @screen: during a change, the value of each spot before it
 * @rows: during a change on a graphic panel, the same in the framebuffer's format
 */
struct layer {
	const struct panel *panel;
	int fd;
	bool is_notice;
	struct ledger *ledger;
	int slot, spots, taken;
	u32 mark, *screen;
	struct fb_rows rows;
};

static void read_spots(struct layer *layer)
{
	const struct panel *panel = layer->panel;
	struct stlcd_exchange cells = { };

	if (panel->kind == CHARACTER) {
		if (ioctl(layer->fd, STLCD_IOC_EXCHANGE, &cells))
			err(EXIT_FAILURE, "%s", panel->node);
		memcpy(layer->screen, cells.expected, layer->spots * sizeof(u32));
		return;
	}

	layer->rows = fb_read_rows(panel, layer->fd, 0, panel->height);
	for (int i = 0; i < layer->spots; i++)
		layer->screen[i] = fb_get(&layer->rows, i % panel->width, i / panel->width);
}

static bool must_change(const struct layer *layer, int i)
{
	const struct spot *spot = &layer->ledger->spots[i];

	return spot->layers && spot->next != layer->screen[i];
}

/* Writes the spots that must change, of which @first and @last are the outermost. */
static void write_spots(struct layer *layer, int first, int last)
{
	const struct spot *spots = layer->ledger->spots;
	struct fb_rows part = layer->rows;
	struct stlcd_exchange cells = { };
	int width = layer->panel->width;

	for (int i = first; i <= last; i++) {
		if (!must_change(layer, i))
			continue;
		if (layer->panel->kind == CHARACTER) {
			cells.expected[i] = layer->screen[i];
			cells.wanted[i] = spots[i].next;
		} else {
			fb_put(&layer->rows, i % width, i / width, spots[i].next);
		}
	}

	if (layer->panel->kind == CHARACTER) {
		if (ioctl(layer->fd, STLCD_IOC_EXCHANGE, &cells))
			err(EXIT_FAILURE, "%s", layer->panel->node);
		return;
	}
	part.bytes += first / width * part.pitch;
	part.offset += first / width * part.pitch;
	part.size = (last / width - first / width + 1) * part.pitch;
	fb_write_rows(layer->panel, layer->fd, &part);
}

/*
 * Pixels have no mark, so a program that draws a new frame seems to have skipped the notice's
 * empty parts. If none of the notice's text is left, assume that it drew those too.
 */
static void release_if_erased(struct layer *layer, int slot)
{
	struct ledger *ledger = layer->ledger;

	for (int i = 0; i < layer->spots; i++)
		if (ledger->spots[i].layers & BIT(slot) &&
		    ledger->values[slot][i] != ledger->slots[slot].background)
			return;
	for (int i = 0; i < layer->spots; i++)
		if (ledger->spots[i].layers & BIT(slot))
			ledger->spots[i].layers = 0;
}

/* One changed pixel gives its whole cell away, since two letters have many pixels in common. */
static void release_overwritten(struct layer *layer)
{
	const struct panel *panel = layer->panel;
	bool graphic = panel->kind != CHARACTER;
	int width = graphic ? CELL_WIDTH : 1, height = graphic ? CELL_HEIGHT : 1;
	struct ledger *ledger = layer->ledger;
	u32 losers = 0;

	for (int i = 0; i < layer->spots; i++) {
		const struct spot *spot = &ledger->spots[i];
		int x = i % panel->width, y = i / panel->width;
		u32 value = layer->screen[i];

		if (!spot->layers || value == spot->shown || value == spot->next)
			continue;
		losers |= spot->layers;
		ledger_release(ledger, panel, x - x % width, y - y % height, width, height);
	}

	for (int slot = 0; graphic && slot < MAX_LAYERS; slot++)
		if (losers & BIT(slot) && ledger->slots[slot].order)
			release_if_erased(layer, slot);
}

static void begin_change(struct layer *layer)
{
	const struct panel *panel = layer->panel;
	struct ledger *ledger = layer->ledger;

	ledger_lock(panel, layer->fd);
	read_spots(layer);
	/* A change of depth clears the framebuffer, and the old values mean nothing in it. */
	if (ledger->depth != layer->rows.var.bits_per_pixel)
		ledger_release(ledger, panel, 0, 0, panel->width, panel->height);
	ledger->depth = layer->rows.var.bits_per_pixel;
	release_overwritten(layer);
}

/* Returns a bit for each layer that is in the ledger, but whose program has ended. */
static u32 find_ended(const struct layer *layer)
{
	u32 ended = 0;

	for (int i = 0; i < layer->spots; i++)
		ended |= layer->ledger->spots[i].layers;
	for (int slot = 0; slot < MAX_LAYERS; slot++)
		if (ended & BIT(slot) &&
		    (slot == layer->slot || ledger_slots_taken(layer->fd, slot, 1)))
			ended &= ~BIT(slot);
	return ended;
}

/* Returns what spot @i shows if these @layers hold it. The newest notice is on top. */
static u32 top_value(const struct layer *layer, int i, u32 layers)
{
	const struct ledger *ledger = layer->ledger;
	u32 value = ledger->spots[i].base, order = 0;

	for (int slot = 0; slot < MAX_LAYERS && layers >> slot; slot++) {
		if (layers & BIT(slot) && ledger->slots[slot].order > order) {
			order = ledger->slots[slot].order;
			value = ledger->values[slot][i];
		}
	}
	return layers ? value | layer->mark : value;
}

/* Removes the layers in @leaving and those that have ended, and updates the display. */
static void end_change(struct layer *layer, u32 leaving)
{
	struct spot *spots = layer->ledger->spots;
	int first = layer->spots, last = -1, i;

	leaving |= find_ended(layer);
	for (i = 0; i < layer->spots; i++) {
		spots[i].shown = layer->screen[i];
		spots[i].next = top_value(layer, i, spots[i].layers & ~leaving);
		if (must_change(layer, i)) {
			first = MIN(first, i);
			last = i;
		}
	}
	if (last >= 0)
		write_spots(layer, first, last);
	for (i = 0; i < layer->spots; i++) {
		spots[i].shown = spots[i].next;
		spots[i].layers &= ~leaving;
	}
	ledger_unlock(layer->fd);
	free(layer->rows.bytes);

	if (last >= 0 && layer->panel->kind != CHARACTER)
		fb_wait(layer->panel, layer->fd);
	else if (last >= 0 && fsync(layer->fd))
		write_failed(layer->panel->node);
}

static bool driver_has_layers(const struct layer *layer)
{
	struct stlcd_exchange cells = { };

	return layer->panel->kind != CHARACTER || !ioctl(layer->fd, STLCD_IOC_EXCHANGE, &cells) ||
	       errno != ENOTTY;
}

struct layer *layer_open(const struct panel *panel, bool is_notice)
{
	struct layer *layer = allocate(1, sizeof(*layer));

	*layer = (struct layer){ panel, open_node(panel, O_RDWR), is_notice };
	tolerate_bus_errors();
	if (!driver_has_layers(layer)) {
		if (is_notice)
			errx(EXIT_FAILURE, "%s: " OLD_DRIVER, panel->node);
		return layer;
	}

	layer->spots = panel->width * panel->height;
	layer->screen = allocate(layer->spots, sizeof(*layer->screen));
	layer->mark = panel->kind == CHARACTER ? STLCD_CELL_MARK : 0;
	ledger_lock(panel, layer->fd);
	layer->ledger = ledger_open(panel, layer->fd);
	layer->slot = ledger_take_slot(panel, layer->fd);
	/* Writers keep the ledger of a graphic panel up to date only while it has a layer. */
	if (panel->kind != CHARACTER && !ledger_slots_taken(layer->fd, 0, MAX_LAYERS))
		ledger_release(layer->ledger, panel, 0, 0, panel->width, panel->height);
	/* The slot's last user may have been killed. */
	begin_change(layer);
	end_change(layer, BIT(layer->slot));
	return layer;
}

static int spots_held(const struct layer *layer)
{
	int count = 0;

	for (int i = 0; i < layer->spots; i++)
		count += !!(layer->ledger->spots[i].layers & BIT(layer->slot));
	return count;
}

static void take_spot(struct layer *layer, int i)
{
	struct spot *spot = &layer->ledger->spots[i];

	if (!spot->layers) {
		spot->base = layer->screen[i] & ~layer->mark;
		spot->shown = layer->screen[i];
		spot->next = layer->screen[i];
	}
	spot->layers = (layer->is_notice ? spot->layers : 0) | BIT(layer->slot);
	layer->taken++;
}

static u32 value_at(const struct layer *layer, const struct field *field, int x, int y)
{
	if (field->cells)
		return field->cells[y * field->width + x] ?: ' ';
	return fb_value(&layer->rows.var, *pixel_at(&field->picture, x, y));
}

static void draw(struct layer *layer, const struct field *field, int height)
{
	struct ledger *ledger = layer->ledger;
	bool is_new = !layer->taken;

	if (is_new) {
		ledger->slots[layer->slot].order = layer->is_notice ? ++ledger->notices : 0;
		if (!field->cells)
			ledger->slots[layer->slot].background = fb_value(&layer->rows.var,
									 field->bg);
	}

	for (int y = 0; y < height; y++) {
		for (int x = 0; x < field->width; x++) {
			int i = (field->y + y) * layer->panel->width + field->x + x;

			if (is_new)
				take_spot(layer, i);
			if (layer->is_notice)
				ledger->values[layer->slot][i] = value_at(layer, field, x, y);
			else
				ledger->spots[i].base = value_at(layer, field, x, y);
		}
	}
}

bool layer_show(struct layer *layer, const struct field *field, int height)
{
	bool is_new_screen = !layer->taken && !layer->is_notice && !field->is_partial;
	bool intact;

	if (!layer->ledger) {
		show_field(layer->panel, field, height);
		return true;
	}

	/* As with any new screen, a line that is appended later must not continue an old one. */
	if (is_new_screen && field->cells && write(layer->fd, "\f", 1) < 0)
		write_failed(layer->panel->node);

	begin_change(layer);
	intact = spots_held(layer) == layer->taken;
	if (intact)
		draw(layer, field, field_rows_shown(field, height));
	end_change(layer, 0);
	return intact;
}

void layer_close(struct layer *layer)
{
	if (layer->ledger) {
		begin_change(layer);
		end_change(layer, BIT(layer->slot));
		ledger_close(layer->ledger);
	}
	close(layer->fd);
	free(layer->screen);
	free(layer);
}
