// SPDX-License-Identifier: GPL-2.0-only
/* From the screen's characters to codes, with glyphs drawn for those that the ROM lacks. */
#include <linux/bits.h>

#include "../st7066u/image.h"
#include "font.h"

/* Codes 8 to 15 show the slots again. */
#define FIRST_ROM_CODE	16
#define ANY_CHAR	ST7066U_RAW

struct renderer {
	const struct st7066u_screen *screen;
	struct st7066u_slots *slots;
	/* A 5x11 glyph takes two slots, and both of their codes show it. */
	unsigned int slot_step;
	u8 reserved;	/* for programs */
	u8 drawn;	/* for a character now on the glass */
};

static u32 cell_at(const struct st7066u_screen *screen, unsigned int position)
{
	unsigned int columns = screen->layout.columns;

	return screen->cells[st7066u_screen_index(screen, position % columns, position / columns,
						  screen->shift)];
}

static u8 slot_mask(const struct renderer *r, unsigned int slot)
{
	return (BIT(r->slot_step) - 1) << (slot - slot % r->slot_step);
}

static int find_slot(const struct renderer *r, u32 ch, u8 excluded)
{
	unsigned int slot;

	for (slot = 0; slot < ST7066U_SLOTS; slot += r->slot_step)
		if (!(slot_mask(r, slot) & excluded) &&
		    (ch == ANY_CHAR || r->slots->chars[slot] == ch))
			return slot;
	return -1;
}

static int rom_code(const struct renderer *r, u32 ch)
{
	int code = st7066u_rom_code(r->screen->rom, ch);

	return code >= 0 ? code : st7066u_rom_code(r->screen->rom, st7066u_lookalike(ch));
}

static int glyph_code(struct renderer *r, u32 ch)
{
	int slot = find_slot(r, ch, r->reserved);
	u8 rows[ST7066U_GLYPH_ROWS];

	if (slot < 0 && st7066u_font_draw(ch, rows)) {
		/* A slot never used comes first: the others' glyphs may be wanted again. */
		slot = find_slot(r, 0, r->reserved | r->drawn);
		if (slot < 0)
			slot = find_slot(r, ANY_CHAR, r->reserved | r->drawn);
	}
	if (slot >= 0) {
		r->slots->chars[slot] = ch;
		r->drawn |= slot_mask(r, slot);
	}
	return slot;
}

static u8 code_of(struct renderer *r, u32 cell)
{
	int code;

	if (cell & ST7066U_RAW)
		return cell;

	code = rom_code(r, cell);
	if (code < 0)
		code = glyph_code(r, cell);
	if (code < 0)
		code = rom_code(r, st7066u_base_letter(cell));
	return code < 0 ? '?' : code;
}

/* Before any slot is given out, so that a glyph on the glass is never evicted. */
static void claim_slots(struct renderer *r, unsigned int cells)
{
	unsigned int i, slot;

	/* A program may show a slot first and define it after. */
	r->reserved = r->screen->defined;
	for (i = 0; i < cells; i++)
		if ((cell_at(r->screen, i) ^ ST7066U_RAW) < FIRST_ROM_CODE)
			r->reserved |= BIT(cell_at(r->screen, i) % ST7066U_SLOTS);

	for (slot = 0; slot < ST7066U_SLOTS; slot++) {
		if (slot_mask(r, slot) & r->reserved) {
			r->reserved |= slot_mask(r, slot);
			r->slots->chars[slot] = 0;
		} else if (slot % r->slot_step) {
			r->slots->chars[slot] = 0;
		}
		for (i = 0; r->slots->chars[slot] && i < cells; i++)
			if (cell_at(r->screen, i) == r->slots->chars[slot])
				r->drawn |= slot_mask(r, slot);
	}
}

static void render_cgram(const struct renderer *r, struct st7066u_image *image)
{
	unsigned int slot, row;

	for (slot = 0; slot < ST7066U_SLOTS; slot++) {
		unsigned int address = st7066u_cgram_address(slot * ST7066U_GLYPH_ROWS);
		u8 rows[ST7066U_GLYPH_ROWS] = { };
		const u8 *dots = rows;

		if (r->reserved & BIT(slot))
			dots = &r->screen->cgram[slot * ST7066U_GLYPH_ROWS];
		else if (!(r->drawn & BIT(slot)))
			continue;
		else if (r->slots->chars[slot])
			st7066u_font_draw(r->slots->chars[slot], rows);

		for (row = 0; row < ST7066U_GLYPH_ROWS; row++)
			image->ram[address + row] = dots[row];
	}
}

static bool has_cursor(const struct st7066u_screen *screen, unsigned int column, unsigned int row)
{
	return (screen->mode.cursor || screen->mode.blink) &&
	       screen->cursor.row < screen->layout.rows &&
	       st7066u_screen_index(screen, column, row, screen->shift) ==
	       st7066u_screen_index(screen, screen->cursor.column, screen->cursor.row, 0);
}

void st7066u_render(struct st7066u_image images[ST7066U_MAX_CONTROLLERS],
		    struct st7066u_slots *slots, const struct st7066u_screen *screen)
{
	const struct st7066u_layout *layout = &screen->layout;
	const struct st7066u_mode *mode = &screen->mode;
	unsigned int cells = layout->columns * layout->rows, i;
	struct renderer r = {
		.screen = screen,
		.slots = slots,
		.slot_step = mode->large_font && !mode->two_lines ? 2 : 1,
	};

	for (i = 0; i <= layout->dual; i++) {
		st7066u_forget(&images[i]);
		images[i].function = st7066u_function_set(false, mode->two_lines, mode->large_font);
		images[i].control = st7066u_display_control(mode->display, false, false);
	}

	claim_slots(&r, cells);
	for (i = 0; i < cells; i++) {
		unsigned int column = i % layout->columns, row = i / layout->columns;
		struct st7066u_place place = st7066u_place(layout, column, row);
		struct st7066u_image *image = &images[place.controller];
		u8 address = st7066u_ddram_address(place.address);

		/* In one-line mode the second line is not scanned. */
		if (!mode->two_lines && place.address >= ST7066U_SECOND_LINE)
			continue;

		image->ram[address] = code_of(&r, cell_at(screen, i));
		if (has_cursor(screen, column, row)) {
			image->counter = address;
			image->control = st7066u_display_control(mode->display, mode->cursor,
								 mode->blink);
		}
	}

	for (i = 0; i <= layout->dual; i++)
		render_cgram(&r, &images[i]);
}
