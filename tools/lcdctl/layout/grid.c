// SPDX-License-Identifier: GPL-2.0-only
#include "drivers/text/charset.h"
#include "layout/field.h"

#define BATCH_MS		10
#define LINE_SEPARATOR		0x2028
#define PARAGRAPH_SEPARATOR	0x2029

struct grid grid_new(struct field field, int scale)
{
	struct grid grid = { .field = field, .scale = check_scale(&field, scale) };

	if (field.cells && grid.scale > 1)
		errx(EXIT_USAGE, "this command can use --scale only on a graphic display");

	grid.columns = grid.field.width / (grid.field.cell_width * grid.scale);
	grid.rows = grid.field.height / (grid.field.cell_height * grid.scale);
	if (grid.columns < 2)
		errx(EXIT_USAGE, "this needs room for two columns");
	return grid;
}

void grid_put(struct grid *grid, int column, int row, struct grid_cell cell)
{
	int scale = grid->scale, width = CELL_WIDTH * scale, height = CELL_HEIGHT * scale;
	struct picture *picture = &grid->field.picture;
	int x = column * width, y = row * height, i;
	u8 dots[CELL_HEIGHT];

	/* The driver gives these characters no cell, which would move the rest of the row. */
	if (stlcd_zero_width(cell.ch) || cell.ch == LINE_SEPARATOR ||
	    cell.ch == PARAGRAPH_SEPARATOR)
		cell.ch = ' ';
	if (grid->field.cells) {
		field_put(&grid->field, column, row, cell.ch);
		return;
	}

	if (cell.dots)
		memcpy(dots, cell.dots, sizeof(dots));
	else
		glyph_dots(cell.ch, dots);
	picture_fill(picture, x, y, width, height, cell.bg);
	picture_draw_dots(picture, x, y, dots, scale, cell.fg);

	for (i = 0; cell.joined && i < CELL_HEIGHT; i++)
		if (dots[i] & 1)
			picture_fill(picture, x + width - scale, y + i * scale, scale, scale,
				     cell.fg);
	if (cell.underlined)
		picture_fill(picture, x, y + height - scale, width, scale, cell.fg);
}

void grid_changed(struct grid *grid)
{
	if (!grid->due_ms)
		grid->due_ms = now_ms() + BATCH_MS;
}

int grid_timeout_ms(const struct grid *grid)
{
	return grid->due_ms ? ms_until(grid->due_ms) : -1;
}
