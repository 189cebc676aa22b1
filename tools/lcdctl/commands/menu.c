// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <unistd.h>

#include "command.h"
#include "device/dialog.h"
#include "layout/card.h"
#include "layout/menu.h"

#define MAX_INPUT_BYTES	MIB

static struct {
	const char *panel, *title, *start, *timeout;
	bool index;
} options;

/* A choice is printed with the bytes that it came in, since it may be the name of a file. */
static char **read_items(void)
{
	char *text, **items;
	size_t len, count = 0;

	if (isatty(STDIN_FILENO))
		errx(EXIT_USAGE, "give the menu's items as arguments, or through a pipe");
	text = read_file("-", MAX_INPUT_BYTES, &len);
	if (!text && errno == EFBIG)
		errx(EXIT_FAILURE, "the list of items is longer than 1 MiB");
	if (!text)
		err(EXIT_FAILURE, "standard input");
	/* Only UTF-16 has zero bytes. UTF-8 may begin with a byte-order mark too. */
	if (strlen(text) < len || after(text, "\ufeff"))
		text = text_to_utf8(text, len);

	/* Blank lines stay, so that --index gives the number of the line. */
	items = allocate(strlen(text) + 1, sizeof(*items));
	while (*text) {
		items[count++] = text;
		text += strcspn(text, "\r\n");
		if (after(text, "\r\n"))
			*text++ = '\0';
		if (*text)
			*text++ = '\0';
	}
	while (count && !*items[count - 1])
		items[--count] = NULL;
	return items;
}

/* The last choice may have left the list since, so an unknown item is no error. */
static int first_selection(const struct menu *menu)
{
	if (options.index && options.start && *options.start)
		return parse_number("--start", options.start, 1, menu->count) - 1;
	for (int i = 0; options.start && i < menu->count; i++)
		if (!strcmp(menu->items[i], options.start))
			return i;
	return 0;
}

static void draw(void *menu, struct canvas *canvas)
{
	menu_draw(menu, canvas);
}

static void draw_title(void *data, struct canvas *canvas)
{
	canvas_title(canvas, options.title, NULL, NO_COLOUR);
}

/* One row has no room for both, so the title shows first, until it is read or a key is pressed. */
static void introduce(struct dialog dialog)
{
	draw_title(NULL, &dialog.canvas);
	dialog.timeout_ms = canvas_read_ms(&dialog.canvas) ?: SCROLL_REST_MS;
	dialog_ask(&dialog, draw_title, NULL);
}

static void run_menu(char **args)
{
	struct menu menu = { .title = options.title, .items = *args ? args : read_items() };
	struct dialog dialog;
	enum press press;

	while (menu.items[menu.count])
		menu.count++;
	if (!menu.count)
		errx(EXIT_FAILURE, "the menu has no items");
	menu.selected = first_selection(&menu);

	dialog = dialog_open(options.panel, options.timeout);
	if (menu.title && dialog.canvas.field.height == 1)
		introduce(dialog);
	while ((press = dialog_ask(&dialog, draw, &menu)) != PRESS_SELECT && press != PRESS_RIGHT) {
		if (!press)
			exit(EXIT_TIMED_OUT);
		if (press == PRESS_BACK || press == PRESS_LEFT)
			exit(EXIT_CANCELLED);
		menu.selected = MIN(MAX(menu.selected + press_direction(press), 0), menu.count - 1);
	}

	if (options.index)
		printf("%d\n", menu.selected + 1);
	else
		puts(menu.items[menu.selected]);
}

const struct command menu_command = {
	.name = "menu",
	.run = run_menu,
	.arguments = "[ITEM]...",
	.max_args = INT_MAX,
	.summary = "Show a menu, and print the item that the user chooses.",
	.examples = { "lcdctl menu --title Power Cancel Reboot 'Shut down'",
		      "mpc playlist | lcdctl menu --index --timeout 10" },
	.options = (const struct command_option[]){
		OPT_PANEL(options.panel),
		OPT_TITLE(options.title),
		OPT_TEXT(0, "start", "ITEM", options.start, "select this item at first"),
		OPT_FLAG(0, "index", options.index, "name items by their number; the first is 1"),
		OPT_TIMEOUT(options.timeout),
		{ }
	},
};
