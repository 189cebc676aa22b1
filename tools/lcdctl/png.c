// SPDX-License-Identifier: GPL-2.0-only
#include <png.h>

#include "picture.h"

const char *read_png(FILE *file, struct picture *picture)
{
	png_image image = { .version = PNG_IMAGE_VERSION };
	const char *problem = NULL;

	if (png_image_begin_read_from_stdio(&image, file)) {
		image.format = PNG_FORMAT_RGBA;
		/* Without this, 16-bit files that do not state their gamma come out too bright. */
		image.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
		problem = picture_allocate(picture, image.width, image.height);
		if (problem)
			png_image_free(&image);
		if (problem || png_image_finish_read(&image, NULL, picture->pixels, 0, NULL))
			return problem;
	}
	return feof(file) ? "the file is cut short" : format("broken PNG: %s", image.message);
}

const char *write_png(FILE *file, const struct picture *picture)
{
	png_image image = {
		.version = PNG_IMAGE_VERSION, .format = PNG_FORMAT_RGBA,
		.width = picture->width, .height = picture->height,
	};

	if (png_image_write_to_stdio(&image, file, 0, picture->pixels, 0, NULL))
		return NULL;
	return format("%s", image.message);
}
