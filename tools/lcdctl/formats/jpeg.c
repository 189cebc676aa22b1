// SPDX-License-Identifier: GPL-2.0-only
/* JPEG, through libjpeg. */
#include <setjmp.h>
#include <stdio.h>

#include <jpeglib.h>
#include <jerror.h>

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
	bool hit_end;
	struct picture picture;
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

	if (jpeg->err->msg_code == JERR_OUT_OF_MEMORY)
		give_up(jpeg, NO_MEMORY);
	if (((struct decoder *)jpeg)->hit_end)
		give_up(jpeg, CUT_SHORT);

	jpeg->err->format_message(jpeg, message);
	give_up(jpeg, format("broken JPEG: %s", message));
}

/* libjpeg only warns about lost pixels, and invents them. Its other warnings are harmless. */
static void on_message(j_common_ptr jpeg, int level)
{
	int code = jpeg->err->msg_code;

	/* Some cameras leave out the end marker. If pixels are missing too, a warning follows. */
	if (code == JWRN_JPEG_EOF)
		((struct decoder *)jpeg)->hit_end = true;
	if (code == JWRN_HIT_MARKER || code == JWRN_HUFF_BAD_CODE || code == JWRN_MUST_RESYNC)
		on_error(jpeg);
}

static void on_progress(j_common_ptr jpeg)
{
	if (((j_decompress_ptr)jpeg)->input_scan_number > MAX_SCANS)
		give_up(jpeg, "broken JPEG: it has over 100 scans");
}

/* Other data, such as XMP, uses the same marker as EXIF. */
static unsigned int read_orientation(j_decompress_ptr jpeg)
{
	static const char header[6] = "Exif\0";
	jpeg_saved_marker_ptr marker;
	unsigned int orientation = 0;

	for (marker = jpeg->marker_list; marker && !orientation; marker = marker->next)
		if (marker->data_length > sizeof(header) &&
		    !memcmp(marker->data, header, sizeof(header)))
			orientation = exif_orientation(marker->data + sizeof(header),
						       marker->data_length - sizeof(header));
	return orientation;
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

static void read_rows(j_decompress_ptr jpeg, struct picture *picture)
{
	JSAMPARRAY row = jpeg->mem->alloc_sarray((j_common_ptr)jpeg, JPOOL_IMAGE,
						 jpeg->output_width * jpeg->output_components, 1);

	for (int y = 0; y < picture->height; y++) {
		jpeg_read_scanlines(jpeg, row, 1);
		for (int x = 0; x < picture->width; x++)
			*pixel_at(picture, x, y) = colour_of(jpeg,
							     *row + x * jpeg->output_components);
	}
}

/* libjpeg gives no warning if whole scans are missing, or a part of an arithmetic code. */
static bool is_surely_complete(j_decompress_ptr jpeg)
{
	for (int i = 0; i < jpeg->num_components; i++) {
		if (!jpeg->comp_info[i].quant_table)
			return false;
		for (int k = 0; jpeg->progressive_mode && k < DCTSIZE2; k++)
			if (jpeg->coef_bits[i][k])
				return false;
	}
	return !jpeg->arith_code;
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
	int wanted = OVERSAMPLING * MAX(anim->width, anim->height);
	j_decompress_ptr jpeg = &d->jpeg;
	const char *problem;

	jpeg_create_decompress(jpeg);
	jpeg->progress = &d->progress;
	jpeg_stdio_src(jpeg, file);
	jpeg_save_markers(jpeg, EXIF_MARKER, MAX_MARKER_BYTES);
	jpeg_read_header(jpeg, TRUE);
	problem = check_size(jpeg);
	if (problem)
		return problem;

	d->picture.orientation = read_orientation(jpeg);
	jpeg->out_color_space = jpeg->num_components == 4 ? JCS_CMYK : JCS_RGB;
	jpeg->scale_num = 1;
	jpeg->scale_denom = MAX_REDUCTION;
	while (jpeg->scale_denom > 1 &&
	       MAX(jpeg->image_width, jpeg->image_height) / jpeg->scale_denom < wanted)
		jpeg->scale_denom /= 2;
	jpeg_start_decompress(jpeg);

	problem = picture_allocate(&d->picture, jpeg->output_width, jpeg->output_height);
	if (problem)
		return problem;

	read_rows(jpeg, &d->picture);
	if (d->hit_end && !is_surely_complete(jpeg))
		return CUT_SHORT;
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
