// SPDX-License-Identifier: GPL-2.0-only
/* X bitmaps, which are C: two #defines and an array. A set bit is black. */
#include <ctype.h>
#include <fnmatch.h>

#include "formats/formats.h"

#define WORD_BYTES		256
/* The limit before the array. Every unrecognised file comes here, and may be endless. */
#define MAX_HEADER_BYTES	65536

struct xbm {
	FILE *file;
	size_t position;
	char word[WORD_BYTES];
};

/* Skipping NULs makes UTF-16 read like ASCII. */
static int next_char(struct xbm *x)
{
	int ch = getc_unlocked(x->file);

	x->position++;
	return ch ?: getc_unlocked(x->file);
}

/* Call this after a slash. Returns a space for a comment, or else the next character. */
static int skip_comment(struct xbm *x)
{
	int kind = next_char(x), last = 0, ch;

	if (kind != '*' && kind != '/')
		return kind;
	for (ch = next_char(x); ch != EOF; last = ch, ch = next_char(x))
		if (kind == '*' ? last == '*' && ch == '/' : ch == '\n' || ch == '\r')
			break;
	return ' ';
}

/* Reads the next name or number. Returns false if there is none before position @limit. */
static bool next_word(struct xbm *x, size_t limit)
{
	size_t len = 0;
	int ch;

	while (x->position < limit) {
		ch = next_char(x);
		if (ch == '/')
			ch = skip_comment(x);
		if (isalnum(ch) || ch == '_') {
			x->word[len] = ch;
			len += len < WORD_BYTES - 1;
		} else if (len || ch == EOF) {
			break;
		}
	}
	x->word[len] = '\0';
	return len;
}

static bool is_hex(const char *word)
{
	return !strncasecmp(word, "0x", 2);
}

const char *read_xbm(FILE *file, struct picture *picture)
{
	unsigned long size[2] = { }, value = 0;
	struct xbm xbm = { .file = file };
	int bits = 8, x, y;
	const char *problem;
	bool more, defined = false;

	while ((more = next_word(&xbm, MAX_HEADER_BYTES)) && !is_hex(xbm.word)) {
		bool is_width = !fnmatch("*width", xbm.word, FNM_CASEFOLD);
		bool is_height = !fnmatch("*height", xbm.word, FNM_CASEFOLD);

		/* In X10's format, each number of the array has 16 bits. */
		if (!strcmp(xbm.word, "short"))
			bits = 16;
		/* Other kinds of text, such as HTML, have a width and a height too. */
		defined |= !strcmp(xbm.word, "define");
		if (defined && (is_width || is_height) && !size[is_height] &&
		    next_word(&xbm, MAX_HEADER_BYTES))
			size[is_height] = strtoul(xbm.word, NULL, 0);
	}
	if (!size[0] || !size[1])
		return UNKNOWN_FORMAT;

	problem = picture_allocate(picture, size[0], size[1]);
	for (y = 0; !problem && y < picture->height; y++) {
		for (x = 0; x < picture->width; x++) {
			if (x % bits == 0) {
				if (!more || !is_hex(xbm.word))
					return more ? "broken XBM pixel" : CUT_SHORT;
				value = strtoul(xbm.word, NULL, 16);
				more = next_word(&xbm, xbm.position + MAX_HEADER_BYTES);
			}
			*pixel_at(picture, x, y) = value >> x % bits & 1 ? BLACK : WHITE;
		}
	}
	return problem;
}
