// SPDX-License-Identifier: GPL-2.0-only
#include "entry.h"
#include "formats/formats.h"
#include "plugin.h"

/* Here the plugins are linked in. */
void *plugin_function(const char *plugin, const char *name, bool needed)
{
	return strcmp(plugin, "gif") ? read_jpeg : read_gif;
}

int fuzz_one(const u8 *data, size_t size)
{
	FILE *file = fmemopen((void *)data, size, "rb");
	static struct reel reel;

	if (!file)
		return 0;

	reel.blank = picture_new(12, 8, BLACK);
	if (!reel_read(&reel, file))
		picture_to_mono(&reel.frames[0].picture, true);
	while (reel.count)
		free(reel.frames[--reel.count].picture.pixels);
	free(reel.blank.pixels);
	fclose(file);
	return 0;
}
