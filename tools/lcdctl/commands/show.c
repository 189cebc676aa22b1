// SPDX-License-Identifier: GPL-2.0-only
#include "command.h"
#include "device/showing.h"
#include "formats/formats.h"

static struct {
	const char *panel;
	struct style style;
	struct notice notice;
	bool negative, no_dither;
	long loops, step_ms;
} options;

/* A bright pixel turns its dot on, and on most mono displays a dot that is on looks dark. */
static bool bright_is_dark(const struct panel *panel)
{
	return panel->kind == MONO && options.negative == read_number(panel->path, "invert");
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

/* With --color, a picture is drawn as text is. Otherwise what is dark in it looks dark. */
static void colour_frames(const struct panel *panel, struct field *field, struct animation *anim)
{
	bool inverted = !options.style.color && bright_is_dark(panel);
	/* If the picture shows on it, the background looks like a cleared panel. */
	struct pixel background = outline_background(&anim->outline, inverted ? WHITE : BLACK,
						     panel->kind == MONO);

	if (options.style.color)
		background = field->bg;
	else if (options.style.background)
		background = parse_colour(options.style.background);

	for (int i = 0; i < anim->count; i++) {
		struct picture *frame = &anim->frames[i].picture;

		if (options.style.color)
			frame_paint(frame, field->fg, anim->outline.weight);
		frame_flatten(frame, background);
		if (panel->kind == MONO)
			picture_to_mono(frame, !options.no_dither);
		if (inverted)
			picture_invert(frame);
	}
}

/* A frame is as wide as the field. Returns its height. */
static int put_frame(struct field *field, const struct picture *frame)
{
	memcpy(field->picture.pixels, frame->pixels,
	       frame->width * frame->height * sizeof(*frame->pixels));
	return frame->height;
}

/* A file's @loops of 0 means for ever. The last frame stays. */
static void play(const struct panel *panel, struct field *field, const struct animation *anim)
{
	long left = anim->count == 1 ? 1 : options.loops ?: anim->loops;
	int height = put_frame(field, &anim->frames[0].picture), at = 0;
	struct showing showing;

	showing = showing_begin(panel, &options.notice, field, height, anim->count > 1);
	while (at + 1 < anim->count || !left || --left) {
		if (!showing_wait(&showing, options.step_ms ?: anim->frames[at].ms))
			break;
		at = (at + 1) % anim->count;
		put_frame(field, &anim->frames[at].picture);
		layer_show(&showing.layer, field);
	}
	showing_exit(&showing);
}

static void run_show(char **args)
{
	const struct panel *panel = choose_panel(options.panel, NEED_GRAPHIC);
	struct field field = panel_field(panel, &options.style);
	static struct animation anim;

	anim.width = field.width;
	anim.height = field.height;
	if (options.style.scale)
		anim.height = check_scale(&field, options.style.scale) * CELL_HEIGHT;
	anim.trim = field.is_partial && !options.style.scale;
	load(&anim, args[0]);
	colour_frames(panel, &field, &anim);
	play(panel, &field, &anim);
}

const struct command show_command = {
	.name = "show",
	.run = run_show,
	.arguments = "FILE",
	.min_args = 1,
	.max_args = 1,
	.summary = "Show a picture or an animation, scaled to fit.",
	.examples = { "lcdctl show photo.jpg",
		      "cat icon.png | lcdctl show --row 4 --width 4 -" },
	.options = (const struct command_option[]){
		OPT_PANEL(options.panel),
		OPT_SCALE(options.style.scale, "make the field this many rows high"),
		OPT_LOOPS(options.loops, "play an animation this many times"),
		OPT_DELAY(options.step_ms, "show each frame for this many milliseconds"),
		OPT_FLAG(0, "negative", options.negative, "the mono display is light on dark"),
		OPT_FLAG(0, "no-dither", options.no_dither, "turn greys into black or white"),
		OPT_FOR(options.notice.seconds),
		OPT_TOP(options.notice.top),
		{ }
	},
	.field = &options.style,
};
