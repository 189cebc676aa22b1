/* SPDX-License-Identifier: GPL-2.0-only */
/* A whole screen on which text, bars and graphs are placed freely. Its units are its field's. */
#ifndef LCDCTL_CANVAS_H
#define LCDCTL_CANVAS_H

#include "layout/page.h"

#define MAX_TEXT_SIZE	4
/* The first row of pixels that is free below a title. */
#define BODY_TOP	15
/* Text that is too long rests, scrolls until its end shows, and rests again. */
#define SCROLL_REST_MS	1500
#define SCROLL_STEP_MS	300

/* Only a colour display shows these. */
#define NO_COLOUR	((struct pixel){ })
#define TITLE_BLUE	((struct pixel){ 0, 70, 170, 255 })
#define TITLE_RED	((struct pixel){ 190, 0, 0, 255 })

struct box {
	int x, y, width, height;
};

/**
 * struct pen - how a text is drawn
 * @size: 1 to MAX_TEXT_SIZE, or 0 for 1. On a character display, only digits grow.
 * @tall: twice as high, but no wider; graphic displays only
 * @still: text that is too long is cut off, and does not scroll
 * @align: where it stands in its box
 * @colour: white, unless it is given
 * @on_band: it stands on a band, so a mono display must draw it in reverse
 */
struct pen {
	int size;
	bool tall, still;
	enum align align;
	struct pixel colour;
	bool on_band;
};

/**
 * struct canvas - the screen
 * @field: what has been drawn
 * @margin: how far text stays from the edges
 * @gap: the least distance between two things in a row
 * @step: how far text that is too long has scrolled
 * @steps: the most steps that any text on the screen needs
 * @pages: text is laid out in these, by its size, and then copied to @field
 */
struct canvas {
	struct field field;
	int margin, gap;
	int step, steps;
	struct page pages[MAX_TEXT_SIZE + 1];
};

struct canvas canvas_new(enum kind kind, int width, int height);
/* Blanks the canvas, for a screen that has been showing for @age_ms. */
void canvas_begin(struct canvas *canvas, long long age_ms);
/* The age at which all text has been read. It is 0 if nothing scrolls. */
long long canvas_read_ms(const struct canvas *canvas);
/* The next age at which some text moves, or else the same as canvas_read_ms(). */
long long canvas_next_ms(const struct canvas *canvas);

/* Returns the box that lies between the margins. */
struct box canvas_row(const struct canvas *canvas, int y, int height);
int canvas_measure(struct canvas *canvas, const char *text, int size);
/* The height of a capital letter. */
int canvas_text_height(const struct canvas *canvas, struct pen pen);
/* Draws one line of UTF-8, at the top of the box. */
void canvas_text(struct canvas *canvas, struct box box, const char *text, struct pen pen);
void canvas_bar(struct canvas *canvas, struct box box, int percent, struct pixel colour);
/* Draws as many of the last @percents as fit, with the last one on the right. */
void canvas_graph(struct canvas *canvas, struct box box, const u8 *percents, int count);
/* Graphic displays only. It fills the box, except for its corners. */
void canvas_band(struct canvas *canvas, struct box box, struct pixel colour);
/* Draws a title, with an optional @note such as "1/2" on its right. */
void canvas_title(struct canvas *canvas, const char *title, const char *note, struct pixel colour);

/* Returns orange from @high on, red from @critical on, and otherwise @usual. */
struct pixel warning_colour(int value, int high, int critical, struct pixel usual);
struct pixel percent_colour(int percent, struct pixel usual);

#endif /* LCDCTL_CANVAS_H */
