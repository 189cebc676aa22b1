// SPDX-License-Identifier: GPL-2.0-only
/* Choosing a font, and the built-in font of graphic panels. */
#include "drivers/text/font.h"
#include "layout/font.h"
#include "plugin.h"

#define BASELINE_ROW	7

/* @system draws the characters that the built-in font lacks. It is opened on first use. */
struct built_in {
	struct font font;
	int scale;
	bool mono, looked;
	struct font *system;
};

static struct font *fallback_for(struct built_in *own, u32 ch)
{
	typeof(freetype_open) *open;

	if (ch <= '~' || stlcd_font_nearest(ch) != '?')
		return NULL;

	if (!own->looked) {
		own->looked = true;
		open = PLUGIN_TRY("font", freetype_open);
		own->system = open ? open(NULL, own->font.height, own->mono) : NULL;
		if (own->system)
			own->system->baseline = BASELINE_ROW * own->scale;
	}
	return own->system && own->system->has(own->system, ch) ? own->system : NULL;
}

static int built_in_advance(struct font *font, u32 ch, u32 next)
{
	struct font *other = fallback_for((struct built_in *)font, ch);

	return other ? other->advance(other, ch, next) : font->step;
}

static void built_in_draw(struct font *font, struct field *field, int x, int y, u32 ch)
{
	struct built_in *own = (struct built_in *)font;
	struct font *other = fallback_for(own, ch);

	if (other)
		other->draw(other, field, x, y, ch);
	else
		picture_draw_char(&field->picture, x, y, ch, own->scale, field->fg);
}

static void built_in_close(struct font *font)
{
	font_close(((struct built_in *)font)->system);
}

static struct font *built_in_open(int scale, bool mono)
{
	struct built_in *own = allocate(1, sizeof(*own));

	own->scale = scale;
	own->mono = mono;
	own->font = (struct font){
		.height = CELL_HEIGHT * scale,
		.grid = scale == 1 ? CELL_WIDTH : 1,
		.step = CELL_WIDTH * scale,
		.advance = built_in_advance,
		.draw = built_in_draw,
		.close = built_in_close,
	};
	return &own->font;
}

struct font *font_open(const struct field *field, const struct style *style, int size)
{
	bool mono = field->kind == MONO;
	struct font *font;

	if (!wants_freetype(style) && field->cells)
		return digits_open(check_scale(field, size));
	if (!wants_freetype(style))
		return built_in_open(check_scale(field, size), mono);
	if (field->cells)
		errx(EXIT_USAGE, "a character display has its own font; try --scale for digits");

	font = PLUGIN_NEED("font", freetype_open)(style->font, size, mono);
	if (!font)
		errx(EXIT_FAILURE, "no font is installed: sudo apt install fonts-dejavu-core");
	return font;
}

void font_close(struct font *font)
{
	if (font && font->close)
		font->close(font);
	free(font);
}
