/* SPDX-License-Identifier: GPL-2.0-only */
/* A card is what a status page has to say, whatever the size of the display. */
#ifndef LCDCTL_CARD_H
#define LCDCTL_CARD_H

#include "layout/canvas.h"

#define NO_BAR	(-1)

/**
 * struct fact - one row
 * @label: stands on the left
 * @value: stands on the right, and may be empty
 * @percent: the length of its bar, or NO_BAR
 * @colour: marks a high value; otherwise NO_COLOUR
 * @is_detail: it is left out unless there is room on the first screen. Details come last.
 */
struct fact {
	char *label, *value;
	int percent;
	struct pixel colour;
	bool is_detail;
};

/**
 * struct card - a page. One that is all zero has nothing to show.
 * @facts: the first one's label is the title, and its value is shown large
 * @count: the number of @facts
 * @history: percentages for a graph, oldest first. The card does not own them.
 * @samples: the number of those
 * @is_warning: the title is red
 * @picture: if it has pixels, it is as large as the screen, and is shown instead
 */
struct card {
	struct fact *facts;
	int count;
	const u8 *history;
	int samples;
	bool is_warning;
	struct picture picture;
};

/* Adds a fact, whose value is given as for printf(). One that ends in '%' gets a bar. */
struct fact *card_add(struct card *card, const char *label, const char *pattern, ...);
/* Returns a text file as a string, however it was saved. Escape sequences are dropped. */
char *text_to_utf8(const char *bytes, size_t len);
/* Adds a fact for each line of a text file. A tab parts the label from the value. */
void card_parse(struct card *card, const char *bytes, size_t len);
/* Frees what the card owns, and leaves it empty. */
void card_clear(struct card *card);

/* Draws one of the screens that the card needs, or else its last. Returns how many it needs. */
int card_draw(const struct card *card, struct canvas *canvas, int screen);

#endif /* LCDCTL_CARD_H */
