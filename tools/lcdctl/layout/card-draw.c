// SPDX-License-Identifier: GPL-2.0-only
/* Lays a card out: its title, its large value, its other facts in rows, and its graph. */
#include "layout/card.h"

/* A row of text or a bar, and the least and the most distance from one row to the next. */
#define ROW_PIXELS	7
#define MIN_PITCH	10
#define MAX_PITCH	14
#define LARGE_BAR_PIXELS	11
#define MIN_GRAPH_PIXELS	12
/* The narrowest bar that is worth drawing, in characters. */
#define MIN_BAR_CELLS	3
#define FULL_VALUE	"100%"

/* A row shows a whole fact or, if that is too wide, its label or its value. It may be blank. */
struct row {
	const struct fact *fact;
	bool has_label, has_value;
};

/**
 * struct plan - a card's rows, divided into screens
 * @card: what is drawn
 * @canvas: where it is drawn
 * @first: how many rows the first screen has room for
 * @later: the same for each later screen
 * @rows: those of all screens
 * @count: the number of @rows
 * @bar_x: where bars begin, so that they line up
 */
struct plan {
	const struct card *card;
	struct canvas *canvas;
	int first, later;
	struct row *rows;
	int count, bar_x;
};

static int width_of(const struct plan *plan, const char *text)
{
	return canvas_measure(plan->canvas, text, 1);
}

/* A bar keeps its length when its value gains a digit. */
static int bar_end(const struct plan *plan, const struct fact *fact)
{
	return plan->canvas->field.width - plan->canvas->margin - plan->canvas->gap -
	       MAX(width_of(plan, fact->value), width_of(plan, FULL_VALUE));
}

/* Returns where the fact's bar could begin, or 0 if it has no bar or no room for one. */
static int bar_start(const struct plan *plan, const struct fact *fact)
{
	const struct canvas *canvas = plan->canvas;
	int x = canvas->margin + width_of(plan, fact->label) + canvas->gap;

	if (fact->percent == NO_BAR ||
	    bar_end(plan, fact) - x < MIN_BAR_CELLS * canvas->field.cell_width)
		return 0;
	return x;
}

/* A long label scrolls beside a short value. A long value gets a row of its own. */
static bool needs_two_rows(const struct plan *plan, const struct fact *fact)
{
	int room = canvas_row(plan->canvas, 0, 0).width, value = width_of(plan, fact->value);

	return *fact->label && value > room / 3 &&
	       width_of(plan, fact->label) + plan->canvas->gap + value > room;
}

static void add_rows(struct plan *plan, const struct fact *fact, bool two)
{
	int beyond = plan->count + 1 - plan->first;

	if (fact->is_detail && (two || beyond > 0))
		return;
	/* A label stays on the same screen as its value. */
	if (two && plan->later > 1 && beyond >= 0 && !(beyond % plan->later))
		plan->count++;
	if (two)
		plan->rows[plan->count++] = (struct row){ .fact = fact, .has_label = true };
	plan->rows[plan->count++] =
		(struct row){ .fact = fact, .has_label = !two, .has_value = true };
	plan->bar_x = MAX(plan->bar_x, bar_start(plan, fact));
}

/* Adds the facts from number @from on. Returns the number of screens. */
static int add_facts(struct plan *plan, int from)
{
	for (int i = from; i < plan->card->count; i++)
		add_rows(plan, &plan->card->facts[i], needs_two_rows(plan, &plan->card->facts[i]));
	return 1 + howmany(MAX(plan->count - plan->first, 0), plan->later);
}

static void draw_row(const struct plan *plan, const struct row *row, struct box box)
{
	const struct fact *fact = row->fact;
	struct canvas *canvas = plan->canvas;
	struct pen pen = { .align = ALIGN_RIGHT, .colour = fact->colour };
	bool is_title = fact == plan->card->facts, is_whole = row->has_label && row->has_value;
	struct box bar = box;

	if (is_title && !(is_whole && *fact->value)) {
		pen.align = ALIGN_CENTER;
		canvas_text(canvas, box, row->has_label ? fact->label : fact->value, pen);
		return;
	}
	if (row->has_value && *fact->value) {
		canvas_text(canvas, box, fact->value, pen);
		box.width -= width_of(plan, fact->value) + canvas->gap;
	}
	if (row->has_label)
		canvas_text(canvas, box, fact->label, (struct pen){ });

	bar.x = plan->bar_x;
	bar.width = bar_end(plan, fact) - bar.x;
	if (!is_whole || !bar_start(plan, fact) || bar.width < canvas->field.cell_width * 2)
		return;
	/* With no room for a graph of its own, the history takes the bar's place. */
	if (is_title && plan->card->history && plan->count >= plan->first)
		canvas_graph(canvas, bar, plan->card->history, plan->card->samples);
	else
		canvas_bar(canvas, bar, fact->percent, fact->colour);
}

