// SPDX-License-Identifier: GPL-2.0-only
/* What FreeType leaves to its caller in BDF and PCF fonts: character sets, and sloppy files. */
#include <strings.h>

#include "layout/font-file.h"
#include FT_BDF_H

#define MAX_BDF_BYTES	(32 * MIB)
#define NO_CONVERTER	((iconv_t)-1)
#define LAST_ASCII	0x7f

/* Small editors leave out the line that counts the glyphs, or put a byte-order mark first. */
FT_Error open_sloppy_bdf(FT_Library library, const char *path, struct source *source)
{
	char *file __autofree = read_file(path, MAX_BDF_BYTES, NULL);
	char *start = file ? strstr(file, "STARTFONT") : NULL;
	char *glyphs = start ? strstr(start, "\nSTARTCHAR") : NULL;
	char *header_end;
	int count = 0;

	if (!glyphs)
		return FT_Err_Unknown_File_Format;

	for (const char *at = glyphs; at; at = strstr(at + 1, "\nSTARTCHAR"))
		count++;
	header_end = strstr(start, "\nCHARS ") ?: glyphs;
	source->memory = format("%.*s\nCHARS %d%s\n", (int)(header_end - start), start, count,
				glyphs);
	return FT_New_Memory_Face(library, (FT_Byte *)source->memory, strlen(source->memory), 0,
				  &source->face);
}

void choose_encoding(struct source *source)
{
	const char *encoding, *registry;
	FT_Face face = source->face;
	char *name;

	/* FreeType has chosen a character map if the font uses Unicode or Latin-1. */
	if (face->charmap || !face->num_charmaps)
		return;

	FT_Set_Charmap(face, face->charmaps[0]);
	/* A font of icons has no character set, so its codes are used as they are. */
	if (FT_Get_BDF_Charset_ID(face, &encoding, &registry) || !encoding || !registry ||
	    !strcasecmp(encoding, "FontSpecific") || !strcasecmp(registry, "FontSpecific"))
		return;

	/* iconv knows "ISO8859-2" and "KOI8-R", but of "Microsoft-CP1251" only the second part. */
	name = format("%s-%s", registry, encoding);
	source->has_own_codes = true;
	source->converter = iconv_open(name, "WCHAR_T");
	if (source->converter == NO_CONVERTER)
		source->converter = iconv_open(encoding, "WCHAR_T");
	free(name);
}

/* A character set that iconv does not know most likely agrees with ASCII, and with no more. */
u32 glyph_index(const struct source *source, u32 ch)
{
	size_t in_bytes = sizeof(ch), out_bytes = 1;
	char code, *in = (char *)&ch, *out = &code;

	if (!source->has_own_codes || ch <= LAST_ASCII)
		return FT_Get_Char_Index(source->face, ch);
	if (source->converter == NO_CONVERTER ||
	    iconv(source->converter, &in, &in_bytes, &out, &out_bytes) || out_bytes)
		return 0;
	return FT_Get_Char_Index(source->face, (u8)code);
}

void close_source(struct source *source)
{
	if (source->has_own_codes && source->converter != NO_CONVERTER)
		iconv_close(source->converter);
	FT_Done_Face(source->face);
	free(source->memory);
}
