// SPDX-License-Identifier: GPL-2.0-only
#include <linux/string.h>

#include "screen.h"

unsigned int stlcd_screen_reach(const struct stlcd_screen *screen)
{
	return stlcd_is_folded(&screen->layout) ? screen->layout.columns : STLCD_LINE_CELLS;
}

void stlcd_screen_shift(struct stlcd_screen *screen, bool left)
{
	unsigned int step = left ? 1 : STLCD_DDRAM_CELLS - 1, i;

	screen->shift = (screen->shift + step) % STLCD_DDRAM_CELLS;
	/* Every place on the screen now shows another cell, as if it had been written. */
	for (i = 0; i < STLCD_MAX_CELLS; i++)
		screen->cells[i] &= ~STLCD_SEEN;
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
