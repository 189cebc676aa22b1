// SPDX-License-Identifier: GPL-2.0-only
#include "layout/menu.h"

#define POINTER		0x25b6
#define MORE_ABOVE	0x25b2
#define MORE_BELOW	0x25bc

#define ITEM_PIXELS	12
#define SLIDER_PIXELS	3
#define MIN_SLIDER_PIXELS	5
#define SELECTION_BLUE	((struct pixel){ 0, 130, 230, 255 })

/* Returns how many items show. */
static int scroll_to_selection(struct menu *menu, int room)
{
	menu->top = MAX(MIN(menu->top, menu->selected), menu->selected - room + 1);
	return MIN(room, menu->count);
}

static void draw_in_cells(struct menu *menu, struct canvas *canvas)
{
	struct field *field = &canvas->field;
	int top = menu->title && field->height > 1;
	int shown = scroll_to_selection(menu, field->height - top), right = field->width - 1;
	/* If one item shows, the two arrows stand side by side. */
	int arrows = shown == menu->count ? 0 : 1 + (shown == 1);
	struct box box = { .x = 1, .y = top, .width = right - arrows };

	if (top)
		canvas_title(canvas, menu->title, NULL, TITLE_BLUE);
	for (int i = menu->top; i < menu->top + shown; i++, box.y++)
		canvas_text(canvas, box, menu->items[i],
			    (struct pen){ .still = i != menu->selected });

	field_put(field, 0, top + menu->selected - menu->top, POINTER);
	if (menu->top)
		field_put(field, field->width - arrows, top, MORE_ABOVE);
	if (menu->top + shown < menu->count)
		field_put(field, right, top + shown - 1, MORE_BELOW);
}

static void draw_slider(const struct menu *menu, struct canvas *canvas, struct box track, int shown)
{
	struct box slider = track;

	slider.height = MAX(track.height * shown / menu->count, MIN_SLIDER_PIXELS);
	slider.y += (track.height - slider.height) * menu->top / (menu->count - shown);
	for (int y = track.y; y < track.y + track.height; y += 2)
		picture_fill(&canvas->field.picture, track.x + track.width / 2, y, 1, 1, WHITE);
	canvas_band(canvas, slider, WHITE);
}

static void draw_in_pixels(struct menu *menu, struct canvas *canvas)
{
	const struct field *field = &canvas->field;
	int top = menu->title ? BODY_TOP : 2;
	int shown = scroll_to_selection(menu, MAX((field->height - top) / ITEM_PIXELS, 1));
	struct box band = {
		.x = 1, .y = top, .width = field->width - 2, .height = ITEM_PIXELS - 1,
	};
	struct box track = {
		.x = field->width - 1 - SLIDER_PIXELS, .width = SLIDER_PIXELS,
		.y = top, .height = shown * ITEM_PIXELS - 1,
	};

	if (menu->title)
		canvas_title(canvas, menu->title, NULL, TITLE_BLUE);
	if (shown < menu->count) {
		draw_slider(menu, canvas, track, shown);
		band.width -= SLIDER_PIXELS + 2;
	}
	for (int i = menu->top; i < menu->top + shown; i++, band.y += ITEM_PIXELS) {
		struct box box = { .x = canvas->margin, .y = band.y + 2, .width = band.width - 4 };
		bool selected = i == menu->selected;

		if (selected)
			canvas_band(canvas, band, SELECTION_BLUE);
		canvas_text(canvas, box, menu->items[i],
			    (struct pen){ .still = !selected, .on_band = selected });
	}
}

void menu_draw(struct menu *menu, struct canvas *canvas)
{
	if (canvas->field.cells)
		draw_in_cells(menu, canvas);
	else
		draw_in_pixels(menu, canvas);
}
