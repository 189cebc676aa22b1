// SPDX-License-Identifier: GPL-2.0-only
#include <linux/string.h>

#include "font.h"
#include "screen.h"

/* With one controller, rows 2 and 3 are the far ends of its two lines. */
static bool folded(const struct st7066u_layout *layout)
{
	return layout->rows > 2 && !layout->dual;
}

struct st7066u_place st7066u_place(const struct st7066u_layout *layout, unsigned int column,
				   unsigned int row)
{
	unsigned int half = layout->columns / 2;

	if (layout->split)
		return (struct st7066u_place){
			0, column / half * ST7066U_SECOND_LINE + column % half
		};

	column += row % 2 * ST7066U_SECOND_LINE;
	if (folded(layout))
		return (struct st7066u_place){ 0, column + row / 2 * layout->columns };
	return (struct st7066u_place){ row / 2, column };
}

unsigned int st7066u_screen_index(const struct st7066u_screen *screen, unsigned int column,
				  unsigned int row, unsigned int shift)
{
	const struct st7066u_layout *layout = &screen->layout;

	if (layout->rows == 1)
		return (column + shift) % ST7066U_DDRAM_CELLS;

	if (folded(layout)) {
		column += row / 2 * layout->columns;
		row %= 2;
	}
	return row * ST7066U_LINE_CELLS + (column + shift) % ST7066U_LINE_CELLS;
}

unsigned int st7066u_screen_reach(const struct st7066u_screen *screen)
{
	return folded(&screen->layout) ? screen->layout.columns : ST7066U_LINE_CELLS;
}

void st7066u_screen_shift(struct st7066u_screen *screen, bool left)
{
	unsigned int step = left ? 1 : ST7066U_DDRAM_CELLS - 1;

	screen->shift = (screen->shift + step) % ST7066U_DDRAM_CELLS;
}

void st7066u_screen_clear(struct st7066u_screen *screen)
{
	unsigned int i;

	for (i = 0; i < ST7066U_MAX_CELLS; i++)
		screen->cells[i] = ' ';
	screen->banner = false;
	screen->cleared = true;
	screen->shift = 0;
	memset(&screen->text, 0, sizeof(screen->text));
}

void st7066u_screen_reset(struct st7066u_screen *screen)
{
	screen->mode = (struct st7066u_mode){
		.display = true,
		.two_lines = screen->layout.rows > 1 || screen->layout.split,
		.large_font = screen->layout.large_font,
	};
	st7066u_screen_clear(screen);
}

u32 st7066u_screen_char(const struct st7066u_screen *screen, u32 cell)
{
	return cell & ST7066U_RAW ? st7066u_rom_char(screen->rom, cell) : cell;
}

void st7066u_screen_combine(const struct st7066u_screen *screen, u32 *cell, u32 mark)
{
	*cell = st7066u_compose(st7066u_screen_char(screen, *cell), mark) ?: *cell;
}
