// SPDX-License-Identifier: GPL-2.0-only
/* The test pattern. A wrong size, offset or orientation each change it in a different way. */
#include "layout/field.h"

#define MARGIN		3

static void draw_characters(struct field *field)
{
	for (int y = 0; y < field->height; y++) {
		for (int x = 1; x < field->width; x++)
			field_put(field, x, y, x == field->width - 1 ? '>' : 'a' + (x - 1) % 26);
		field_put(field, 0, y, '1' + y);
	}
}

static void draw_pixels(struct field *field)
{
	static const struct pixel bars[] = { { 255, 0, 0 }, { 0, 255, 0 }, { 0, 0, 255 } };
	int width = field->width, height = field->height, bar = width / 6, i;
	struct picture picture = field->picture;

	picture_fill(&picture, 0, 0, width, height, WHITE);
	picture_fill(&picture, 1, 1, width - 2, height - 2, BLACK);
	picture_draw_char(&picture, MARGIN, MARGIN, 'F', 1, WHITE);
	/* The wedge is taller than an ST7567 page, and widens steadily, so misplaced rows show. */
	for (i = 0; i < height / 2; i++)
		picture_fill(&picture, MARGIN, height / 2 - MARGIN + i, 1 + i / 2, 1, WHITE);

	for (i = 0; field->kind == COLOUR && i < ARRAY_SIZE(bars); i++) {
		int left = width / 2 - MARGIN + i * bar;

		picture_fill(&picture, left, height / 3, bar, height / 2, bars[i]);
		picture_draw_char(&picture, left + (bar - CELL_WIDTH) / 2,
				  height / 3 - CELL_HEIGHT - 1, "RGB"[i], 1, WHITE);
	}
}

void draw_test_pattern(struct field *field)
{
	if (field->kind == CHARACTER)
		draw_characters(field);
	else
		draw_pixels(field);
}