static int rows_on(const struct plan *plan, int screen, int *start)
{
	*start = screen ? plan->first + (screen - 1) * plan->later : 0;
	return MIN(plan->count - *start, screen ? plan->later : plan->first);
}

static void draw_rows(const struct plan *plan, int screen, struct box box, int pitch)
{
	int start, count = rows_on(plan, screen, &start);

	for (int i = start; i < start + count; i++, box.y += pitch)
		if (plan->rows[i].fact)
			draw_row(plan, &plan->rows[i], box);
}

static void draw_title(const struct plan *plan, int screen, int screens)
{
	char *note __autofree = format("%d/%d", screen + 1, screens);
	const char *title = plan->card->facts->label;
	int room = canvas_row(plan->canvas, 0, 0).width - width_of(plan, title) - plan->canvas->gap;

	canvas_title(plan->canvas, title, screens > 1 && width_of(plan, note) <= room ? note : NULL,
		     plan->card->is_warning ? TITLE_RED : TITLE_BLUE);
}

/* Returns the largest pen with which the text fits in the box. */
static struct pen large_pen(const struct plan *plan, const char *text, struct box box)
{
	struct pen pen = { .align = ALIGN_CENTER, .colour = plan->card->facts->colour };
	struct canvas *canvas = plan->canvas;

	if (canvas->field.cells && text[strspn(text, "0123456789:-")])
		return pen;
	for (pen.size = MAX_TEXT_SIZE; pen.size > 1; pen.size--)
		if (canvas_text_height(canvas, pen) <= box.height &&
		    canvas_measure(canvas, text, pen.size) <= box.width)
			return pen;
	pen.tall = !canvas->field.cells && box.height >= 2 * ROW_PIXELS;
	return pen;
}

/* A card that is only a title and a value, such as a clock, fills a character display. */
static void draw_lone_value(const struct plan *plan)
{
	const struct fact *head = plan->card->facts;
	struct canvas *canvas = plan->canvas;
	int rows = canvas->field.height, y = (rows - 2) / 2;
	struct pen pen = large_pen(plan, head->value, canvas_row(canvas, 0, rows - 1));
	struct fact plain = { .label = head->label, .value = head->value, .percent = NO_BAR };
	struct row both = { .fact = &plain, .has_label = true, .has_value = true };

	if (head->percent != NO_BAR) {
		draw_row(plan, &both, canvas_row(canvas, y, 1));
		canvas_bar(canvas, canvas_row(canvas, y + 1, 1), head->percent, head->colour);
		return;
	}
	/* Large digits leave half a row free below them, but would touch a title above them. */
	canvas_text(canvas, canvas_row(canvas, pen.size > 1 ? rows - 1 : y, 1), head->label,
		    (struct pen){ .align = ALIGN_CENTER });
	canvas_text(canvas, canvas_row(canvas, pen.size > 1 ? 0 : y + 1, 1), head->value, pen);
}

/* With three rows or more, each screen repeats the title. */
static int draw_in_cells(struct plan *plan, int screen)
{
	const struct card *card = plan->card;
	const struct fact *head = card->facts;
	struct canvas *canvas = plan->canvas;
	int rows = canvas->field.height, screens;
	bool is_headline = rows > 1 && *head->value && head->percent == NO_BAR;
	bool has_title_row;

	if (rows > 1 && card->count == 1 && *head->value && !card->history) {
		draw_lone_value(plan);
		return 1;
	}

	plan->first = rows;
	plan->later = rows > 2 ? rows - 1 : rows;
	add_rows(plan, head, is_headline || needs_two_rows(plan, head));
	screens = add_facts(plan, 1);
	screen = MIN(screen, screens - 1);

	has_title_row = screen ? rows > 2 : rows > 1 && card->count > 1 && !*head->value;
	if (has_title_row) {
		draw_title(plan, screen, screens);
		plan->rows[0].fact = NULL;
	}
	draw_rows(plan, screen, canvas_row(canvas, screen && has_title_row, 1), 1);
	if (card->history && plan->count < rows)
		canvas_graph(canvas, canvas_row(canvas, plan->count, rows - plan->count),
			     card->history, card->samples);
	return screens;
}

