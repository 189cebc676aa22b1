// SPDX-License-Identifier: GPL-2.0-only
#include "layout/field.h"

static int option_within(const char *name, const char *value, int min, int max, int otherwise)
{
	return value ? parse_number(name, value, min, max) : otherwise;
}

/* A mono panel only uses which colour is brighter, so that one script works on all panels. */
static void choose_colours(struct field *field, const struct style *style)
{
	struct pixel fg = style->color ? parse_colour(style->color) : WHITE;
	struct pixel bg = style->background ? parse_colour(style->background) : BLACK;
	bool reversed = luminance(bg) > luminance(fg);

	if (field->kind != COLOUR) {
		fg = reversed ? BLACK : WHITE;
		bg = reversed ? WHITE : BLACK;
	}
	field->fg = fg;
	field->bg = bg;
}

struct field field_new(enum kind kind, int width, int height, const struct style *style)
{
	struct field f = {
		.kind = kind,
		.is_partial = style->row || style->column || style->width,
		.cell_width = kind == CHARACTER ? 1 : CELL_WIDTH,
		.cell_height = kind == CHARACTER ? 1 : CELL_HEIGHT,
	};
	int columns = width / f.cell_width, rows = height / f.cell_height, taken;

	f.y = f.cell_height * option_within("--row", style->row, 0, rows - 1, 0);
	f.x = f.cell_width * option_within("--column", style->column, 0, columns - 1, 0);
	columns -= f.x / f.cell_width;
	taken = option_within("--width", style->width, 1, columns, columns);
	/* The pixels that are too few for another cell belong to the last column. */
	f.width = taken < columns ? taken * f.cell_width : width - f.x;
	f.height = height - f.y;

	choose_colours(&f, style);
	if (kind == CHARACTER)
		f.cells = allocate(f.width * f.height, sizeof(*f.cells));
	else
		f.picture = picture_new(f.width, f.height, f.bg);
	return f;
}

void field_blank(struct field *field)
{
	if (field->cells)
		memset(field->cells, 0, field->width * field->height * sizeof(*field->cells));
	else
		picture_fill(&field->picture, 0, 0, field->width, field->height, field->bg);
}

void field_put(struct field *field, int x, int y, u32 ch)
{
	if (x >= 0 && x < field->width && y >= 0 && y < field->height)
		field->cells[y * field->width + x] = ch;
}

int check_scale(const struct field *field, int scale)
{
	int rows = field->height / field->cell_height;

	if (scale > rows)
		errx(EXIT_USAGE, "--scale %d needs more rows than the %d here", scale, rows);
	return scale ?: 1;
}
