// SPDX-License-Identifier: GPL-2.0-only
/* The operations through which the kernel's charlcd core writes /dev/lcd's text to a screen. */
#include <linux/kernel.h>

#include "../compat/hex.h"
#include "../text/utf8.h"
#include "charlcd-internal.h"

/**
 * struct front - the state behind /dev/lcd
 * @lcd: the panel, or NULL
 * @spare: receives the text while there is no panel to show it
 * @closed: the system is going down, and the panel is not to show the core's message
 * @writing: the core is part way through a write, so the flush can wait for its end
 * @pending: bytes that are shown as ROM codes, but may be the start of a UTF-8 character
 * @start: the column of the first of those bytes
 * @covered: what was in their cells before
 * @cut: the last whole character did not fit in the row, so its accent is dropped too
 */
static struct front {
	struct stlcd_character *lcd;
	struct stlcd_screen spare;
	bool closed;
	bool writing;
	struct stlcd_utf8 pending;
	unsigned int start;
	u32 covered[STLCD_UTF8_MAX];
	bool cut;
} front;

/* Guards all of the above. The core calls back, so it is not held over calls to the core. */
static DEFINE_MUTEX(front_lock);

static struct stlcd_screen *lock_screen(void)
{
	mutex_lock(&front_lock);
	if (!front.lcd || front.closed)
		return &front.spare;

	stlcd_lock_to_change(front.lcd);
	return &front.lcd->screen;
}

static int unlock_screen(int ret)
{
	if (front.lcd && !front.closed) {
		/* The layers wait for the end of the write too, since bytes may be taken back. */
		if (front.writing)
			mutex_unlock(&front.lcd->screen_lock);
		else
			stlcd_unlock_changed(front.lcd, 0);
	}
	mutex_unlock(&front_lock);
	return ret;
}

void stlcd_charlcd_set_writing(bool writing)
{
	mutex_lock(&front_lock);
	front.writing = writing;
	if (!writing && front.lcd) {
		mutex_lock(&front.lcd->screen_lock);
		stlcd_unlock_changed(front.lcd, 0);
	}
	mutex_unlock(&front_lock);
}

/* Begins any operation except printing. Pending bytes stay on the screen as ROM codes. */
static struct stlcd_screen *front_begin(void)
{
	struct stlcd_screen *screen = lock_screen();

	front.pending.len = 0;
	front.cut = false;
	return screen;
}

/* The cursor may be below the last row. Text there takes up columns, but is not stored. */
static struct stlcd_row cursor_row(struct stlcd_screen *screen)
{
	static u32 discarded;

	if (screen->cursor.row >= screen->layout.rows)
		return (struct stlcd_row){ &discarded, 1, 0, screen->layout.columns };
	return stlcd_screen_row(screen, screen->cursor.row, 0);
}

static void move_to(struct stlcd_screen *screen, unsigned long column)
{
	screen->cursor.column = min_t(unsigned long, column, stlcd_screen_reach(screen) - 1);
}

/* After a full row the cursor stays on the last cell, as it does with hd44780. */
static unsigned int put_at(struct stlcd_screen *screen, unsigned int column, u32 ch)
{
	struct stlcd_row row = cursor_row(screen);

	stlcd_row_put(&row, &column, ch);
	screen->cursor.column = min(column, row.columns - 1);
	return column;
}

/* Return: true if the row is full, which tells the core not to advance its column. */
static bool put_code(struct charlcd *core, struct stlcd_screen *screen, u8 code)
{
	if (core->addr.x >= screen->layout.columns)
		return true;

	/* Not at addr.x, since that does not move while the core erases to the end of a row. */
	put_at(screen, screen->cursor.column, STLCD_RAW | code);
	return false;
}

/* Takes back the bytes that were shown as ROM codes, and shows their character instead. */
static void put_decoded(struct charlcd *core, struct stlcd_screen *screen, u32 ch)
{
	struct stlcd_row row = cursor_row(screen);
	unsigned int i, column;

	for (i = 0; i < STLCD_UTF8_MAX && front.start + i < core->addr.x; i++)
		*stlcd_row_cell(&row, front.start + i) = front.covered[i];

	column = put_at(screen, front.start + front.cut, ch);
	front.cut = column > row.columns;
	core->addr.x = column - front.cut;
}

/*
 * A byte cannot be held back to see what follows it, since a write may end with
 * a ROM code. So each is shown at once, and replaced if a character results.
 */
