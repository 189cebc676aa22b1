// SPDX-License-Identifier: GPL-2.0-only
#include <sys/param.h>

#include "device/framebuffer.h"
#include "drivers/text/utf8.h"
#include "layout/field.h"

static int option_within(const char *name, const char *value, int min, int max, int otherwise)
{
	return value ? parse_number(name, value, min, max) : otherwise;
}

/* So that one script suits all panels, a mono one takes only which of the two is the brighter. */
static void choose_colours(struct field *field, const struct options *options)
{
	struct pixel ink = options->color ? parse_colour(options->color) : WHITE;
	struct pixel paper = options->background ? parse_colour(options->background) : BLACK;
	bool reversed = luminance(paper) > luminance(ink);

	if (field->panel->kind != COLOUR) {
		ink = reversed ? BLACK : WHITE;
		paper = reversed ? WHITE : BLACK;
	}
	field->ink = ink;
	field->paper = paper;
}

struct field field_choose(const struct options *options)
{
	const struct panel *panel = choose_panel(options, NEED_ANY);
	struct field f = {
		panel, options->row || options->column || options->width,
		.cell_width = panel->kind == CHARACTER ? 1 : CELL_WIDTH,
		.cell_height = panel->kind == CHARACTER ? 1 : CELL_HEIGHT,
	};
	int columns = panel->width / f.cell_width, rows = panel->height / f.cell_height;

	f.y = f.cell_height * option_within("--row", options->row, 0, rows - 1, 0);
	f.x = f.cell_width * option_within("--column", options->column, 0, columns - 1, 0);
	columns -= f.x / f.cell_width;
	columns = option_within("--width", options->width, 1, columns, columns);
	f.width = f.is_part ? columns * f.cell_width : panel->width;
	f.height = panel->height - f.y;

	choose_colours(&f, options);
	if (panel->kind == CHARACTER)
		f.cells = allocate(f.width * f.height, sizeof(*f.cells));
	else
		f.picture = picture_new(f.width, f.height, f.paper);
	return f;
}

void field_blank(struct field *field)
{
	if (field->cells)
		memset(field->cells, 0, field->width * field->height * sizeof(*field->cells));
	else
		picture_fill(&field->picture, 0, 0, field->width, field->height, field->paper);
}

void field_put(struct field *field, int x, int y, u32 ch)
{
	if (x >= 0 && x < field->width && y >= 0 && y < field->height)
		field->cells[y * field->width + x] = ch;
}

static void show_characters(const struct field *field, int rows)
{
	int width = field->panel->width, column, row;
	char *bytes = allocate(rows, width * STLCD_UTF8_MAX + 1);
	const u32 *cell = field->cells;
	size_t len = 0, used = 0;

	for (row = 0; row < rows; row++) {
		bool blank = true;

		/* At a position, a NUL passes over a cell. So all rows fit in one write. */
		if (row && field->is_part)
			len += width - field->width;
		for (column = 0; column < field->width; column++, cell++) {
			len += stlcd_utf8_encode(*cell ?: ' ', bytes + len);
			blank &= !*cell || *cell == ' ';
		}
		if (!field->is_part)
			bytes[len++] = '\n';
		/* Without the blank rows at the end, a line that is appended follows the text. */
		used = blank ? used : len;
	}

	if (field->is_part)
		write_cells(field->panel, field->y * width + field->x, bytes, len);
	else
		write_screen(field->panel, bytes, used);
	free(bytes);
}

void field_show(const struct field *field, int height)
{
	struct picture top = field->picture;

	top.height = field->is_part ? MIN(height, field->height) : field->height;
	if (field->cells)
		show_characters(field, top.height);
	else
		framebuffer_write_at(field->panel, &top, field->x, field->y);
}
