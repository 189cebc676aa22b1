// SPDX-License-Identifier: GPL-2.0-only
#include "../../drivers/text/utf8.h"
#include "field.h"
#include "framebuffer.h"

static int option_within(const char *name, const char *value, int min, int max, int otherwise)
{
	return value ? parse_number(name, value, min, max) : otherwise;
}

struct field field_choose(const struct options *options)
{
	const struct panel *panel = choose_panel(options, NEED_ANY);
	int columns = panel->width / (panel->kind == CHARACTER ? 1 : CELL_WIDTH);
	int rows = panel->height / (panel->kind == CHARACTER ? 1 : CELL_HEIGHT);
	struct field field = { panel, options->row || options->column || options->width };

	field.row = option_within("--row", options->row, 0, rows - 1, 0);
	field.column = option_within("--column", options->column, 0, columns - 1, 0);
	field.rows = rows - field.row;
	columns -= field.column;
	field.columns = option_within("--width", options->width, 1, columns, columns);
	return field;
}

static void show_characters(const struct field *field, const u32 *cells)
{
	int width = field->panel->width, column, row;
	char *bytes = allocate(field->rows, width * STLCD_UTF8_MAX + 1);
	size_t len = 0;

	for (row = 0; row < field->rows; row++) {
		/* At a position, a NUL passes over a cell. So all rows fit in one write. */
		if (row && field->is_part)
			len += width - field->columns;
		for (column = 0; column < field->columns; column++)
			len += stlcd_utf8_encode(*cells++, bytes + len);
		if (!field->is_part)
			bytes[len++] = '\n';
	}

	if (field->is_part)
		write_cells(field->panel, field->row * width + field->column, bytes, len);
	else
		write_screen(field->panel, bytes, len);
	free(bytes);
}

static void show_pixels(const struct field *field, const u32 *cells)
{
	struct picture picture = field->is_part ?
		picture_new(field->columns * CELL_WIDTH, field->rows * CELL_HEIGHT, BLACK) :
		picture_new(field->panel->width, field->panel->height, BLACK);
	int column, row;

	for (row = 0; row < field->rows; row++)
		for (column = 0; column < field->columns; column++)
			picture_draw_char(&picture, column * CELL_WIDTH, row * CELL_HEIGHT,
					  *cells++, WHITE);
	framebuffer_write_at(field->panel, &picture, field->column * CELL_WIDTH,
			     field->row * CELL_HEIGHT);
	free(picture.pixels);
}

void field_show(const struct field *field, const u32 *cells)
{
	if (field->panel->kind == CHARACTER)
		show_characters(field, cells);
	else
		show_pixels(field, cells);
}
