// SPDX-License-Identifier: GPL-2.0-only
/* JPEG, through libjpeg and libexif. */
#include <setjmp.h>
#include <stdio.h>

#include <jpeglib.h>
#include <jerror.h>
#include <libexif/exif-data.h>

#include "formats/formats.h"

/* A "200 megapixel" camera gives 16384 x 12288. Decoded at 1/8 scale, that takes 12 MiB. */
#define MAX_BASELINE_PIXELS	210000000ULL
#define MAX_REDUCTION		8
/* Decoding at twice the screen's size leaves the final scaling some pixels to average. */
#define OVERSAMPLING		2
/* Cameras and editors write about ten scans. Each can take as long as a whole picture. */
#define MAX_SCANS		100
#define EXIF_MARKER		(JPEG_APP0 + 1)
#define MAX_MARKER_BYTES	0xffff

struct decoder {
	struct jpeg_decompress_struct jpeg;
	struct jpeg_error_mgr errors;
	struct jpeg_progress_mgr progress;
	jmp_buf escape;
	const char *problem;
	struct picture picture;
};

/* What to do to the stored picture, in this order. */
struct transform {
	bool transpose, mirror_x, mirror_y;
};

static void give_up(j_common_ptr jpeg, const char *problem)
{
	struct decoder *d = (struct decoder *)jpeg;

	d->problem = problem;
	longjmp(d->escape, 1);
}

static void on_error(j_common_ptr jpeg)
{
	char message[JMSG_LENGTH_MAX];

	jpeg->err->format_message(jpeg, message);
	give_up(jpeg, format("broken JPEG: %s", message));
}

/* libjpeg only warns about lost pixels, and invents them. Its other warnings are harmless. */
static void on_message(j_common_ptr jpeg, int level)
{
	int code = jpeg->err->msg_code;

	if (code == JWRN_JPEG_EOF)
		give_up(jpeg, CUT_SHORT);
	if (code == JWRN_HIT_MARKER || code == JWRN_HUFF_BAD_CODE || code == JWRN_MUST_RESYNC)
		on_error(jpeg);
}

static void on_progress(j_common_ptr jpeg)
{
	if (((j_decompress_ptr)jpeg)->input_scan_number > MAX_SCANS)
		give_up(jpeg, "broken JPEG: it has over 100 scans");
}

static struct transform read_transform(j_decompress_ptr jpeg)
{
	static const struct transform transforms[] = {
		[2] = { false, true, false }, [3] = { false, true, true },
		[4] = { false, false, true }, [5] = { true, false, false },
		[6] = { true, true, false }, [7] = { true, true, true },
		[8] = { true, false, true },
	};
	jpeg_saved_marker_ptr marker;
	unsigned int orientation = 0;

	for (marker = jpeg->marker_list; marker && !orientation; marker = marker->next) {
		ExifData *exif = exif_data_new_from_data(marker->data, marker->data_length);
		ExifEntry *entry = exif ? exif_content_get_entry(exif->ifd[EXIF_IFD_0],
								 EXIF_TAG_ORIENTATION) : NULL;

		if (entry && entry->size >= sizeof(ExifShort))
			orientation = exif_get_short(entry->data, exif_data_get_byte_order(exif));
		exif_data_unref(exif);
	}
	return transforms[orientation < ARRAY_SIZE(transforms) ? orientation : 0];
}

/* Adobe's CMYK, which is the most common kind, is stored inverted. */
static struct pixel colour_of(j_decompress_ptr jpeg, const JSAMPLE *sample)
{
	int flip = jpeg->saw_Adobe_marker ? 0 : 255, light;

	if (jpeg->out_color_space == JCS_RGB)
		return (struct pixel){ sample[0], sample[1], sample[2], 255 };

	light = sample[3] ^ flip;
	return (struct pixel){
		(sample[0] ^ flip) * light / 255, (sample[1] ^ flip) * light / 255,
		(sample[2] ^ flip) * light / 255, 255,
	};
}

/* Pixels go straight to their final place, since rotating afterwards would need a second copy. */
static void read_rows(j_decompress_ptr jpeg, struct picture *picture, struct transform how)
{
	JSAMPARRAY row = jpeg->mem->alloc_sarray((j_common_ptr)jpeg, JPOOL_IMAGE,
						 jpeg->output_width * jpeg->output_components, 1);

	for (int line = 0; line < jpeg->output_height; line++) {
		jpeg_read_scanlines(jpeg, row, 1);
		for (int i = 0; i < jpeg->output_width; i++) {
			int x = how.transpose ? line : i, y = how.transpose ? i : line;

			*pixel_at(picture, how.mirror_x ? picture->width - 1 - x : x,
				  how.mirror_y ? picture->height - 1 - y : y) =
				colour_of(jpeg, *row + i * jpeg->output_components);
		}
	}
}

/* A progressive file is kept in memory at full size while it is decoded, at any scale. */
static const char *check_size(j_decompress_ptr jpeg)
{
	unsigned long long pixels = (unsigned long long)jpeg->image_width * jpeg->image_height;

	if (pixels > MAX_BASELINE_PIXELS)
		return "the picture is too large: the limit for JPEG is 210 megapixels";
	if (pixels > MAX_PIXELS && jpeg_has_multiple_scans(jpeg))
		return "the picture is too large: the limit for progressive JPEG is 25 megapixels";
	return NULL;
}

static const char *decode(struct decoder *d, FILE *file, struct animation *anim)
{
	int wanted = OVERSAMPLING * MAX(anim->blank.width, anim->blank.height);
	j_decompress_ptr jpeg = &d->jpeg;
	const char *problem;
	struct transform how;

	jpeg_create_decompress(jpeg);
	jpeg->progress = &d->progress;
	jpeg_stdio_src(jpeg, file);
	jpeg_save_markers(jpeg, EXIF_MARKER, MAX_MARKER_BYTES);
	jpeg_read_header(jpeg, TRUE);
	problem = check_size(jpeg);
	if (problem)
		return problem;

	how = read_transform(jpeg);
	jpeg->out_color_space = jpeg->num_components == 4 ? JCS_CMYK : JCS_RGB;
	jpeg->scale_num = 1;
	jpeg->scale_denom = MAX_REDUCTION;
	while (jpeg->scale_denom > 1 &&
	       MAX(jpeg->image_width, jpeg->image_height) / jpeg->scale_denom < wanted)
		jpeg->scale_denom /= 2;
	jpeg_start_decompress(jpeg);

	if (how.transpose)
		problem = picture_allocate(&d->picture, jpeg->output_height, jpeg->output_width);
	else
		problem = picture_allocate(&d->picture, jpeg->output_width, jpeg->output_height);
	if (problem)
		return problem;

	read_rows(jpeg, &d->picture, how);
	return add_frame(anim, &d->picture, 0);
}

const char *read_jpeg(FILE *file, struct animation *anim)
{
	/* This is static so that it keeps its values across longjmp(). */
	static struct decoder d;

	d = (struct decoder){ .progress.progress_monitor = on_progress };
	d.jpeg.err = jpeg_std_error(&d.errors);
	d.errors.error_exit = on_error;
	d.errors.emit_message = on_message;
	if (!setjmp(d.escape))
		d.problem = decode(&d, file, anim);
	jpeg_destroy_decompress(&d.jpeg);
	free(d.picture.pixels);
	return d.problem;
}