static int op_print(struct charlcd *core, int value)
{
	struct stlcd_screen *screen = lock_screen();
	struct stlcd_row row;
	u8 byte = value;
	u32 ch;

	if (!stlcd_utf8_continues(&front.pending, byte)) {
		front.pending.len = 0;
		front.start = core->addr.x;
		if (screen->raw || !stlcd_utf8_length(byte)) {
			front.cut = put_code(core, screen, byte);
			return unlock_screen(front.cut);
		}
	}

	row = cursor_row(screen);
	front.covered[front.pending.len] = *stlcd_row_cell(&row, core->addr.x);
	ch = stlcd_utf8_add(&front.pending, byte);
	if (!ch)
		return unlock_screen(put_code(core, screen, byte));

	put_decoded(core, screen, ch);
	return unlock_screen(1);
}

static int op_gotoxy(struct charlcd *core, unsigned int column, unsigned int row)
{
	struct stlcd_screen *screen = front_begin();

	move_to(screen, column);
	screen->cursor.row = min_t(unsigned long, core->addr.y, screen->layout.rows);
	return unlock_screen(0);
}

static int op_home(struct charlcd *core)
{
	return op_gotoxy(core, 0, 0);
}

static void go_home(struct charlcd *core, struct stlcd_screen *screen)
{
	core->addr.x = 0;
	core->addr.y = 0;
	screen->cursor.column = 0;
	screen->cursor.row = 0;
}

static int op_clear_display(struct charlcd *core)
{
	struct stlcd_screen *screen = front_begin();

	stlcd_screen_clear(screen);
	go_home(core, screen);
	return unlock_screen(0);
}

/* After this call, the core assumes that the cursor is on and blinking. */
static int op_init_display(struct charlcd *core)
{
	struct stlcd_screen *screen = front_begin();

	stlcd_screen_reset(screen);
	screen->mode.cursor = true;
	screen->mode.blink = true;
	go_home(core, screen);
	unlock_screen(0);

	mutex_lock(&front_lock);
	if (front.lcd) {
		stlcd_mark_lost(&front.lcd->panel);
		stlcd_flush_later(&front.lcd->panel, 0);
	}
	mutex_unlock(&front_lock);
	return 0;
}

static int op_shift_cursor(struct charlcd *core, enum charlcd_shift_dir direction)
{
	struct stlcd_screen *screen = front_begin();
	bool left = direction == CHARLCD_SHIFT_LEFT;

	if (left ? !core->addr.x : core->addr.x >= screen->layout.columns)
		return unlock_screen(1);

	move_to(screen, core->addr.x + (left ? -1 : 1));
	return unlock_screen(0);
}

static int op_shift_display(struct charlcd *core, enum charlcd_shift_dir direction)
{
	stlcd_screen_shift(front_begin(), direction == CHARLCD_SHIFT_LEFT);
	return unlock_screen(0);
}

static int op_display(struct charlcd *core, enum charlcd_onoff state)
{
	front_begin()->mode.display = state == CHARLCD_ON;
	return unlock_screen(0);
}

static int op_cursor(struct charlcd *core, enum charlcd_onoff state)
{
	front_begin()->mode.cursor = state == CHARLCD_ON;
	return unlock_screen(0);
}

static int op_blink(struct charlcd *core, enum charlcd_onoff state)
{
	front_begin()->mode.blink = state == CHARLCD_ON;
	return unlock_screen(0);
}

static int op_fontsize(struct charlcd *core, enum charlcd_fontsize size)
{
	struct stlcd_screen *screen = front_begin();

	screen->mode.large_font = size == CHARLCD_FONTSIZE_LARGE && !screen->layout.one_font;
	return unlock_screen(0);
}

static int op_lines(struct charlcd *core, enum charlcd_lines lines)
{
	struct stlcd_screen *screen = front_begin();

	/* A split row needs both lines, even if a program asks for one because it sees one row. */
	screen->mode.two_lines = lines == CHARLCD_LINES_2 || screen->layout.split;
	return unlock_screen(0);
}

