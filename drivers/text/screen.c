// SPDX-License-Identifier: GPL-2.0-only
#include <linux/string.h>

#include "screen.h"

unsigned int stlcd_screen_index(const struct stlcd_screen *screen, unsigned int column,
				unsigned int row, unsigned int shift)
{
	const struct stlcd_layout *layout = &screen->layout;

	if (layout->rows == 1)
		return (column + shift) % STLCD_DDRAM_CELLS;

	if (stlcd_is_folded(layout)) {
		column += row / 2 * layout->columns;
		row %= 2;
	}
	return row * STLCD_LINE_CELLS + (column + shift) % STLCD_LINE_CELLS;
}

struct stlcd_row stlcd_screen_row(struct stlcd_screen *screen, unsigned int row, unsigned int shift)
{
	unsigned int ring = screen->layout.rows == 1 ? STLCD_DDRAM_CELLS : STLCD_LINE_CELLS;
	unsigned int index = stlcd_screen_index(screen, 0, row, shift), first = index % ring;

	return (struct stlcd_row){
		&screen->cells[index - first], ring, first, screen->layout.columns, screen->rom
	};
}

unsigned int stlcd_screen_reach(const struct stlcd_screen *screen)
{
	return stlcd_is_folded(&screen->layout) ? screen->layout.columns : STLCD_LINE_CELLS;
}

void stlcd_screen_shift(struct stlcd_screen *screen, bool left)
{
	unsigned int step = left ? 1 : STLCD_DDRAM_CELLS - 1;

	screen->shift = (screen->shift + step) % STLCD_DDRAM_CELLS;
}

void stlcd_screen_clear(struct stlcd_screen *screen)
{
	unsigned int i;

	for (i = 0; i < STLCD_MAX_CELLS; i++)
		screen->cells[i] = ' ';
	screen->banner = false;
	screen->cleared = true;
	screen->shift = 0;
	memset(&screen->text, 0, sizeof(screen->text));
}

void stlcd_screen_reset(struct stlcd_screen *screen)
{
	screen->mode = (struct stlcd_mode){
		.display = true,
		.two_lines = screen->layout.rows > 1 || screen->layout.split,
		.large_font = screen->layout.large_font,
	};
	stlcd_screen_clear(screen);
}
