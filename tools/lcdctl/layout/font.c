// SPDX-License-Identifier: GPL-2.0-only
/* Choosing a font, and the built-in font of graphic panels. */
#include "drivers/text/charset.h"
#include "drivers/text/font.h"
#include "layout/font.h"
#include "plugin.h"

#define BASELINE_ROW	7

/*
 * @system draws the characters that the built-in font lacks. @shaper draws whole lines, and is
 * smaller, to leave room for marks above and below the letters. Each is opened on first use.
 */
struct built_in {
	struct font font;
	int scale;
	bool mono, looked;
	struct font *system, *shaper;
};

bool is_emoji_part(u32 ch)
{
	return (ch >= 0x1f1e6 && ch <= 0x1f1ff) || (ch >= 0x1f3fb && ch <= 0x1f3ff) ||
	       (ch >= 0xe0020 && ch <= 0xe007f);
}

bool needs_shaping(u32 ch)
{
	return (ch >= 0x0590 && ch <= 0x109f) ||	/* Hebrew, Arabic, India, Thai, Myanmar */
	       (ch >= 0x1100 && ch <= 0x11ff) ||	/* the parts of Korean syllables */
	       (ch >= 0x1700 && ch <= 0x1cff) ||	/* Khmer, Mongolian, Balinese */
	       (ch >= 0x20d0 && ch <= 0x20ff) ||	/* marks for symbols */
	       (ch >= 0x3099 && ch <= 0x309a) ||	/* combining marks for kana */
	       (ch >= 0xa800 && ch <= 0xabff) ||	/* Javanese, Cham, Meitei */
	       (ch >= 0x10a00 && ch <= 0x11fff) ||	/* more scripts of Asia */
	       (ch >= 0x1e900 && ch <= 0x1e95f) ||	/* Adlam */
	       is_emoji_part(ch) || stlcd_zero_width(ch);
}

static bool is_hiragana(u32 ch)
{
	return ch >= 0x3041 && ch <= 0x3096;
}

static struct font *open_system_font(struct built_in *own, int pixels)
{
	typeof(freetype_open) *open = PLUGIN_TRY("font", freetype_open);
	struct font *font = open ? open(NULL, pixels, own->mono) : NULL;

	if (font) {
		font->height = own->font.height;
		font->baseline = BASELINE_ROW * own->scale;
	}
	return font;
}

/* The built-in font shows hiragana as katakana, which is only better at the smallest size. */
static struct font *fallback_for(struct built_in *own, u32 ch)
{
	bool large_hiragana = own->scale > 1 && is_hiragana(ch);

	if (ch <= '~' || stlcd_zero_width(ch) || (stlcd_font_nearest(ch) != '?' && !large_hiragana))
		return NULL;

	if (!own->looked)
		own->system = open_system_font(own, own->font.height);
	own->looked = true;
	return own->system && own->system->has(own->system, ch) ? own->system : NULL;
}

/* The built-in font draws a voiced kana as two characters. This returns the second, or 0. */
static u32 split_kana(struct built_in *own, u32 *ch)
{
	bool by_system = is_hiragana(*ch) && fallback_for(own, *ch);

	return by_system ? 0 : stlcd_split_kana(ch);
}

static int built_in_advance(struct font *font, u32 ch, u32 next)
{
	struct built_in *own = (struct built_in *)font;
	u32 second = split_kana(own, &ch);
	struct font *other = fallback_for(own, ch);

	if (stlcd_zero_width(ch))
		return 0;
	return other ? other->advance(other, ch, next) : font->step * (second ? 2 : 1);
}

static void built_in_draw(struct font *font, struct field *field, int x, int y, u32 ch)
{
	struct built_in *own = (struct built_in *)font;
	u32 second = split_kana(own, &ch);
	struct font *other = fallback_for(own, ch);

	if (other)
		other->draw(other, field, x, y, ch);
	else if (!stlcd_zero_width(ch))
		picture_draw_char(&field->picture, x, y, ch, own->scale, field->fg);
	if (second)
		picture_draw_char(&field->picture, x + font->step, y, second, own->scale,
				  field->fg);
}

/* At scale 1 a line is too low for marks, and the system font's digits would be unreadable. */
static struct font *built_in_shaper(struct font *font, const struct text_line *line)
{
	struct built_in *own = (struct built_in *)font;

	for (size_t at = 0; own->scale > 1 && at < line->len; at++) {
		bool marked = at + 1 < line->len && stlcd_zero_width(line->chars[at + 1]);
		u32 ch = line->chars[at];

		if (!(marked || needs_shaping(ch)) || !fallback_for(own, ch))
			continue;
		own->shaper = own->shaper ?: open_system_font(own, font->height * 3 / 4);
		return own->shaper;
	}
	return NULL;
}

static void built_in_close(struct font *font)
{
	font_close(((struct built_in *)font)->system);
	font_close(((struct built_in *)font)->shaper);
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
		.shaper = built_in_shaper,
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
