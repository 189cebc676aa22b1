// SPDX-License-Identifier: GPL-2.0-only
#include "layout/fit.h"

/* A colour whose channels are all below this is hard to see on black. */
#define MIN_VISIBLE_LEVEL	64

/* What each EXIF orientation does to the stored picture, in this order. */
static const struct transform {
	bool transpose, mirror_x, mirror_y;
} transforms[] = {
	[2] = { .mirror_x = true },
	[3] = { .mirror_x = true, .mirror_y = true },
	[4] = { .mirror_y = true },
	[5] = { .transpose = true },
	[6] = { .transpose = true, .mirror_x = true },
	[7] = { .transpose = true, .mirror_x = true, .mirror_y = true },
	[8] = { .transpose = true, .mirror_y = true },
};

/* When @old pixels become @new ones, this is how much of old pixel @from lies in new pixel @to. */
static int overlap(int from, int old, int to, int new)
{
	return MIN((from + 1) * new, (to + 1) * old) - MAX(from * new, to * old);
}

/* Returns pixel @x, @y of @source when that is scaled to @width x @height. */
static struct pixel average(const struct picture *source, int x, int y, int width, int height)
{
	unsigned long long red = 0, green = 0, blue = 0, alpha = 0;
	unsigned long long area = (unsigned long long)source->width * source->height;
	int left = x * source->width / width, right = howmany((x + 1) * source->width, width);
	int top = y * source->height / height, bottom = howmany((y + 1) * source->height, height);

	for (int row = top; row < bottom; row++) {
		int tall = overlap(row, source->height, y, height);

		for (int column = left; column < right; column++) {
			struct pixel p = *pixel_at(source, column, row);
			u32 weight = tall * overlap(column, source->width, x, width) * p.alpha;

			red += weight * p.red;
			green += weight * p.green;
			blue += weight * p.blue;
			alpha += weight;
		}
	}
	return (struct pixel){
		red / area / 255, green / area / 255, blue / area / 255, alpha / area,
	};
}

static int common_divisor(int a, int b)
{
	return b ? common_divisor(b, a % b) : a;
}

int pixel_art_factor(const struct picture *picture)
{
	int factor = common_divisor(picture->width, picture->height);
	bool is_plain = true;

	for (int y = 0; y < picture->height && factor > 1; y++) {
		for (int x = 0; x < picture->width; x++) {
			const struct pixel *p = pixel_at(picture, x, y);

			if (x && memcmp(p, p - 1, sizeof(*p)))
				factor = common_divisor(x, factor);
			if (y && memcmp(p, p - picture->width, sizeof(*p)))
				factor = common_divisor(y, factor);
			is_plain &= !memcmp(p, picture->pixels, sizeof(*p));
		}
	}
	return is_plain ? 1 : factor;
}

/* A small picture grows only by a whole factor. Otherwise its lines would differ in width. */
static void fit_size(int *width, int *height, int max_width, int max_height)
{
	int factor = MIN(max_width / *width, max_height / *height);

	if (factor) {
		*width *= factor;
		*height *= factor;
	} else if (*width * max_height > *height * max_width) {
		*height = MAX(1, (*height * max_width + *width / 2) / *width);
		*width = max_width;
	} else {
		*width = MAX(1, (*width * max_height + *height / 2) / *height);
		*height = max_height;
	}
}

struct picture frame_new(const struct picture *source, int art_factor, int width, int height,
			 bool trim)
{
	bool is_known = source->orientation < ARRAY_SIZE(transforms);
	struct transform how = transforms[is_known ? source->orientation : 0];
	int wide = how.transpose ? source->height : source->width;
	int tall = how.transpose ? source->width : source->height;
	struct picture frame;

	if (wide > width || tall > height) {
		wide = howmany(wide, art_factor);
		tall = howmany(tall, art_factor);
	}
	fit_size(&wide, &tall, width, height);
	if (trim)
		height = MIN(height, roundup(tall, CELL_HEIGHT));
	frame = picture_new(width, height, (struct pixel){ });

	for (int y = 0; y < tall; y++) {
		for (int x = 0; x < wide; x++) {
			int from_x = how.mirror_x ? wide - 1 - x : x;
			int from_y = how.mirror_y ? tall - 1 - y : y;

			*pixel_at(&frame, (width - wide) / 2 + x, (height - tall) / 2 + y) =
				how.transpose ? average(source, from_y, from_x, tall, wide) :
						average(source, from_x, from_y, wide, tall);
		}
	}
	return frame;
}

void frame_paint(struct picture *frame, struct pixel colour, bool cut_out)
{
	for (struct pixel *p = frame->pixels; p < pixel_at(frame, 0, frame->height); p++) {
		int ink = p->alpha - (cut_out ? 0 : luminance(*p));

		*p = (struct pixel){
			colour.red * ink / 255, colour.green * ink / 255, colour.blue * ink / 255,
			ink,
		};
	}
}

void frame_flatten(struct picture *frame, struct pixel background)
{
	for (struct pixel *p = frame->pixels; p < pixel_at(frame, 0, frame->height); p++) {
		p->red += background.red * (255 - p->alpha) / 255;
		p->green += background.green * (255 - p->alpha) / 255;
		p->blue += background.blue * (255 - p->alpha) / 255;
		p->alpha = 255;
	}
}

static void add_if_edge(struct outline *outline, struct pixel one, struct pixel other)
{
	struct pixel p = one.alpha > other.alpha ? one : other;
	/* A soft edge has many small steps, and counts as much as a hard one. */
	int step = abs(one.alpha - other.alpha);

	if (!step)
		return;
	outline->weight += step;
	outline->luminance += step * luminance(p);
	outline->strongest_channel += step * MAX(p.red, MAX(p.green, p.blue));
}

void outline_add(struct outline *outline, const struct picture *picture)
{
	for (int y = 0; y < picture->height; y++) {
		for (int x = 0; x < picture->width; x++) {
			const struct pixel *p = pixel_at(picture, x, y);

			if (x)
				add_if_edge(outline, *p, p[-1]);
			if (y)
				add_if_edge(outline, *p, p[-picture->width]);
		}
	}
}

struct pixel outline_background(const struct outline *outline, struct pixel usual, bool mono)
{
	if (!outline->weight)
		return usual;
	if (mono)
		return outline->luminance / outline->weight < MID_GREY ? WHITE : BLACK;
	return outline->strongest_channel / outline->weight < MIN_VISIBLE_LEVEL ? WHITE : BLACK;
}
