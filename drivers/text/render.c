// SPDX-License-Identifier: GPL-2.0-only
#include <linux/bits.h>
#include <linux/string.h>

#include "font.h"
#include "render.h"

/* Codes 8 to 15 show the slots again. */
#define FIRST_ROM_CODE	16
#define ANY_CHAR	STLCD_RAW

struct renderer {
	const struct stlcd_screen *screen;
	struct stlcd_rendering *slots;
	/* A 5x11 glyph takes two slots, and both of their codes show it. */
	unsigned int slot_step;
	u8 reserved;	/* for programs */
	u8 drawn;	/* for a character now on the glass */
};

static u32 cell_at(const struct stlcd_screen *screen, unsigned int position)
{
	unsigned int columns = screen->layout.columns;

	return screen->cells[stlcd_screen_index(screen, position % columns, position / columns,
						  screen->shift)];
}

static u8 slot_mask(const struct renderer *r, unsigned int slot)
{
	return (BIT(r->slot_step) - 1) << (slot - slot % r->slot_step);
}

static int find_slot(const struct renderer *r, u32 ch, u8 excluded)
{
	unsigned int slot;

	for (slot = 0; slot < STLCD_SLOTS; slot += r->slot_step)
		if (!(slot_mask(r, slot) & excluded) &&
		    (ch == ANY_CHAR || r->slots->chars[slot] == ch))
			return slot;
	return -1;
}

static int rom_code(const struct renderer *r, u32 ch)
{
	int code = stlcd_rom_code(r->screen->rom, ch);

	return code >= 0 ? code : stlcd_rom_code(r->screen->rom, stlcd_lookalike(ch));
}

static int glyph_code(struct renderer *r, u32 ch)
{
	int slot = find_slot(r, ch, r->reserved);
	u8 rows[STLCD_GLYPH_ROWS];

	if (slot < 0 && stlcd_font_draw(ch, rows)) {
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

	if (cell & STLCD_RAW)
		return cell;

	code = rom_code(r, cell);
	if (code < 0)
		code = glyph_code(r, cell);
	if (code < 0)
		code = rom_code(r, stlcd_base_letter(cell));
	return code < 0 ? '?' : code;
}

/* Before any slot is given out, so that a glyph on the glass is never evicted. */
static void claim_slots(struct renderer *r, unsigned int cells)
{
	unsigned int i, slot;

	/* A program may show a slot first and define it after. */
	r->reserved = r->screen->defined;
	for (i = 0; i < cells; i++)
		if ((cell_at(r->screen, i) ^ STLCD_RAW) < FIRST_ROM_CODE)
			r->reserved |= BIT(cell_at(r->screen, i) % STLCD_SLOTS);

	for (slot = 0; slot < STLCD_SLOTS; slot++) {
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

static void render_glyphs(const struct renderer *r)
{
	unsigned int slot;

	r->slots->used = r->reserved | r->drawn;
	memcpy(r->slots->glyphs, r->screen->cgram, sizeof(r->slots->glyphs));
	for (slot = 0; slot < STLCD_SLOTS; slot++) {
		if (r->reserved & BIT(slot))
			continue;
		memset(r->slots->glyphs[slot], 0, STLCD_GLYPH_ROWS);
		if ((r->drawn & BIT(slot)) && r->slots->chars[slot])
			stlcd_font_draw(r->slots->chars[slot], r->slots->glyphs[slot]);
	}
}

void stlcd_render(struct stlcd_rendering *out, const struct stlcd_screen *screen)
{
	unsigned int cells = screen->layout.columns * screen->layout.rows, i;
	struct renderer r = {
		.screen = screen,
		.slots = out,
		.slot_step = screen->mode.large_font && !screen->mode.two_lines ? 2 : 1,
	};

	claim_slots(&r, cells);
	for (i = 0; i < cells; i++)
		out->codes[i] = code_of(&r, cell_at(screen, i));
	render_glyphs(&r);
}
