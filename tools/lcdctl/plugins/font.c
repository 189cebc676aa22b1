// SPDX-License-Identifier: GPL-2.0-only
/* Fonts, through FreeType. Fontconfig finds them, and fallbacks for missing characters. */
#include <fnmatch.h>
#include <fontconfig/fontconfig.h>
#include <ft2build.h>
#include FT_FREETYPE_H
#include <unistd.h>

#include "layout/font.h"

#define DEFAULT_PIXELS	16
#define DEFAULT_FAMILY	"sans-serif"
#define MAX_SOURCES	16
#define CACHED_CHARS	256
/* FreeType measures lengths in 64ths of a pixel. */
#define PIXEL		64

/* A bitmap font is enlarged by a whole number, @zoom. */
struct source {
	FT_Face face;
	int zoom;
};

/* @source is NULL if no font has @ch. */
struct known_char {
	u32 ch;
	struct source *source;
	int advance;
};

/* The first of @sources is the font that was asked for, and @pattern describes that. */
struct freetype {
	struct font font;
	FT_Library library;
	FcPattern *pattern;
	int pixels;
	bool mono;
	struct source sources[MAX_SOURCES];
	int count;
	struct known_char cache[CACHED_CHARS];
};

static int strike_pixels(FT_Face face, int strike)
{
	return MAX(face->available_sizes[strike].y_ppem / PIXEL, 1);
}

/* Picks the bitmap size whose multiple comes closest to @pixels from below, or the smallest. */
static FT_Error select_strike(struct source *source, int pixels)
{
	int best = 0, best_size = 0, i;

	for (i = 0; i < source->face->num_fixed_sizes; i++) {
		int own = strike_pixels(source->face, i), size = pixels - pixels % own;
		int others = strike_pixels(source->face, best);
		bool wins_tie = size ? own > others : own < others;

		if (size > best_size || (size == best_size && wins_tie)) {
			best = i;
			best_size = size;
		}
	}
	source->zoom = MAX(best_size / strike_pixels(source->face, best), 1);
	return FT_Select_Size(source->face, best);
}

static struct source *add_file(struct freetype *ft, const char *path, int index)
{
	struct source *source = &ft->sources[ft->count];
	FT_Error error = FT_Err_Invalid_Pixel_Size;

	if (ft->count == MAX_SOURCES || FT_New_Face(ft->library, path, index, &source->face))
		return NULL;

	if (!ft->pixels)
		ft->pixels = FT_IS_SCALABLE(source->face) || !source->face->num_fixed_sizes ?
			       DEFAULT_PIXELS : strike_pixels(source->face, 0);
	source->zoom = 1;
	if (FT_IS_SCALABLE(source->face))
		error = FT_Set_Pixel_Sizes(source->face, 0, ft->pixels);
	else if (source->face->num_fixed_sizes)
		error = select_strike(source, ft->pixels);
	if (error) {
		FT_Done_Face(source->face);
		return NULL;
	}

	/* A bitmap font of unknown encoding most likely agrees with ASCII. */
	if (!source->face->charmap && source->face->num_charmaps)
		FT_Set_Charmap(source->face, source->face->charmaps[0]);
	ft->count++;
	return source;
}

/* Adds Fontconfig's best match. If @ch is not 0, the font must have that character. */
static struct source *add_match(struct freetype *ft, u32 ch)
{
	FcPattern *wanted = FcPatternDuplicate(ft->pattern), *found;
	FcCharSet *chars = FcCharSetCreate(), *its;
	struct source *source = NULL;
	FcResult result;
	FcChar8 *path;
	int index = 0;

	if (ch && FcCharSetAddChar(chars, ch))
		FcPatternAddCharSet(wanted, FC_CHARSET, chars);
	FcPatternAddDouble(wanted, FC_PIXEL_SIZE, ft->pixels ?: DEFAULT_PIXELS);
	FcPatternAddBool(wanted, FC_COLOR, FcFalse);
	FcConfigSubstitute(NULL, wanted, FcMatchPattern);
	FcDefaultSubstitute(wanted);

	found = FcFontMatch(NULL, wanted, &result);
	if (found && !FcPatternGetString(found, FC_FILE, 0, &path) &&
	    !FcPatternGetCharSet(found, FC_CHARSET, 0, &its) &&
	    (!ch || FcCharSetHasChar(its, ch))) {
		FcPatternGetInteger(found, FC_INDEX, 0, &index);
		source = add_file(ft, (char *)path, index);
	}
	if (found)
		FcPatternDestroy(found);
	FcPatternDestroy(wanted);
	FcCharSetDestroy(chars);
	return source;
}

static struct source *source_of(struct freetype *ft, u32 ch)
{
	for (int i = 0; i < ft->count; i++)
		if (FT_Get_Char_Index(ft->sources[i].face, ch))
			return &ft->sources[i];
	return add_match(ft, ch);
}

/* Mono hinting aligns each stroke with whole pixels. */
static FT_GlyphSlot load_glyph(struct freetype *ft, struct source *source, u32 ch, FT_Int32 flags)
{
	flags |= ft->mono ? FT_LOAD_TARGET_MONO : FT_LOAD_TARGET_NORMAL;
	return FT_Load_Char(source->face, ch, flags) ? NULL : source->face->glyph;
}