/* "G", the slot's digit, up to eight rows as pairs of hex digits, and ";". */
static int op_redefine_char(struct charlcd *core, char *escape)
{
	unsigned int slot = escape[1] - '0', row = 0;
	struct stlcd_screen *screen;
	const char *digits;

	if (!strchr(escape, ';'))
		return 0;
	if (slot >= STLCD_SLOTS)
		return 1;

	screen = front_begin();
	screen->defined |= BIT(slot);
	for (digits = escape + 2; row < STLCD_GLYPH_ROWS; row++, digits += 2)
		if (hex2bin(&screen->cgram[slot * STLCD_GLYPH_ROWS + row], digits, 1))
			break;

	/* After a full row, this moves the cursor off the last cell, as hd44780 does. */
	move_to(screen, core->addr.x);
	return unlock_screen(1);
}

void stlcd_charlcd_set_backlight(u8 letter)
{
	mutex_lock(&front_lock);
	if (front.lcd && !front.closed) {
		if (letter == '*')
			stlcd_flash(&front.lcd->panel);
		else
			stlcd_backlight_request(&front.lcd->panel, letter == '+');
		stlcd_flush_later(&front.lcd->panel, 0);
	}
	mutex_unlock(&front_lock);
}

void stlcd_charlcd_erase(struct charlcd *core, bool all_rows, unsigned int part)
{
	struct stlcd_screen *screen = front_begin();
	unsigned int columns = screen->layout.columns, i;
	unsigned int start = screen->cursor.row * columns;
	unsigned int first = part == 0 ? start + min_t(u32, core->addr.x, columns) : 0;
	unsigned int last = part == 1 ? start + min_t(u32, core->addr.x, columns - 1) : UINT_MAX;

	for (i = first; part <= 2 && i <= last && i < stlcd_screen_size(screen); i++)
		if (all_rows || i / columns == screen->cursor.row)
			screen->cells[stlcd_screen_index_at(screen, i)] = ' ';
	screen->cleared |= all_rows;
	unlock_screen(0);
}

/* There is no backlight operation, so the core's own messages never switch the backlight. */
const struct charlcd_ops stlcd_charlcd_ops = {
	.print = op_print,
	.gotoxy = op_gotoxy,
	.home = op_home,
	.clear_display = op_clear_display,
	.init_display = op_init_display,
	.shift_cursor = op_shift_cursor,
	.shift_display = op_shift_display,
	.display = op_display,
	.cursor = op_cursor,
	.blink = op_blink,
	.fontsize = op_fontsize,
	.lines = op_lines,
	.redefine_char = op_redefine_char,
};

void stlcd_charlcd_init(const struct stlcd_layout *layout)
{
	front = (struct front){ .spare.layout = *layout };
}

static void hand_over(struct charlcd *core, struct stlcd_screen *screen, bool with_banner)
{
	/* The core remembers these three, and calls only when they change. */
	screen->mode.display = front.spare.mode.display;
	screen->mode.cursor = front.spare.mode.cursor;
	screen->mode.blink = front.spare.mode.blink;
	if (with_banner && !screen->banner) {
		memcpy(screen->cells, front.spare.cells, sizeof(screen->cells));
		screen->banner = true;
	}
	front.pending.len = 0;
	front.cut = false;
	go_home(core, screen);
}

int stlcd_charlcd_connect(struct charlcd *core, struct stlcd_character *lcd, bool with_banner)
{
	int ret = -EBUSY;

	mutex_lock(&front_lock);
	if (!front.lcd) {
		mutex_lock(&lcd->screen_lock);
		hand_over(core, &lcd->screen, with_banner);
		mutex_unlock(&lcd->screen_lock);
		front.lcd = lcd;
		ret = 0;
	}
	mutex_unlock(&front_lock);
	return ret;
}

void stlcd_charlcd_disconnect(void *data)
{
	struct stlcd_character *lcd = data;

	mutex_lock(&front_lock);
	mutex_lock(&lcd->screen_lock);
	front.spare = lcd->screen;
	mutex_unlock(&lcd->screen_lock);
	front.lcd = NULL;
	mutex_unlock(&front_lock);
}

void stlcd_charlcd_close(void)
{
	mutex_lock(&front_lock);
	front.closed = front.lcd && READ_ONCE(front.lcd->panel.shutdown) != STLCD_SHUTDOWN_MESSAGE;
	mutex_unlock(&front_lock);
}

int stlcd_charlcd_sync(void)
{
	int ret;

	mutex_lock(&front_lock);
	ret = front.lcd ? stlcd_sync(&front.lcd->panel) : -ENODEV;
	mutex_unlock(&front_lock);
	return ret;
}
