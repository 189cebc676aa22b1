// SPDX-License-Identifier: GPL-2.0-only
#include <unistd.h>

#include "command.h"
#include "device/panel.h"
#include "formats/formats.h"

static const char *background;
static bool negative, no_dither;
static long loops, step_ms;

/* A bright pixel turns its dot on, and on most mono displays a dot that is on looks dark. */
static bool bright_is_dark(const struct panel *panel)
{
	return panel->kind == MONO && negative == read_number(panel->path, "invert");
}

static void load(struct animation *anim, const char *path)
{
	FILE *file = strcmp(path, "-") ? fopen(path, "rb") : stdin;
	const char *problem;

	if (!file)
		err(EXIT_FAILURE, "%s", path);

	problem = read_animation(anim, file);
	if (ferror(file))
		err(EXIT_FAILURE, "%s", path);
	if (problem)
		errx(EXIT_FAILURE, "%s: %s", path, problem);
}

/* If the bus is too slow, the animation slows down. No frame is dropped. */
static void play(const struct panel *panel, const struct animation *anim)
{
	long left = loops ?: anim->loops;
	long long next_ms = 0;

	do {
		for (int i = 0; i < anim->count; i++) {
			usleep(ms_until(next_ms) * 1000);
			next_ms = now_ms() + (step_ms ?: anim->frames[i].ms);
			show_picture(panel, &anim->frames[i].picture, 0, 0);
		}
	} while (anim->count > 1 && (!left || --left));
}

static void run_show(char **args)
{
	const struct panel *panel = choose_panel(panel_name, NEED_GRAPHIC);
	bool inverted = bright_is_dark(panel);
	/* Borders and transparent parts look like a cleared panel. */
	struct pixel cleared = inverted ? WHITE : BLACK;
	static struct animation anim;

	anim.blank = picture_new(panel->width, panel->height,
				 background ? parse_colour(background) : cleared);
	load(&anim, args[0]);
	for (int i = 0; i < anim.count; i++) {
		if (panel->kind == MONO)
			picture_to_mono(&anim.frames[i].picture, !no_dither);
		if (inverted)
			picture_invert(&anim.frames[i].picture);
	}
	play(panel, &anim);
}

const struct command show_command = {
	"show", run_show, "FILE", 1, 1,
	"Show a picture or an animation, scaled to fit.",
	{ "lcdctl show photo.jpg", "cat logo.png | lcdctl show -" },
	(const struct command_option[]){
		PANEL_OPTION,
		LOOPS_OPTION(loops, "play an animation this many times"),
		DELAY_OPTION(step_ms, "show each frame for this many milliseconds"),
		{ 0, "background", "COLOR", "the colour around the picture", .text = &background },
		{ 0, "negative", NULL, "the mono display is light on dark", .flag = &negative },
		{ 0, "no-dither", NULL, "turn greys into black or white", .flag = &no_dither },
		{ }
	},
};
