// SPDX-License-Identifier: GPL-2.0-only
#include "../../lcdctl/doctor/pins.h"
#include "entry.h"

static void include_nothing(struct config *config, const char *file)
{
}

int fuzz_one(const u8 *data, size_t size)
{
	struct config config = { .include = include_nothing };
	char *text = memcpy(allocate(size + 1, 1), data, size);
	struct pin_use uses[MAX_PINS];
	const struct overlay *overlay;

	config_parse(&config, "config.txt", text);
	for (overlay = config.overlays; overlay; overlay = overlay->next)
		overlay_pins(overlay, uses);
	config_free(&config);
	free(text);
	return 0;
}
