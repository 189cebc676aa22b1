// SPDX-License-Identifier: GPL-2.0-only
/* Fonts, through FreeType. Fontconfig finds them, and fallbacks for missing characters. */
#include <ctype.h>
#include <strings.h>
#include <unistd.h>

#include "layout/font-file.h"

#define DEFAULT_PIXELS	16
#define DEFAULT_FAMILY	"sans-serif"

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

/* The pictures are scaled from their largest size, so that they are @pixels high. */
static FT_Error select_pictures(struct source *source, int pixels)
{
	const FT_Bitmap_Size *sizes = source->face->available_sizes;
	int best = 0;

	for (int i = 0; i < source->face->num_fixed_sizes; i++)
		if (sizes[i].height > sizes[best].height)
			best = i;
	source->zoom = pixels;
	source->shrink = MAX(sizes[best].height, 1);
	return FT_Select_Size(source->face, best);
}

static struct source *add_file(struct freetype *ft, const char *path, int index)
{
	struct source *source = &ft->sources[ft->count];
	FT_Error error = FT_Err_Invalid_Pixel_Size;

	if (ft->count == MAX_SOURCES)
		return NULL;

	*source = (struct source){ .zoom = 1, .shrink = 1 };
	if (FT_New_Face(ft->library, path, index, &source->face) &&
	    open_sloppy_bdf(ft->library, path, source))
		return NULL;

	if (!ft->pixels && source->face->num_fixed_sizes && !FT_IS_SCALABLE(source->face) &&
	    !has_pictures(source->face))
		ft->pixels = strike_pixels(source->face, 0);
	ft->pixels = ft->pixels ?: DEFAULT_PIXELS;
	if (FT_IS_SCALABLE(source->face))
		error = FT_Set_Pixel_Sizes(source->face, 0, ft->pixels);
	else if (source->face->num_fixed_sizes && has_pictures(source->face))
		error = select_pictures(source, ft->pixels);
	else if (source->face->num_fixed_sizes)
		error = select_strike(source, ft->pixels);
	if (error) {
		close_source(source);
		return NULL;
	}

	choose_encoding(source);
	ft->count++;
	return source;
}

/* Adds Fontconfig's best match. If @ch is not 0, the font must have it, and match @colour. */
static struct source *add_match(struct freetype *ft, u32 ch, FcBool colour)
{
	FcPattern *wanted = FcPatternDuplicate(ft->pattern), *found;
	FcCharSet *chars = FcCharSetCreate(), *its;
	struct source *source = NULL;
	FcBool its_colour = FcFalse;
	FcResult result;
	FcChar8 *path;
	int index = 0;

	if (ch && FcCharSetAddChar(chars, ch))
		FcPatternAddCharSet(wanted, FC_CHARSET, chars);
	FcPatternAddDouble(wanted, FC_PIXEL_SIZE, ft->pixels ?: DEFAULT_PIXELS);
	/* Fontconfig ranks colour above the name, so it must not rule out a named font. */
	if (ch || !ft->named)
		FcPatternAddBool(wanted, FC_COLOR, colour);
	FcConfigSubstitute(NULL, wanted, FcMatchPattern);
	FcDefaultSubstitute(wanted);

	found = FcFontMatch(NULL, wanted, &result);
	if (found)
		FcPatternGetBool(found, FC_COLOR, 0, &its_colour);
	if (found && !FcPatternGetString(found, FC_FILE, 0, &path) &&
	    !FcPatternGetCharSet(found, FC_CHARSET, 0, &its) &&
	    (!ch || (FcCharSetHasChar(its, ch) && its_colour == colour))) {
		FcPatternGetInteger(found, FC_INDEX, 0, &index);
		source = add_file(ft, (char *)path, index);
	}
	if (found)
		FcPatternDestroy(found);
	FcPatternDestroy(wanted);
	FcCharSetDestroy(chars);
	return source;
}

