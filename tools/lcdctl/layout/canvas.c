// SPDX-License-Identifier: GPL-2.0-only
#include "drivers/text/row.h"
#include "layout/canvas.h"

#define MARGIN_PIXELS	3
#define GAP_PIXELS	4
#define TITLE_PIXELS	11
#define HIGH_PERCENT	80
#define CRITICAL_PERCENT	90

#define MIDDLE_DOT	0x00b7
#define RULE		0x2500
#define LOWEST_BLOCK	0x2581

#define ACCENT		((struct pixel){ 0, 170, 255, 255 })
#define ORANGE		((struct pixel){ 255, 150, 0, 255 })
#define RED		((struct pixel){ 255, 40, 40, 255 })
#define GREY		((struct pixel){ 140, 140, 140, 255 })

static const struct style scrolling = { .marquee = true, .align = ALIGN_LEFT };

struct canvas canvas_new(enum kind kind, int width, int height)
{
	return (struct canvas){
		.field = field_new(kind, width, height, &scrolling),
		.margin = kind == CHARACTER ? 0 : MARGIN_PIXELS,
		.gap = kind == CHARACTER ? 1 : GAP_PIXELS,
	};
}

void canvas_begin(struct canvas *canvas, long long age_ms)
{
	field_blank(&canvas->field);
	canvas->step = MAX(age_ms - SCROLL_REST_MS + SCROLL_STEP_MS, 0) / SCROLL_STEP_MS;
	canvas->steps = 0;
}

long long canvas_read_ms(const struct canvas *canvas)
{
	return canvas->steps ? 2 * SCROLL_REST_MS + (canvas->steps - 1) * SCROLL_STEP_MS : 0;
}

long long canvas_next_ms(const struct canvas *canvas)
{
	if (canvas->step >= canvas->steps)
		return canvas_read_ms(canvas);
	return SCROLL_REST_MS + canvas->step * SCROLL_STEP_MS;
}

struct box canvas_row(const struct canvas *canvas, int y, int height)
{
	return (struct box){
		.x = canvas->margin, .width = canvas->field.width - 2 * canvas->margin,
		.y = y, .height = height,
	};
}

/* A mono display has one ink. */
static struct pixel ink(const struct canvas *canvas, struct pixel colour)
{
	return canvas->field.kind == COLOUR && colour.alpha ? colour : WHITE;
}

static void fill(struct canvas *canvas, struct box box, struct pixel colour)
{
	picture_fill(&canvas->field.picture, box.x, box.y, box.width, box.height, colour);
}

static struct box inset(struct box box, int x, int y)
{
	return (struct box){
		.x = box.x + x, .width = box.width - 2 * x,
		.y = box.y + y, .height = box.height - 2 * y,
	};
}

/* The blank columns that follow the last character, which may lie outside its box. */
static int trailing_gap(const struct canvas *canvas, int size)
{
	return canvas->field.cells ? 0 : size;
}

/* Each size keeps its page, since a font may have had to open a file. */
static struct page *lay_out(struct canvas *canvas, const char *string, int size)
{
	const struct field *screen = &canvas->field;
	struct text text = text_new(strlen(string) * STLCD_TAB_COLUMNS, false);
	struct page *page = &canvas->pages[size];

	if (!page->font) {
		*page = page_new(field_new(screen->kind, screen->width, size * screen->cell_height,
					   &scrolling), &scrolling);
		font_close(page->font);
		page->font = font_open(&page->field, &scrolling, size);
	}
	while (*string)
		text_add(&text, (u8)*string++);
	text_add(&text, EOF);
	text_add(&text, '\n');
	page_set(page, &text);
	free(text.chars);
	return page;
}

int canvas_measure(struct canvas *canvas, const char *text, int size)
{
	return MAX(lay_out(canvas, text, size)->lines[0].width - trailing_gap(canvas, size), 0);
}

int canvas_text_height(const struct canvas *canvas, struct pen pen)
{
	return (pen.size ?: 1) * (canvas->field.cells ? 1 : (CELL_HEIGHT - 1) << pen.tall);
}

static void copy_text(struct canvas *canvas, const struct field *from, struct box to, bool tall)
{
	for (int y = 0; y < MIN(from->height << tall, canvas->field.height - to.y); y++) {
		for (int x = 0; x < to.width; x++) {
			if (from->cells)
				field_put(&canvas->field, to.x + x, to.y + y,
					  from->cells[y * from->width + x]);
			else if (memcmp(pixel_at(&from->picture, x, y >> tall), &from->bg,
					sizeof(from->bg)))
				picture_fill(&canvas->field.picture, to.x + x, to.y + y, 1, 1,
					     *pixel_at(&from->picture, x, y >> tall));
		}
	}
}

