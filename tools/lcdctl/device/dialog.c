// SPDX-License-Identifier: GPL-2.0-only
#include "device/dialog.h"

struct dialog dialog_open(const char *panel_name, const char *timeout)
{
	long timeout_ms = timeout ? parse_seconds_as_ms("--timeout", timeout) : 0;
	const struct panel *panel = choose_panel(panel_name, NEED_ANY);
	struct dialog dialog = { .timeout_ms = timeout_ms };

	keys_open(panel);
	tolerate_bus_errors();
	warn_if_hidden(panel, STLCD_LAYER_TOP);
	dialog.canvas = canvas_new(panel->kind, panel->width, panel->height);
	dialog.layer = layer_open(panel, STLCD_LAYER_TOP, &dialog.canvas.field, panel->height);
	return dialog;
}

enum press dialog_ask(struct dialog *dialog, void (*draw)(void *data, struct canvas *canvas),
		      void *data)
{
	long long shown_ms = now_ms(), redraw_ms = shown_ms;
	long long end_ms = dialog->timeout_ms ? shown_ms + dialog->timeout_ms : NEVER;
	struct pollfd display = { .fd = dialog->layer.fd };
	struct canvas *canvas = &dialog->canvas;
	/* A knob can turn faster than the display follows, so skip the screens in between. */
	enum press press = keys_wait(shown_ms, NULL, 0);

	while (!press && now_ms() < end_ms) {
		/* If the display is gone, drawing on it reports that. */
		if (now_ms() >= redraw_ms || display.revents) {
			/* Text that has scrolled to its end starts again. */
			if (canvas->steps && now_ms() - shown_ms >= canvas_read_ms(canvas))
				shown_ms = now_ms();
			canvas_begin(canvas, now_ms() - shown_ms);
			draw(data, canvas);
			layer_show(&dialog->layer, &canvas->field);
			redraw_ms = canvas->steps ? shown_ms + canvas_next_ms(canvas) : NEVER;
		}
		press = keys_wait(MIN(redraw_ms, end_ms), &display, 1);
	}
	return press;
}
