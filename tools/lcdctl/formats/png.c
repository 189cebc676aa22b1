// SPDX-License-Identifier: GPL-2.0-only
#include <png.h>

#include "formats/formats.h"

static void on_error(png_structp png, const char *message)
{
	const char **problem = png_get_error_ptr(png);

	*problem = strstr(message, "memory") ? NO_MEMORY : format("broken PNG: %s", message);
	png_longjmp(png, 1);
}

static void on_warning(png_structp png, const char *message)
{
}

/* Some releases of libpng's simplified reader garble interlaced 16-bit files, so avoid it. */
static const char *read_pixels(png_structp png, png_infop info, struct picture *picture)
{
	const char *problem;
	int passes, y;

	/* This is the only chunk that is kept as it is, for read_orientation(). */
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_ALWAYS, (png_const_bytep)"eXIf", 1);
	png_read_info(png, info);
	problem = picture_allocate(picture, png_get_image_width(png, info),
				   png_get_image_height(png, info));
	if (problem)
		return problem;

	png_set_expand(png);
	png_set_scale_16(png);
	png_set_gray_to_rgb(png);
	png_set_add_alpha(png, 0xff, PNG_FILLER_AFTER);
	passes = png_set_interlace_handling(png);
	png_read_update_info(png, info);
	while (passes--)
		for (y = 0; y < picture->height; y++)
			png_read_row(png, (u8 *)pixel_at(picture, 0, y), NULL);
	return NULL;
}

/* The EXIF data may follow the pixels. Those are complete, so an error here does no harm. */
static unsigned int read_orientation(png_structp png, png_infop info)
{
	png_unknown_chunkp exif;

	if (!setjmp(png_jmpbuf(png)))
		png_read_end(png, info);
	if (!png_get_unknown_chunks(png, info, &exif))
		return 0;
	return exif_orientation(exif->data, exif->size);
}

const char *read_png(FILE *file, struct picture *picture)
{
	/* This is static so that it keeps its value across longjmp(). */
	static const char *problem;
	png_structp png;
	png_infop info;

	png = png_create_read_struct(PNG_LIBPNG_VER_STRING, &problem, on_error, on_warning);
	info = png_create_info_struct(png);
	if (!info)
		return NO_MEMORY;

	png_init_io(png, file);
	/* Lift libpng's size limits, since ours give a better message. */
	png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
	if (!setjmp(png_jmpbuf(png)))
		problem = read_pixels(png, info, picture);
	else if (feof(file))
		problem = CUT_SHORT;
	if (!problem) {
		picture->orientation = read_orientation(png, info);
		problem = NULL;
	}
	png_destroy_read_struct(&png, &info, NULL);
	return problem;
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
