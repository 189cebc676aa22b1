// SPDX-License-Identifier: GPL-2.0-only
/* Choosing a font, and the built-in font of graphic panels. */
#include "drivers/text/font.h"
#include "layout/face.h"
#include "plugin.h"

#define BASELINE_ROW	7

/* @system draws the characters that the built-in font lacks. It is opened on first use. */
struct built_in {
	struct face face;
	int scale;
	bool mono, looked;
	struct face *system;
};

static struct face *stand_in_for(struct built_in *own, u32 ch)
{
	typeof(font_open) *open;

	if (ch <= '~' || stlcd_font_nearest(ch) != '?')
		return NULL;

	if (!own->looked) {
		own->looked = true;
		open = PLUGIN_TRY("font", font_open);
		own->system = open ? open(NULL, own->face.height, own->mono) : NULL;
		if (own->system)
			own->system->baseline = BASELINE_ROW * own->scale;
	}
	return own->system && own->system->has(own->system, ch) ? own->system : NULL;
}

static int built_in_advance(struct face *face, u32 ch, u32 next)
{
	struct face *other = stand_in_for((struct built_in *)face, ch);

	return other ? other->advance(other, ch, next) : face->step;
}

static void built_in_draw(struct face *face, struct field *field, int x, int y, u32 ch)
{
	struct built_in *own = (struct built_in *)face;
	struct face *other = stand_in_for(own, ch);

	if (other)
		other->draw(other, field, x, y, ch);
	else
		picture_draw_char(&field->picture, x, y, ch, own->scale, field->ink);
}

static void built_in_close(struct face *face)
{
	face_close(((struct built_in *)face)->system);
}

static struct face *built_in_open(int scale, bool mono)
{
	struct built_in *own = allocate(1, sizeof(*own));

	own->scale = scale;
	own->mono = mono;
	own->face = (struct face){
		.height = CELL_HEIGHT * scale,
		.grid = scale == 1 ? CELL_WIDTH : 1,
		.step = CELL_WIDTH * scale,
		.advance = built_in_advance,
		.draw = built_in_draw,
		.close = built_in_close,
	};
	return &own->face;
}

int check_scale(const struct field *field, int scale)
{
	int rows = field->height / field->cell_height;

	if (scale > rows)
		errx(EXIT_USAGE, "--scale %d needs as many rows, and there are %d", scale, rows);
	return scale ?: 1;
}

struct face *face_open(const struct field *field, const struct style *style, int size)
{
	bool mono = field->kind == MONO;
	struct face *face;

	if (!wants_font(style))
		return field->cells ? digits_open(check_scale(field, size)) :
				      built_in_open(check_scale(field, size), mono);
	if (field->cells)
		errx(EXIT_USAGE, "a character panel has its own font; --scale gives big digits");

	face = PLUGIN_NEED("font", font_open)(style->font, size, mono);
	if (!face)
		errx(EXIT_FAILURE, "no font is installed: sudo apt install fonts-dejavu-core");
	return face;
}

void face_close(struct face *face)
{
	if (face && face->close)
		face->close(face);
	free(face);
}
