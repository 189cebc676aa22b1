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
	static struct animation anim;

	if (!file)
		return 0;

	anim.width = 12;
	anim.height = 8;
	if (!read_animation(&anim, file)) {
		frame_flatten(&anim.frames[0].picture, BLACK);
		picture_to_mono(&anim.frames[0].picture, true);
	}
	while (anim.count)
		free(anim.frames[--anim.count].picture.pixels);
	fclose(file);
	return 0;
}
