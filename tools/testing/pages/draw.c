// SPDX-License-Identifier: GPL-2.0-only
/*
 * Draws status pages and menus with lcdctl's own code, on this machine and with no display.
 *
 *     draw CHIP WIDTH HEIGHT PAGE          a built-in page, "warning", or "-" for standard input
 *     draw CHIP WIDTH HEIGHT menu SELECTED TITLE ITEM...
 *
 * It prints a line for each step of each screen: the screen's number, and its dots in hex. A
 * character display has 5x8 dots in each cell, and its cells follow as text.
 */
#include "drivers/text/utf8.h"
#include "layout/menu.h"
#include "status/pages.h"

static void print_frame(const struct field *field, int screen)
{
	int count = field->width * field->height;
	struct picture dots = field->picture;
	char bytes[STLCD_UTF8_MAX];

	if (field->cells)
		dots = picture_new(field->width * 5, field->height * CELL_HEIGHT, BLACK);
	for (int i = 0; field->cells && i < count; i++)
		picture_draw_char(&dots, i % field->width * 5, i / field->width * CELL_HEIGHT,
				  field->cells[i] ?: ' ', 1, WHITE);

	printf("%d ", screen);
	for (struct pixel *p = dots.pixels; p < pixel_at(&dots, 0, dots.height); p++)
		printf("%02x%02x%02x", p->red, p->green, p->blue);
	putchar(' ');
	for (int i = 0; field->cells && i < count; i++)
		fwrite(bytes, 1, stlcd_utf8_encode(field->cells[i] ?: ' ', bytes), stdout);
	putchar('\n');
}

static void fill(struct card *card, const char *name)
{
	size_t len;

	for (int i = 0; i < atoi(getenv("SAMPLES") ?: "1"); i++)
		pages_sample();
	for (const struct built_in_page *page = built_in_pages; page->name; page++) {
		if (strcmp(page->name, name))
			continue;
		/* A rate needs two readings. */
		page->fill(card);
		card_clear(card);
		page->fill(card);
	}
	if (!strcmp(name, "warning"))
		warning_page.fill(card);
	if (!strcmp(name, "-")) {
		char *bytes = read_file("-", MIB, &len);

		card_parse(card, bytes, len);
	}
}

int main(int argc, char **argv)
{
	struct canvas canvas = canvas_new(kind_named(argv[1]), atoi(argv[2]), atoi(argv[3]));
	struct menu menu = { };
	struct card card = { };
	int screens = 1;

	if (!strcmp(argv[4], "menu"))
		menu = (struct menu){
			.selected = atoi(argv[5]), .title = *argv[6] ? argv[6] : NULL,
			.items = argv + 7, .count = argc - 7,
		};
	fill(&card, argv[4]);

	for (int screen = 0; screen < screens && (card.count || menu.count); screen++) {
		long long age_ms = 0;

		do {
			canvas_begin(&canvas, age_ms);
			if (menu.count)
				menu_draw(&menu, &canvas);
			else
				screens = card_draw(&card, &canvas, screen);
			print_frame(&canvas.field, screen);
			age_ms = canvas_next_ms(&canvas);
		} while (canvas.step < canvas.steps);
	}
	return 0;
}
