// SPDX-License-Identifier: GPL-2.0-only
#include <linux/bitops.h>
#include <linux/string.h>

#include "render.h"
#include "substitute.h"

#define ALL_SLOTS	GENMASK(STLCD_SLOTS - 1, 0)
/* A 5x11 glyph takes two slots, and the code of the first shows it. */
#define EVEN_SLOTS	0x55

/**
 * struct renderer - the state of one rendering
 * @screen: the input
 * @out: the result
 * @large: glyphs take two slots
 * @need_count: of @out's needs
 * @reserved: the slots that programs use
 * @chosen: the shapes that get slots
 * @waiting: a bit for each cell whose code is, for now, an index into the needs
 */
struct renderer {
	const struct stlcd_screen *screen;
	struct stlcd_rendering *out;
	bool large;
	unsigned int need_count;
	u8 reserved;
	struct stlcd_repertoire chosen;
	u32 waiting[STLCD_MAX_CELLS / 32];
};

static u8 render_slot_mask(const struct renderer *r, unsigned int slot)
{
	return r->large ? 3 << (slot & ~1) : BIT(slot);
}

/* Return: the index of the need. */
static unsigned int render_add_need(struct renderer *r, u32 shape)
{
	struct stlcd_need *needs = r->out->needs;
	unsigned int i = 0;

	while (i < r->need_count && needs[i].shape != shape)
		i++;
	if (i == r->need_count)
		needs[r->need_count++] = (struct stlcd_need){ shape };
	needs[i].cells++;
	return i;
}

static u8 render_cell(struct renderer *r, unsigned int position, u32 cell)
{
	int code;

	cell &= ~(STLCD_MARK | STLCD_SEEN);
	if (cell - STLCD_FIRST_SLOT_CHAR < STLCD_SLOTS)
		cell = STLCD_RAW | (cell - STLCD_FIRST_SLOT_CHAR);

	if (cell & STLCD_RAW) {
		/* A program may show a slot first and define it after. */
		if ((u8)cell < STLCD_FIRST_ROM_CODE)
			r->reserved |= render_slot_mask(r, cell % STLCD_SLOTS);
		return cell;
	}

	code = stlcd_rom_code(r->screen->rom, cell);
	if (code >= 0)
		return code;

	cell = stlcd_font_nearest(cell);
	code = stlcd_rom_code(r->screen->rom, cell);
	if (code >= 0)
		return code;

	r->waiting[position / 32] |= BIT(position % 32);
	return render_add_need(r, cell);
}

static void render_row(struct renderer *r, unsigned int row)
{
	const struct stlcd_screen *screen = r->screen;
	unsigned int ring = screen->layout.rows == 1 ? STLCD_DDRAM_CELLS : STLCD_LINE_CELLS;
	unsigned int index = stlcd_screen_index(screen, 0, row, screen->shift);
	unsigned int at = row * screen->layout.columns, end = at + screen->layout.columns;

	/* A shifted row goes on at the start of its line. */
	for (; at < end; at++) {
		r->out->codes[at] = render_cell(r, at, screen->cells[index]);
		if (++index % ring == 0)
			index -= ring;
	}
}

/* Picks the shape that most needs a slot. Each pick may give other shapes a good substitute. */
static u32 render_neediest(const struct renderer *r)
{
	unsigned int worst = 0, loss, i;
	u32 shape = 0;

	for (i = 0; i < r->need_count; i++) {
		const struct stlcd_need *need = &r->out->needs[i];

		loss = need->cells * stlcd_substitute(&r->chosen, need->shape).loss;
		if (loss > worst || (loss == worst && need->shape < shape)) {
			worst = loss;
			shape = need->shape;
		}
	}
	return shape;
}

static void render_choose(struct renderer *r, unsigned int slots)
{
	struct stlcd_repertoire *chosen = &r->chosen;

	for (; chosen->count < slots && chosen->count < r->need_count; chosen->count++)
		chosen->drawn[chosen->count] = r->need_count > slots ? render_neediest(r) :
					       r->out->needs[chosen->count].shape;
}

