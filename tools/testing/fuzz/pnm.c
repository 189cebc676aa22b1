// SPDX-License-Identifier: GPL-2.0-only
#include "../../lcdctl/picture.h"
#include "entry.h"

int fuzz_one(const u8 *data, size_t size)
{
	FILE *file = fmemopen((void *)data, size, "rb");
	struct picture picture = { }, panel;

	if (!file)
		return 0;

	if (!read_pnm(file, &picture)) {
		panel = picture_new(12, 8, BLACK);
		picture_fit(&panel, &picture);
		picture_to_mono(&panel, true);
		free(panel.pixels);
	}
	free(picture.pixels);
	fclose(file);
	return 0;
}
