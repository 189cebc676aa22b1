// SPDX-License-Identifier: GPL-2.0-only
/* The text node's whole path, from bytes to the steps on the bus. */
#include <assert.h>

#include "drivers/st7066u/image.h"
#include "drivers/text/cells.h"
#include "drivers/text/stream.h"
#include "entry.h"

static const struct stlcd_layout layouts[] = {
	{ 1, 1 }, { 16, 1, .split = true }, { 8, 1, .large_font = true }, { 40, 2 }, { 20, 4 },
	{ 40, 4, .dual = true },
};

static void write_all(struct stlcd_screen *screen, const u8 *bytes, size_t len, size_t cut)
{
	struct stlcd_writer writer = { };

	stlcd_stream_write(&writer, screen, bytes, cut);
	stlcd_stream_write(&writer, screen, bytes + cut, len - cut);
	stlcd_stream_finish(&writer, screen);
}

int fuzz_one(const u8 *data, size_t size)
{
	struct st7066u_image wanted[ST7066U_MAX_CONTROLLERS], shadow;
	struct stlcd_screen screen = { }, in_two;
	char text[STLCD_TEXT_MAX_BYTES];
	struct stlcd_rendering rendering = { };
	struct stlcd_cell_writer cells = { };
	u16 steps[ST7066U_MAX_STEPS];

	if (size < 2)
		return 0;

	screen.layout = layouts[data[0] % ARRAY_SIZE(layouts)];
	screen.rom = data[0] >> 4 & 3;
	screen.raw = data[0] >= 0xe0;
	stlcd_screen_reset(&screen);
	in_two = screen;

	write_all(&screen, data + 2, size - 2, 0);
	write_all(&in_two, data + 2, size - 2, data[1] % (size - 1));
	assert(!memcmp(screen.cells, in_two.cells, sizeof(screen.cells)));

	cells.position = data[1] % (stlcd_screen_size(&screen) + 1);
	stlcd_cells_write(&cells, &screen, data + 2, size - 2);
	stlcd_cells_finish(&cells, &screen);
	assert(cells.position <= stlcd_screen_size(&screen));

	stlcd_stream_read(&screen, text);
	st7066u_forget(&shadow);
	stlcd_render(&rendering, &screen);
	st7066u_compose_images(wanted, &rendering, &screen);
	st7066u_plan(steps, &shadow, wanted, false);
	stlcd_render(&rendering, &screen);
	st7066u_compose_images(wanted, &rendering, &screen);
	assert(!st7066u_plan(steps, &shadow, wanted, false));
	return 0;
}
