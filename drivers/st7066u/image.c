// SPDX-License-Identifier: GPL-2.0-only
/* Lays a rendered screen out in the controllers' RAM. */
#include <linux/string.h>

#include "image.h"

struct st7066u_place st7066u_place(const struct stlcd_layout *layout, unsigned int column,
				   unsigned int row)
{
	unsigned int half = layout->columns / 2;

	if (layout->split)
		return (struct st7066u_place){
			0, column / half * ST7066U_SECOND_LINE + column % half
		};

	if (layout->rows == ST7036_ROWS)
		return (struct st7066u_place){ 0, row * ST7036_ROW_CELLS + column };

	column += row % 2 * ST7066U_SECOND_LINE;
	if (stlcd_is_folded(layout))
		return (struct st7066u_place){ 0, column + row / 2 * layout->columns };
	return (struct st7066u_place){ row / 2, column };
}

static bool has_cursor(const struct stlcd_screen *screen, unsigned int column, unsigned int row)
{
	return screen->cursor.row < screen->layout.rows &&
	       stlcd_screen_index(screen, column, row, screen->shift) ==
	       stlcd_screen_index(screen, screen->cursor.column, screen->cursor.row, 0);
}

static void st7066u_compose_glyphs(struct st7066u_image *image,
				   const struct stlcd_rendering *rendering)
{
	unsigned int slot, row;

	memcpy(image->stand_ins, rendering->stand_ins, sizeof(image->stand_ins));
	for (slot = 0; slot < STLCD_SLOTS; slot++)
		for (row = 0; (rendering->used & BIT(slot)) && row < STLCD_GLYPH_ROWS; row++)
			image->ram[st7066u_cgram_address(slot * STLCD_GLYPH_ROWS + row)] =
				rendering->glyphs[slot][row];
}

void st7066u_compose_images(struct st7066u_image images[ST7066U_MAX_CONTROLLERS],
			    const struct stlcd_rendering *rendering,
			    const struct stlcd_screen *screen)
{
	const struct stlcd_layout *layout = &screen->layout;
	const struct stlcd_mode *mode = &screen->mode;
	bool shows_cursor = mode->cursor || mode->blink;
	unsigned int i;

	for (i = 0; i <= layout->dual; i++) {
		st7066u_forget(&images[i]);
		images[i].function = st7066u_function_set(false, st7066u_uses_two_lines(screen),
							  mode->large_font);
		images[i].control = st7066u_display_control(mode->display, false, false);
		st7066u_compose_glyphs(&images[i], rendering);
	}

	for (i = 0; i < layout->columns * layout->rows; i++) {
		unsigned int column = i % layout->columns, row = i / layout->columns;
		struct st7066u_place place = st7066u_place(layout, column, row);
		struct st7066u_image *image = &images[place.controller];
		u8 address = st7066u_ddram_address(place.address);

		/* In one-line mode the second line is not scanned. */
		if (!mode->two_lines && place.address >= ST7066U_SECOND_LINE)
			continue;

		image->ram[address] = rendering->codes[i];
		if (shows_cursor && has_cursor(screen, column, row)) {
			image->counter = address;
			image->control = st7066u_display_control(mode->display, mode->cursor,
								 mode->blink);
		}
	}
}
