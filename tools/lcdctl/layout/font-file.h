/* SPDX-License-Identifier: GPL-2.0-only */
/* The font plugin. font-file.c finds fonts, font-glyph.c draws a glyph, font-shape.c a line. */
#ifndef LCDCTL_FONT_FILE_H
#define LCDCTL_FONT_FILE_H

#include <fontconfig/fontconfig.h>
#include <ft2build.h>
#include FT_FREETYPE_H
#include <iconv.h>

#include "layout/font.h"

#define MAX_SOURCES	16
#define CACHED_CHARS	256
/* FreeType measures lengths in 64ths of a pixel. */
#define PIXEL		64

/*
 * One font file. Its lengths are multiplied by @zoom and divided by @shrink: a bitmap font is
 * enlarged by a whole number, and colour emoji, which are large pictures, by any fraction.
 * If the font @has_own_codes, @converter makes them from Unicode. @memory holds a repaired file.
 */
struct source {
	FT_Face face;
	int zoom, shrink;
	bool has_own_codes;
	iconv_t converter;
	char *memory;
};

/* @source is NULL if no font has @ch. */
struct known_char {
	u32 ch;
	bool as_emoji;
	struct source *source;
	int advance;
};

/* The first of @sources is the font that was asked for, and @pattern describes that. */
struct freetype {
	struct font font;
	FT_Library library;
	FcPattern *pattern;
	int pixels;
	bool mono, named;
	struct source sources[MAX_SOURCES];
	int count;
	struct known_char cache[CACHED_CHARS];
};

static inline long scaled(const struct source *source, long length)
{
	return length * source->zoom / source->shrink;
}

static inline int whole_pixels(long long length)
{
	return (length + PIXEL / 2) >> 6;
}

static inline bool has_pictures(FT_Face face)
{
	return FT_HAS_COLOR(face) && !FT_IS_SCALABLE(face);
}

/* These are in font-bitmap.c. */
FT_Error open_sloppy_bdf(FT_Library library, const char *path, struct source *source);
void choose_encoding(struct source *source);
/* Returns 0 if the font lacks the Unicode character @ch. */
u32 glyph_index(const struct source *source, u32 ch);
void close_source(struct source *source);

/* With @as_emoji, a font of colour pictures comes first. */
struct known_char *look_up_char(struct freetype *ft, u32 ch, bool as_emoji);

FT_GlyphSlot load_glyph(struct freetype *ft, const struct source *source, u32 index, int flags);
/* Draws the glyph with this @index in its file. @top is the top of the line. */
void draw_glyph(struct freetype *ft, const struct source *source, u32 index, struct field *field,
		int x, int top, int baseline);

extern const struct line_ops shaping_ops;

#endif /* LCDCTL_FONT_FILE_H */