void canvas_text(struct canvas *canvas, struct box box, const char *text, struct pen pen)
{
	int size = pen.size ?: 1, gap = trailing_gap(canvas, size);
	struct page *page = lay_out(canvas, text, size);
	int width = page->lines[0].width, step = page->font->step, steps = 0;
	bool reversed = pen.on_band && canvas->field.kind == MONO;

	if (box.width + gap < step)
		return;
	if (width > box.width + gap) {
		/* Only whole characters show. */
		page->field.width = (box.width + gap) / step * step;
		pen.align = ALIGN_LEFT;
		steps = pen.still ? 0 : howmany(width - page->field.width, step);
	} else {
		page->field.width = MIN(roundup(width, step), canvas->field.width);
	}

	width = MIN(width, page->field.width) - gap;
	if (pen.align == ALIGN_RIGHT)
		box.x += box.width - width;
	else if (pen.align == ALIGN_CENTER)
		box.x += (box.width - width) / 2;
	box.width = width;

	page->field.fg = reversed ? BLACK : ink(canvas, pen.colour);
	page->field.bg = reversed ? WHITE : BLACK;
	page_draw(page, MIN(canvas->step, steps));
	copy_text(canvas, &page->field, box, pen.tall);
	canvas->steps = MAX(canvas->steps, steps);
}

void canvas_band(struct canvas *canvas, struct box box, struct pixel colour)
{
	fill(canvas, inset(box, 1, 0), ink(canvas, colour));
	fill(canvas, inset(box, 0, 1), ink(canvas, colour));
}

void canvas_bar(struct canvas *canvas, struct box box, int percent, struct pixel colour)
{
	/* The driver draws these block characters with 1 to 5 columns of dots. */
	static const u32 blocks[] = { 0x258f, 0x258d, 0x258c, 0x258a, 0x2588 };
	const int per_cell = ARRAY_SIZE(blocks);
	int dots = (percent * box.width * per_cell + 50) / 100;

	if (canvas->field.cells) {
		for (int x = 0; x < box.width; x++, dots -= per_cell)
			field_put(&canvas->field, box.x + x, box.y,
				  dots > 0 ? blocks[MIN(dots, per_cell) - 1] : MIDDLE_DOT);
		return;
	}

	canvas_band(canvas, box, GREY);
	fill(canvas, inset(box, 1, 1), BLACK);
	box = inset(box, 2, 2);
	box.width = (percent * box.width + 50) / 100;
	fill(canvas, box, ink(canvas, colour.alpha ? colour : ACCENT));
}

/* A column is never empty, so that an idle machine shows a line. */
static void draw_column(struct canvas *canvas, struct box box, int percent)
{
	int dots = box.height * (canvas->field.cells ? CELL_HEIGHT : 1);

	dots = 1 + (percent * (dots - 1) + 50) / 100;
	if (!canvas->field.cells) {
		picture_fill(&canvas->field.picture, box.x, box.y + box.height - dots, 1, dots,
			     ink(canvas, percent_colour(percent, ACCENT)));
		return;
	}
	for (int y = box.y + box.height - 1; dots > 0; y--, dots -= CELL_HEIGHT)
		field_put(&canvas->field, box.x, y, LOWEST_BLOCK + MIN(dots, CELL_HEIGHT) - 1);
}

void canvas_graph(struct canvas *canvas, struct box box, const u8 *percents, int count)
{
	if (!canvas->field.cells) {
		canvas_bar(canvas, box, 0, GREY);
		box = inset(box, 2, 2);
	}
	for (int at = count - box.width; at < count; at++, box.x++)
		draw_column(canvas, box, at < 0 ? 0 : percents[at]);
}

void canvas_title(struct canvas *canvas, const char *title, const char *note, struct pixel colour)
{
	bool cells = canvas->field.cells;
	struct box band = {
		.x = 1, .y = 1, .width = canvas->field.width - 2, .height = TITLE_PIXELS,
	};
	struct box row = canvas_row(canvas, cells ? 0 : band.y + 2, 1);

	if (!cells)
		canvas_band(canvas, band, colour);
	if (note) {
		canvas_text(canvas, row, note,
			    (struct pen){ .align = ALIGN_RIGHT, .on_band = true });
		row.width -= canvas_measure(canvas, note, 1) + canvas->gap;
	}
	canvas_text(canvas, row, title, (struct pen){ .on_band = true });
	for (int x = canvas_measure(canvas, title, 1) + 1; cells && x < row.width; x++)
		field_put(&canvas->field, x, 0, RULE);
}

struct pixel warning_colour(int value, int high, int critical, struct pixel usual)
{
	if (value >= critical)
		return RED;
	return value >= high ? ORANGE : usual;
}

struct pixel percent_colour(int percent, struct pixel usual)
{
	return warning_colour(percent, HIGH_PERCENT, CRITICAL_PERCENT, usual);
}