static struct source *source_in(struct freetype *ft, u32 ch, bool colour)
{
	for (struct source *source = ft->sources; source < ft->sources + ft->count; source++)
		if (!!FT_HAS_COLOR(source->face) == colour && glyph_index(source, ch))
			return source;
	return add_match(ft, ch, colour);
}

/* Some text fonts have line drawings of emoji. Those are better on a mono panel only. */
static struct source *source_of(struct freetype *ft, u32 ch, bool as_emoji)
{
	bool colour = as_emoji || (!ft->mono && ch >= FIRST_EMOJI && ch <= LAST_EMOJI);

	if (ft->named && !as_emoji && glyph_index(ft->sources, ch))
		return ft->sources;
	return source_in(ft, ch, colour) ?: source_in(ft, ch, !colour);
}

struct known_char *look_up_char(struct freetype *ft, u32 ch, bool as_emoji)
{
	struct known_char *known = &ft->cache[ch % CACHED_CHARS];
	struct source *source;
	FT_GlyphSlot glyph;

	if (known->ch == ch && known->as_emoji == as_emoji)
		return known;

	*known = (struct known_char){
		.ch = ch, .as_emoji = as_emoji, .source = source_of(ft, ch, as_emoji),
	};
	source = known->source ?: ft->sources;
	glyph = load_glyph(ft, source, glyph_index(source, ch), 0);
	known->advance = glyph ? MAX(whole_pixels(scaled(source, glyph->advance.x)), 0) : 0;
	return known;
}

static bool freetype_has(struct font *font, u32 ch)
{
	return look_up_char((struct freetype *)font, ch, false)->source;
}

static int freetype_advance(struct font *font, u32 ch, u32 next)
{
	return look_up_char((struct freetype *)font, ch, false)->advance;
}

static void freetype_draw(struct font *font, struct field *field, int left, int top, u32 ch)
{
	struct freetype *ft = (struct freetype *)font;
	struct source *source = look_up_char(ft, ch, false)->source ?: ft->sources;

	draw_glyph(ft, source, glyph_index(source, ch), field, left, top,
		   font->baseline);
}

/* Other lines go letter by letter, since whole-pixel widths look better at small sizes. */
static struct font *freetype_shaper(struct font *font, const struct text_line *line)
{
	/* HarfBuzz would take the font's own codes for Unicode. */
	if (((struct freetype *)font)->sources[0].has_own_codes)
		return NULL;

	for (size_t at = 0; at < line->len; at++)
		if (needs_shaping(line->chars[at]))
			return font;
	return NULL;
}

static void freetype_close(struct font *font)
{
	struct freetype *ft = (struct freetype *)font;

	while (ft->count)
		close_source(&ft->sources[--ft->count]);
	FT_Done_FreeType(ft->library);
	FcPatternDestroy(ft->pattern);
}

/* Returns the family and style of an installed font whose @property is @name, or NULL. */
static FcPattern *font_called(const char *property, const char *name)
{
	FcObjectSet *facts = FcObjectSetBuild(FC_FAMILY, FC_WEIGHT, FC_SLANT, FC_WIDTH, NULL);
	FcPattern *wanted = FcPatternBuild(NULL, property, FcTypeString, name, NULL);
	FcFontSet *fonts = FcFontList(NULL, wanted, facts);
	FcPattern *found = fonts && fonts->nfont ? FcPatternDuplicate(fonts->fonts[0]) : NULL;

	FcFontSetDestroy(fonts);
	FcPatternDestroy(wanted);
	FcObjectSetDestroy(facts);
	return found;
}

static bool is_family(const char *name)
{
	static const char *const generic[] = {
		"sans", "sans-serif", "serif", "mono", "monospace", "emoji",
	};
	FcPattern *found;

	for (size_t i = 0; i < ARRAY_SIZE(generic); i++)
		if (!strcasecmp(name, generic[i]))
			return true;

	found = font_called(FC_FAMILY, name);
	if (found)
		FcPatternDestroy(found);
	return found;
}