/* Return: the first of @slots that holds @shape, or -1. */
static int render_find_slot(const struct renderer *r, u8 slots, u32 shape)
{
	int slot;

	for (slot = 0; slot < STLCD_SLOTS; slot++)
		if ((slots & BIT(slot)) && r->out->shapes[slot] == shape)
			return slot;
	return -1;
}

static void render_draw(struct renderer *r, unsigned int slot, u32 shape)
{
	const struct stlcd_repertoire rom = { r->screen->rom };
	struct stlcd_rendering *out = r->out;

	if (r->large) {
		memset(out->glyphs[slot + 1], 0, STLCD_GLYPH_ROWS);
		out->shapes[slot + 1] = 0;
	}
	stlcd_font_draw(shape, out->glyphs[slot]);
	out->shapes[slot] = shape;
	out->stand_ins[slot] = stlcd_rom_code(rom.rom, stlcd_substitute(&rom, shape).ch);
	out->used |= render_slot_mask(r, slot);
}

/* A shape keeps its slot. A new one takes a slot never used, or else one that is not showing. */
static void render_assign(struct renderer *r, u8 free)
{
	struct stlcd_rendering *out = r->out;
	u8 showing = out->used, kept = 0;
	unsigned int i;
	int slot;

	out->used = r->reserved;
	for (i = 0; i < r->chosen.count; i++) {
		slot = render_find_slot(r, free, r->chosen.drawn[i]);
		kept |= slot < 0 ? 0 : BIT(slot);
	}

	for (i = 0; i < r->chosen.count; i++) {
		u8 spare = free & ~kept & ~out->used;

		slot = render_find_slot(r, kept, r->chosen.drawn[i]);
		if (slot < 0)
			slot = render_find_slot(r, spare, 0);
		if (slot < 0)
			slot = ffs(spare & ~showing ?: spare) - 1;
		render_draw(r, slot, r->chosen.drawn[i]);
	}
}

static void render_programs_slots(struct renderer *r)
{
	unsigned int slot;

	for (slot = 0; slot < STLCD_SLOTS; slot++) {
		if (!(render_slot_mask(r, slot) & r->reserved))
			continue;
		r->reserved |= render_slot_mask(r, slot);
		r->out->shapes[slot] = 0;
		r->out->stand_ins[slot] = 0;
		memcpy(r->out->glyphs[slot], &r->screen->cgram[slot * STLCD_GLYPH_ROWS],
		       STLCD_GLYPH_ROWS);
	}
}

void stlcd_render(struct stlcd_rendering *out, const struct stlcd_screen *screen)
{
	struct renderer r = {
		.screen = screen,
		.out = out,
		.large = screen->mode.large_font && !screen->mode.two_lines,
		.reserved = screen->defined,
		.chosen.rom = screen->rom,
	};
	unsigned int size = stlcd_screen_size(screen), row, i;
	u8 free;

	for (row = 0; row < screen->layout.rows; row++)
		render_row(&r, row);

	render_programs_slots(&r);
	free = (r.large ? EVEN_SLOTS : ALL_SLOTS) & ~r.reserved & ~screen->missing_slots;
	render_choose(&r, hweight8(free));
	render_assign(&r, free);

	for (i = 0; i < r.need_count; i++) {
		u32 shape = stlcd_substitute(&r.chosen, out->needs[i].shape).ch;
		int slot = render_find_slot(&r, free & out->used, shape);

		out->needs[i].code = slot < 0 ? stlcd_rom_code(screen->rom, shape) : slot;
	}
	for (i = 0; r.need_count && i < size; i++)
		if (r.waiting[i / 32] & BIT(i % 32))
			out->codes[i] = out->needs[out->codes[i]].code;
}