/* The large value stands on the left, and the next fact's value on the right. */
static void draw_with_graph(const struct plan *plan, struct box box)
{
	const struct card *card = plan->card;
	struct canvas *canvas = plan->canvas;
	struct pen pen = { .size = 2, .colour = card->facts->colour };
	int height = canvas_text_height(canvas, pen);
	struct box graph = canvas_row(canvas, box.y + height + canvas->margin, 0);

	graph.height = box.y + box.height - graph.y;
	canvas_graph(canvas, graph, card->history, card->samples);
	canvas_text(canvas, box, card->facts->value, pen);
	if (card->count < 2)
		return;

	pen = (struct pen){ .size = 2, .align = ALIGN_RIGHT, .colour = card->facts[1].colour };
	if (canvas_measure(canvas, FULL_VALUE " ", 2) +
	    canvas_measure(canvas, card->facts[1].value, 2) > box.width)
		pen.size = 1;
	box.y += height - canvas_text_height(canvas, pen);
	canvas_text(canvas, box, card->facts[1].value, pen);
}

/* Draws the title's value in the middle of the box. Its bar goes below it, or else beside it. */
static void draw_large_value(const struct plan *plan, struct box box)
{
	const struct fact *head = plan->card->facts;
	struct canvas *canvas = plan->canvas;
	bool has_bar = head->percent != NO_BAR;
	struct box bar = { .x = box.x, .width = box.width, .height = LARGE_BAR_PIXELS };
	bool is_below = has_bar && box.height >= 2 * ROW_PIXELS + canvas->gap + bar.height;
	struct pen pen;

	if (is_below)
		box.height -= bar.height + canvas->gap;
	else if (has_bar)
		box.width = MAX(canvas_measure(canvas, FULL_VALUE, 2), width_of(plan, head->value));
	box.width = MIN(box.width, bar.width);
	bar.y = box.y + (is_below ? box.height + canvas->gap : (box.height - bar.height) / 2);

	pen = large_pen(plan, head->value, box);
	box.y += (box.height - canvas_text_height(canvas, pen)) / 2;
	if (has_bar && !is_below) {
		bar.width -= box.width + canvas->gap;
		box.x += bar.width + canvas->gap;
		pen.align = ALIGN_RIGHT;
	}
	canvas_text(canvas, box, head->value, pen);
	if (has_bar && bar.width >= MIN_BAR_CELLS * CELL_WIDTH)
		canvas_bar(canvas, bar, head->percent, head->colour);
}

static int draw_in_pixels(struct plan *plan, int screen)
{
	const struct card *card = plan->card;
	const int spacing = MIN_PITCH - ROW_PIXELS;
	struct canvas *canvas = plan->canvas;
	struct box body = canvas_row(canvas, BODY_TOP, canvas->field.height - BODY_TOP - 2);
	int large = *card->facts->value ? 2 * ROW_PIXELS + spacing : 0;
	int screens, start, count, pitch;

	if (card->count == 1 && !large) {
		struct box all = canvas_row(canvas, 0, canvas->field.height / 2);
		struct pen pen = large_pen(plan, card->facts->label, all);

		all.y = (canvas->field.height - canvas_text_height(canvas, pen)) / 2;
		canvas_text(canvas, all, card->facts->label, pen);
		return 1;
	}
	if (card->history && body.height >= large + MIN_GRAPH_PIXELS) {
		draw_title(plan, 0, 1);
		draw_with_graph(plan, body);
		return 1;
	}

	plan->later = MAX((body.height + spacing) / MIN_PITCH, 1);
	plan->first = large ? MAX(body.height + spacing - large, 0) / MIN_PITCH : plan->later;
	screens = add_facts(plan, 1);
	screen = MIN(screen, screens - 1);
	count = rows_on(plan, screen, &start);
	draw_title(plan, screen, screens);

	if (large && !screen) {
		body.height -= count * MIN_PITCH;
		draw_large_value(plan, body);
		body.y += body.height + spacing;
		pitch = MIN_PITCH;
	} else {
		/* A few rows are spread out, but those of several screens keep their places. */
		count = screens > 1 ? plan->later : MAX(count, 1);
		pitch = MIN((body.height + spacing) / count, MAX_PITCH);
		body.y += (body.height - (count - 1) * pitch - ROW_PIXELS) / 2;
	}
	draw_rows(plan, screen, canvas_row(canvas, body.y, ROW_PIXELS), pitch);
	return screens;
}

int card_draw(const struct card *card, struct canvas *canvas, int screen)
{
	/* A fact takes at most two rows, after a blank one. */
	struct row *rows __autofree = allocate(3 * card->count, sizeof(*rows));
	struct plan plan = { .card = card, .canvas = canvas, .rows = rows };
	const struct picture *picture = &card->picture;

	if (picture->pixels)
		memcpy(canvas->field.picture.pixels, picture->pixels,
		       picture->width * picture->height * sizeof(*picture->pixels));
	if (!card->count)
		return 1;
	return canvas->field.cells ? draw_in_cells(&plan, screen) : draw_in_pixels(&plan, screen);
}