/* Whether a word follows the family and a hyphen that has no backslash before it. */
static bool has_word_for_size(const char *name)
{
	const char *end = name + strcspn(name, "-:");

	return *end == '-' && isalpha((u8)end[1]) && !after(name, "sans-serif") &&
	       !strstr(name, "\\-");
}

/*
 * In Fontconfig's own syntax a hyphen comes before a size, so it would read "DejaVuSans-Bold" as
 * "DejaVuSans". This tries the whole name first.
 */
static FcPattern *parse_name(const char *name, bool *exists)
{
	FcPattern *pattern;
	FcChar8 *family;

	*exists = true;
	if (is_family(name))
		return FcPatternBuild(NULL, FC_FAMILY, FcTypeString, name, NULL);
	pattern = font_called(FC_POSTSCRIPT_NAME, name) ?: font_called(FC_FULLNAME, name);
	if (pattern)
		return pattern;

	pattern = FcNameParse((const FcChar8 *)name);
	if (pattern && !FcPatternGetString(pattern, FC_FAMILY, 0, &family))
		*exists = is_family((char *)family);
	if (has_word_for_size(name))
		*exists = false;
	return pattern;
}

/* Fontconfig always finds something, so a misspelt name or a missing style would pass unnoticed. */
static void check_match(const struct freetype *ft, const char *name, bool exists)
{
	int weight = FC_WEIGHT_REGULAR, slant = FC_SLANT_ROMAN;
	FT_Face face = ft->sources[0].face;
	static bool warned;

	FcPatternGetInteger(ft->pattern, FC_WEIGHT, 0, &weight);
	FcPatternGetInteger(ft->pattern, FC_SLANT, 0, &slant);
	if ((weight == FC_WEIGHT_BOLD && !(face->style_flags & FT_STYLE_FLAG_BOLD)) ||
	    (slant != FC_SLANT_ROMAN && !(face->style_flags & FT_STYLE_FLAG_ITALIC)))
		exists = false;
	if (exists || warned)
		return;

	/* --fit opens the font at several sizes. */
	warned = true;
	warnx("no font is called '%s', so %s %s is used; fc-list shows the names", name,
	      face->family_name ?: "another", face->style_name ?: "font");
}

struct font *freetype_open(const char *name, int pixels, bool mono)
{
	bool is_file = name && (strchr(name, '/') || !access(name, F_OK));
	struct freetype *ft = allocate(1, sizeof(*ft));
	const FT_Size_Metrics *metrics;
	struct source *first;
	bool exists = true;

	ft->pixels = pixels;
	ft->mono = mono;
	ft->named = name;
	ft->pattern = name && !is_file ? parse_name(name, &exists) :
					 FcNameParse((const FcChar8 *)DEFAULT_FAMILY);
	if (!ft->pattern || FT_Init_FreeType(&ft->library))
		errx(EXIT_FAILURE, "cannot look for the font '%s'", name ?: DEFAULT_FAMILY);
	if (is_file && access(name, R_OK))
		err(EXIT_FAILURE, "%s", name);

	first = is_file ? add_file(ft, name, 0) : add_match(ft, 0, false);
	if (!first && is_file)
		errx(EXIT_FAILURE, "%s: damaged, or not a TrueType, OpenType, BDF or PCF font",
		     name);
	if (!first) {
		freetype_close(&ft->font);
		free(ft);
		return NULL;
	}
	if (name && !is_file)
		check_match(ft, name, exists);

	metrics = &first->face->size->metrics;
	ft->font = (struct font){
		.height = MAX(scaled(first, (metrics->ascender - metrics->descender) / PIXEL), 1),
		.baseline = scaled(first, metrics->ascender / PIXEL),
		.grid = 1,
		.step = MAX(ft->pixels / 2, 1),
		.advance = freetype_advance,
		.draw = freetype_draw,
		.has = freetype_has,
		.shaper = freetype_shaper,
		.line_ops = &shaping_ops,
		.close = freetype_close,
	};
	return &ft->font;
}
