// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#ifdef HAVE_FRIBIDI
#include <fribidi/fribidi.h>
#endif

#include "drivers/text/accents.h"
#include "drivers/text/charset.h"
#include "drivers/text/row.h"
#include "layout/lines.h"

#define MAX_TEXT_BYTES	MIB
/* No script puts more marks on one letter, as Unicode's "stream-safe" format says. */
#define MAX_MARKS	30
/* From Hebrew to the end of Arabic's blocks. */
#define FIRST_RIGHT_TO_LEFT	0x0590
#define LAST_RIGHT_TO_LEFT	0x08ff

struct text text_new(size_t room, bool whole_kana)
{
	/* The last character may be a tab, and a newline may follow it. */
	return (struct text){
		.chars = allocate(room + STLCD_TAB_COLUMNS + 1, sizeof(u32)),
		.room = room, .whole_kana = whole_kana,
	};
}

static bool has_room_for_mark(const struct text *text)
{
	for (size_t back = 1; back <= MIN(text->len - text->line_start, MAX_MARKS); back++)
		if (!stlcd_zero_width(text->chars[text->len - back]))
			return true;
	return false;
}

/* Cells have no place for a mark that makes no accented letter, but a font may need it. */
static bool keeps_mark(const struct text *text, u32 ch)
{
	return text->whole_kana && stlcd_zero_width(ch) && has_room_for_mark(text) &&
	       !stlcd_compose(text->chars[text->len - 1], ch);
}

/* Drops controls other than line ends, form feeds and tabs, so that nothing acts as an escape. */
static void append(struct text *text, u32 ch)
{
	struct stlcd_row row = {
		.cells = text->chars + text->line_start,
		.ring = UINT_MAX, .whole_kana = text->whole_kana,
		.columns = text->room + STLCD_TAB_COLUMNS - text->line_start,
	};
	unsigned int column = text->len - text->line_start;

	if (ch == '\n') {
		text->chars[text->len++] = ch;
		text->line_start = text->len;
	} else if (ch == '\f') {
		text->len = 0;
		text->line_start = 0;
		text->new_screen = true;
	} else if (text->len < text->room && keeps_mark(text, ch)) {
		text->chars[text->len++] = ch;
	} else if (text->len < text->room && (ch == '\t' || !stlcd_is_control(ch))) {
		stlcd_row_put(&row, &column, ch);
		text->len = text->line_start + column;
	}
}

void text_add(struct text *text, int byte)
{
	struct stlcd_chars chars;
	size_t i;

	if (byte == EOF)
		stlcd_decode_end(&text->decoder, &chars);
	else
		stlcd_decode(&text->decoder, byte, false, &chars);

	/* A line ends with a newline, a return, or both. */
	for (i = 0; i < chars.count; text->last = chars.values[i++])
		if (chars.values[i] != '\n' || text->last != '\r')
			append(text, chars.values[i] == '\r' ? '\n' : chars.values[i]);
}

static char *join_words(char **words)
{
	char *joined, *end;
	size_t size = 0;

	for (char **word = words; *word; word++)
		size += strlen(*word) + 1;
	joined = allocate(size, 1);
	for (end = stpcpy(joined, *words); *++words; end = stpcpy(end, *words))
		*end++ = ' ';
	return joined;
}

struct text text_read(char **words, bool whole_kana)
{
	char *bytes = *words;
	struct text text;
	size_t len, at;

	if (bytes) {
		if (words[1])
			bytes = join_words(words);
		len = strlen(bytes);
		if (strstr(bytes, "\\n"))
			warnx("\\n is shown as typed. For two rows: printf 'a\\nb' | lcdctl text");
	} else {
		bytes = read_file("-", MAX_TEXT_BYTES, &len);
		if (!bytes && errno == EFBIG)
			errx(EXIT_FAILURE, "the text is longer than 1 MiB; try --follow");
		if (!bytes)
			err(EXIT_FAILURE, "standard input");
	}

	text = text_new(len * STLCD_TAB_COLUMNS, whole_kana);
	for (at = 0; at < len; at++)
		text_add(&text, (u8)bytes[at]);
	text_add(&text, EOF);
	return text;
}

size_t text_take_line(const struct text *text, size_t start, size_t wrap_at,
		      struct text_line *line)
{
	size_t end = start, space;

	while (end < text->len && text->chars[end] != '\n')
		end++;
	*line = (struct text_line){ .chars = text->chars + start, .len = end - start };
	if (line->len <= wrap_at)
		return end + 1;

	for (space = wrap_at; space && line->chars[space] != ' '; space--)
		;
	line->len = space ?: wrap_at;
	for (start += line->len; start < end && text->chars[start] == ' '; start++)
		;
	return start + (start == end);
}

static bool has_right_to_left(const struct text_line *line)
{
	size_t i;

	for (i = 0; i < line->len; i++)
		if (line->chars[i] >= FIRST_RIGHT_TO_LEFT && line->chars[i] <= LAST_RIGHT_TO_LEFT)
			return true;
	return false;
}

#ifdef HAVE_FRIBIDI
void line_reorder(struct text_line *line, const struct text_line *before)
{
	u32 direction = FRIBIDI_PAR_ON;
	size_t kept = 0;
	u32 *visual;

	if (before)
		direction = before->right_to_left ? FRIBIDI_PAR_RTL : FRIBIDI_PAR_LTR;
	if (direction != FRIBIDI_PAR_RTL && !has_right_to_left(line))
		return;

	visual = allocate(line->len + 1, sizeof(*visual));
	if (!fribidi_log2vis(line->chars, line->len, &direction, visual, NULL, NULL, NULL))
		errx(EXIT_FAILURE, "out of memory");
	/* Where two Arabic letters become one, a filler follows, which must not take a cell. */
	for (size_t at = 0; at < line->len; at++)
		if (visual[at] != FRIBIDI_CHAR_FILL)
			line->chars[kept++] = visual[at];
	line->len = kept;
	free(visual);
	line->right_to_left = FRIBIDI_IS_RTL(direction);
}
#else
void line_reorder(struct text_line *line, const struct text_line *before)
{
	if (has_right_to_left(line))
		errx(EXIT_FAILURE, "right-to-left text needs FriBidi: build with libfribidi-dev");
}
#endif