static struct known_char *look_up(struct freetype *ft, u32 ch)
{
	struct known_char *known = &ft->cache[ch % CACHED_CHARS];
	struct source *source;
	FT_GlyphSlot glyph;

	if (known->ch == ch)
		return known;

	*known = (struct known_char){ ch, source_of(ft, ch) };
	source = known->source ?: ft->sources;
	glyph = load_glyph(ft, source, ch, 0);
	known->advance = glyph ? MAX(glyph->advance.x + PIXEL / 2, 0) / PIXEL * source->zoom : 0;
	return known;
}

static bool freetype_has(struct font *font, u32 ch)
{
	return look_up((struct freetype *)font, ch)->source;
}

static int freetype_advance(struct font *font, u32 ch, u32 next)
{
	return look_up((struct freetype *)font, ch)->advance;
}

/* Returns how much of the pixel the glyph covers, from 0 to 255. */
static int coverage(const FT_Bitmap *bitmap, int x, int y)
{
	const u8 *row = bitmap->buffer + y * bitmap->pitch;

	if (bitmap->pixel_mode == FT_PIXEL_MODE_MONO)
		return row[x / 8] & 0x80 >> x % 8 ? 255 : 0;
	return bitmap->pixel_mode == FT_PIXEL_MODE_GRAY ? row[x] : 0;
}

static void freetype_draw(struct font *font, struct field *field, int left, int top, u32 ch)
{
	struct freetype *ft = (struct freetype *)font;
	struct source *source = look_up(ft, ch)->source ?: ft->sources;
	FT_GlyphSlot glyph = load_glyph(ft, source, ch, FT_LOAD_RENDER);
	int zoom = source->zoom, x, y;
	struct pixel fg = field->fg;

	if (!glyph)
		return;

	left += glyph->bitmap_left * zoom;
	top += font->baseline - glyph->bitmap_top * zoom;
	for (y = MAX(top, 0); y < MIN(top + (int)glyph->bitmap.rows * zoom, field->height); y++) {
		int right = MIN(left + (int)glyph->bitmap.width * zoom, field->width);

		for (x = MAX(left, 0); x < right; x++) {
			fg.alpha = coverage(&glyph->bitmap, (x - left) / zoom, (y - top) / zoom);
			if (ft->mono)
				fg.alpha = fg.alpha >= MID_GREY ? 255 : 0;
			pixel_blend(pixel_at(&field->picture, x, y), fg);
		}
	}
}

static void freetype_close(struct font *font)
{
	struct freetype *ft = (struct freetype *)font;

	FT_Done_FreeType(ft->library);
	FcPatternDestroy(ft->pattern);
}

/* Fontconfig always finds something, so a misspelt name would pass unnoticed. */
static void check_family(const struct freetype *ft, const char *name)
{
	static const char generic[] = "@(sans|sans-serif|serif|mono|monospace)";
	static bool checked;
	FcChar8 *wanted;
	FcPattern *family;

	if (checked || FcPatternGetString(ft->pattern, FC_FAMILY, 0, &wanted))
		return;

	/* This runs only once, so what it allocates need not be freed. */
	checked = true;
	family = FcPatternBuild(NULL, FC_FAMILY, FcTypeString, wanted, NULL);
	if (!FcFontList(NULL, family, FcObjectSetCreate())->nfont &&
	    fnmatch(generic, (char *)wanted, FNM_EXTMATCH | FNM_CASEFOLD))
		warnx("no font is called '%s', so %s is used; fc-list shows the names", name,
		      ft->sources[0].face->family_name ?: "another");
}

struct font *freetype_open(const char *name, int pixels, bool mono)
{
	bool is_file = name && (strchr(name, '/') || !access(name, F_OK));
	struct freetype *ft = allocate(1, sizeof(*ft));
	const FT_Size_Metrics *metrics;
	struct source *first;

	ft->pixels = pixels;
	ft->mono = mono;
	ft->pattern = FcNameParse((const FcChar8 *)(name && !is_file ? name : DEFAULT_FAMILY));
	if (!ft->pattern || FT_Init_FreeType(&ft->library))
		errx(EXIT_FAILURE, "cannot look for the font '%s'", name ?: DEFAULT_FAMILY);
	if (is_file && access(name, R_OK))
		err(EXIT_FAILURE, "%s", name);

	first = is_file ? add_file(ft, name, 0) : add_match(ft, 0);
	if (!first && is_file)
		errx(EXIT_FAILURE, "%s: not a TrueType, OpenType, BDF or PCF font", name);
	if (!first) {
		freetype_close(&ft->font);
		free(ft);
		return NULL;
	}
	if (name && !is_file)
		check_family(ft, name);

	metrics = &first->face->size->metrics;
	ft->font = (struct font){
		.height = MAX((metrics->ascender - metrics->descender) / PIXEL * first->zoom, 1),
		.baseline = metrics->ascender / PIXEL * first->zoom,
		.grid = 1,
		.step = MAX(ft->pixels / 2, 1),
		.advance = freetype_advance,
		.draw = freetype_draw,
		.has = freetype_has,
		.close = freetype_close,
	};
	return &ft->font;
}
