// SPDX-License-Identifier: GPL-2.0-only
/* show: puts a picture on the glass. */
#include "device/output.h"
#include "formats/formats.h"

/* A bright pixel drives its dot, and on the usual mono glass a driven dot is dark. */
static bool bright_is_dark(const struct panel *panel, const struct options *options)
{
	return panel->kind == MONO && options->negative == read_number(panel->path, "invert");
}

static void load(struct reel *reel, const char *path)
{
	FILE *file = strcmp(path, "-") ? fopen(path, "rb") : stdin;
	const char *problem;

	if (!file)
		err(EXIT_FAILURE, "%s", path);

	problem = reel_read(reel, file);
	if (ferror(file))
		err(EXIT_FAILURE, "%s", path);
	if (problem)
		errx(EXIT_FAILURE, "%s: %s", path, problem);
}

/* A bus that is slower than the file slows the animation, and no frame is dropped. */
static void play(const struct panel *panel, const struct reel *reel, const struct options *options)
{
	long loops = reel->count == 1 ? 1 : options->loops ?: reel->loops;
	long long next_ms = 0;
	int i;

	do {
		for (i = 0; i < reel->count; i++) {
			sleep_ms(ms_until(next_ms));
			next_ms = now_ms() + (options->step_ms ?: reel->frames[i].ms);
			show_picture(panel, &reel->frames[i].picture, 0, 0);
		}
	} while (!loops || --loops);
}

int cmd_show(const struct options *options, char **args)
{
	const struct panel *panel = choose_panel(options, NEED_GRAPHIC);
	bool inverted = bright_is_dark(panel, options);
	/* Borders and transparent parts look like a cleared panel. */
	struct pixel cleared = inverted ? WHITE : BLACK;
	static struct reel reel;
	int i;

	reel.blank = picture_new(panel->width, panel->height,
				 options->background ? parse_colour(options->background) : cleared);
	load(&reel, args[0]);
	for (i = 0; i < reel.count; i++) {
		if (panel->kind == MONO)
			picture_to_mono(&reel.frames[i].picture, !options->no_dither);
		if (inverted)
			picture_invert(&reel.frames[i].picture);
	}
	play(panel, &reel, options);
	return EXIT_SUCCESS;
}
