// SPDX-License-Identifier: GPL-2.0-only
/* Layers on a character panel. */
#include <linux/module.h>

#include "../text/decode.h"
#include "character.h"

#define LAST_UNICODE	0x10ffff

static u32 *stlcd_character_cell(struct stlcd_screen *screen, unsigned int x, unsigned int y)
{
	return &screen->cells[stlcd_screen_index(screen, x, y, screen->shift)];
}

/* Writing a cell removes its STLCD_SEEN, even if the character stays the same. */
static void stlcd_character_watch(struct stlcd_panel *panel)
{
	struct stlcd_character *lcd = container_of(panel, struct stlcd_character, panel);
	unsigned int x, y;

	for (y = 0; y < lcd->layers.height; y++) {
		for (x = 0; x < lcd->layers.width; x++) {
			u32 *cell = stlcd_character_cell(&lcd->screen, x, y);

			if (!(*cell & STLCD_SEEN))
				stlcd_stack_overwrite(&lcd->layers.stack, y, x, x + 1);
			*cell |= STLCD_SEEN;
		}
	}
}

void stlcd_unlock_screen(struct stlcd_character *lcd)
{
	if (stlcd_has_layers(&lcd->layers))
		stlcd_character_watch(&lcd->panel);
	mutex_unlock(&lcd->screen_lock);
}

/* A program that writes beside a notice has not written over it, though the banner there goes. */
void stlcd_remove_banner(struct stlcd_character *lcd)
{
	if (!lcd->screen.banner)
		return;

	stlcd_screen_clear(&lcd->screen);
	memset32(lcd->screen.cells, ' ' | STLCD_SEEN, STLCD_MAX_CELLS);
}

bool stlcd_cell_is_valid(u32 cell)
{
	u32 value = cell & ~STLCD_RAW;

	return value <= LAST_UNICODE && (cell & STLCD_RAW || !stlcd_is_control(value));
}

static int stlcd_character_parse(u32 *cells, size_t count)
{
	size_t i;

	for (i = 0; i < count; i++) {
		cells[i] = stlcd_code_cell(cells[i] ?: ' ');
		if (!stlcd_cell_is_valid(cells[i]))
			return -EINVAL;
	}
	return 0;
}

static void stlcd_character_draw(struct stlcd_panel *panel, const struct stlcd_layer_request *area,
				 const u32 *cells)
{
	struct stlcd_character *lcd = container_of(panel, struct stlcd_character, panel);
	unsigned int x, y;

	stlcd_remove_banner(lcd);
	for (y = area->y; y < area->y + area->height; y++)
		for (x = area->x; x < area->x + area->width; x++)
			*stlcd_character_cell(&lcd->screen, x, y) = *cells++ | STLCD_SEEN;
	lcd->changes++;
}

const struct stlcd_layer_ops stlcd_character_layer_ops = {
	.owner = THIS_MODULE,
	.watch = stlcd_character_watch,
	.parse = stlcd_character_parse,
	.draw = stlcd_character_draw,
};

/* Puts the layers' cells in row @y of @screen, where they hide the cursor too. */
static void stlcd_character_cover(struct stlcd_screen *screen, const struct stlcd_stack *stack,
				  unsigned int y)
{
	unsigned int cursor = stlcd_screen_index(screen, screen->cursor.column,
						 screen->cursor.row, 0);
	u32 row[STLCD_LINE_CELLS] = { };
	unsigned int x;

	stlcd_stack_compose(stack, y, row);
	for (x = 0; x < screen->layout.columns; x++) {
		unsigned int index = stlcd_screen_index(screen, x, y, screen->shift);

		if (!row[x])
			continue;
		screen->cells[index] = row[x];
		if (index == cursor) {
			screen->mode.cursor = false;
			screen->mode.blink = false;
		}
	}
}

const struct stlcd_screen *stlcd_character_compose(struct stlcd_character *lcd)
{
	unsigned int y;

	if (!stlcd_has_layers(&lcd->layers))
		return &lcd->screen;

	lcd->composed = lcd->screen;
	for (y = 0; y < lcd->layers.height; y++)
		stlcd_character_cover(&lcd->composed, &lcd->layers.stack, y);
	return &lcd->composed;
}
