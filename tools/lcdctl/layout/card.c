// SPDX-License-Identifier: GPL-2.0-only
#include <ctype.h>
#include <stdarg.h>

#include "layout/card.h"

#define BYTE_ORDER_MARK	0xfeff

/* Reads the number before a final '%', as in "41%", "41,5 %" or "3 of 7, 43%". */
static int percent_in(const char *value)
{
	const char *at = strrchr(value, '%');

	if (!at || at[1])
		return NO_BAR;
	while (at > value && at[-1] == ' ')
		at--;
	if (at == value || !isdigit((u8)at[-1]))
		return NO_BAR;
	while (at > value && strchr("0123456789.,-", at[-1]))
		at--;
	return MIN(MAX(strtod(at, NULL), 0), 100);
}

struct fact *card_add(struct card *card, const char *label, const char *pattern, ...)
{
	struct fact fact = { .label = format("%s", label) };
	va_list args;

	va_start(args, pattern);
	card->facts = reallocarray(card->facts, card->count + 1, sizeof(fact));
	if (!card->facts || vasprintf(&fact.value, pattern, args) < 0)
		errx(EXIT_FAILURE, "out of memory");
	va_end(args);

	fact.percent = percent_in(fact.value);
	fact.colour = percent_colour(fact.percent, NO_COLOUR);
	card->facts[card->count] = fact;
	return &card->facts[card->count++];
}

char *text_to_utf8(const char *bytes, size_t len)
{
	char *text = allocate(len + 1, STLCD_UTF8_MAX), *end = text;
	struct stlcd_decoder decoder = { };
	struct stlcd_chars chars;

	for (size_t at = 0; at <= len; at++) {
		if (at < len)
			stlcd_decode(&decoder, bytes[at], false, &chars);
		else
			stlcd_decode_end(&decoder, &chars);
		for (int i = 0; i < chars.count; i++)
			if (chars.values[i] && chars.values[i] != BYTE_ORDER_MARK)
				end += stlcd_utf8_encode(chars.values[i], end);
	}
	return text;
}

static char *trim_end(char *text)
{
	for (size_t len = strlen(text); len && strchr(" \t", text[len - 1]); len--)
		text[len - 1] = '\0';
	return text;
}

/* Blank lines are dropped, since a screen with nothing else on it would look like a fault. */
void card_parse(struct card *card, const char *bytes, size_t len)
{
	char *text __autofree = text_to_utf8(bytes, len);
	char *rest = text, *value;

	while ((value = strsep(&rest, "\r\n"))) {
		char *label = strsep(&value, "\t");

		value = value ? trim_end(value + strspn(value, " \t")) : "";
		if (*trim_end(label) || *value)
			card_add(card, label, "%s", value);
	}
}

void card_clear(struct card *card)
{
	for (int i = 0; i < card->count; i++) {
		free(card->facts[i].label);
		free(card->facts[i].value);
	}
	free(card->facts);
	free(card->picture.pixels);
	*card = (struct card){ };
}
