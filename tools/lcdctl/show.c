// SPDX-License-Identifier: GPL-2.0-only
/* show: puts a picture on the glass. */
#include "framebuffer.h"

#define PNG_FIRST_BYTE	0x89

/* A bright pixel drives its dot, and on the usual mono glass a driven dot is dark. */
static bool bright_is_dark(const struct panel *panel, const struct options *options)
{
	return panel->kind == MONO && options->negative == read_number(panel->path, "invert");
}

static struct picture load(const char *path)
{
	FILE *file = strcmp(path, "-") ? fopen(path, "rb") : stdin;
	struct picture picture = { };
	const char *problem;

	if (!file)
		err(EXIT_FAILURE, "%s", path);

	if (ungetc(getc(file), file) == PNG_FIRST_BYTE)
		problem = read_png(file, &picture);
	else
		problem = read_pnm(file, &picture);
	if (ferror(file))
		err(EXIT_FAILURE, "%s", path);
	if (problem)
		errx(EXIT_FAILURE, "%s: %s", path, problem);
	return picture;
}

int cmd_show(const struct options *options, char **args)
{
	const struct panel *panel = choose_panel(options, NEED_GRAPHIC);
	bool inverted = bright_is_dark(panel, options);
	struct picture source = load(args[0]);
	/* Borders and transparent parts look like a cleared panel. */
	struct picture picture = picture_new(panel->width, panel->height, inverted ? WHITE : BLACK);

	picture_fit(&picture, &source);
	if (panel->kind == MONO)
		picture_to_mono(&picture, !options->no_dither);
	if (inverted)
		picture_invert(&picture);
	framebuffer_write(panel, &picture);
	return EXIT_SUCCESS;
}
