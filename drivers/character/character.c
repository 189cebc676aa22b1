// SPDX-License-Identifier: GPL-2.0-only
/* What the front ends of a character panel share: its properties, and when to flush. */
#include <linux/device.h>
#include <linux/property.h>

#include "../bus/property.h"
#include "../text/cells.h"
#include "../text/stream.h"
#include "character.h"

/* After a clear, the flush waits this long for more text, which may come in several writes. */
#define QUIET_AFTER_CLEAR_US	4000
#define MAX_SETTLE_US		8000
#define SETTLE_SLACK_US		10

static int stlcd_read_rom(struct device *dev, struct stlcd_screen *screen)
{
	const char *name;
	int rom = -EINVAL;

	if (!device_property_present(dev, "sitronix,rom"))
		return 0;

	if (!device_property_read_string(dev, "sitronix,rom", &name))
		rom = stlcd_parse_rom(name);
	if (rom < 0)
		return dev_err_probe(dev, rom,
				     "sitronix,rom must be 0a, 0b, a02, cyrillic, katakana or ascii\n");
	screen->rom = rom;
	return 0;
}

/* config.txt cannot hold a newline, so a backslash and an n stand for one. */
static void stlcd_write_rows(struct stlcd_screen *screen, const char *text)
{
	struct stlcd_writer writer = { };
	const char *end;

	for (; (end = strstr(text, "\\n")); text = end + strlen("\\n")) {
		stlcd_stream_write(&writer, screen, text, end - text);
		stlcd_stream_write(&writer, screen, "\n", 1);
	}
	stlcd_stream_write(&writer, screen, text, strlen(text));
	stlcd_stream_finish(&writer, screen);
}

static int stlcd_read_banner(struct device *dev, struct stlcd_screen *screen)
{
	struct stlcd_cell_writer wrapping = { };
	const char *banner;

	if (!device_property_present(dev, "sitronix,banner"))
		return 0;
	if (device_property_read_string(dev, "sitronix,banner", &banner))
		return dev_err_probe(dev, -EINVAL, "sitronix,banner must be a UTF-8 string\n");

	if (strchr(banner, '\n') || strstr(banner, "\\n")) {
		stlcd_write_rows(screen, banner);
	} else {
		stlcd_cells_write(&wrapping, screen, banner, strlen(banner));
		stlcd_cells_finish(&wrapping, screen);
	}
	screen->banner = true;
	return 0;
}

/* The datasheets leave it to the module's maker whether the last slots hold ROM characters. */
static int stlcd_read_slots(struct device *dev, struct stlcd_screen *screen)
{
	u32 slots = STLCD_SLOTS;
	int ret = stlcd_read_range(dev, "sitronix,glyph-slots", 0, STLCD_SLOTS, &slots);

	screen->missing_slots = U8_MAX << slots;
	return ret;
}

int stlcd_character_init(struct stlcd_character *lcd)
{
	struct device *dev = lcd->panel.dev;

	mutex_init(&lcd->screen_lock);
	stlcd_screen_reset(&lcd->screen);
	lcd->layers = (struct stlcd_layers){
		.panel = &lcd->panel,
		.ops = &stlcd_character_layer_ops,
		.width = lcd->screen.layout.columns,
		.height = lcd->screen.layout.rows,
		.lock = &lcd->screen_lock,
	};
	return stlcd_read_rom(dev, &lcd->screen) ?: stlcd_read_slots(dev, &lcd->screen) ?:
	       stlcd_read_banner(dev, &lcd->screen) ?: devm_stlcd_layers_init(&lcd->layers);
}

/* Without this, "clear, then the same text" would make the screen blink. */
void stlcd_character_settle(struct stlcd_panel *panel)
{
	struct stlcd_character *lcd = container_of(panel, struct stlcd_character, panel);
	ktime_t start = ktime_get(), limit = ktime_add_us(start, MAX_SETTLE_US), quiet_at;
	s64 left_us;

	for (;;) {
		/* Count from @start at the earliest: the writer may have been delayed too. */
		mutex_lock(&lcd->screen_lock);
		quiet_at = lcd->screen.cleared ?
			   ktime_add_us(max(lcd->changed_at, start), QUIET_AFTER_CLEAR_US) : start;
		mutex_unlock(&lcd->screen_lock);

		left_us = ktime_us_delta(min(quiet_at, limit), ktime_get());
		if (left_us <= 0)
			return;
		usleep_range(left_us, left_us + SETTLE_SLACK_US);
	}
}
