/* SPDX-License-Identifier: GPL-2.0-only */
/* A controller's wanted and actual contents, and the plan that turns one into the other. */
#ifndef ST7066U_IMAGE_H
#define ST7066U_IMAGE_H

#include "../text/render.h"
#include "commands.h"

#define ST7066U_MAX_CONTROLLERS	2

/* In a wanted image it means that anything will do. */
#define ST7066U_UNKNOWN		(-1)

/**
 * struct st7066u_image - one controller
 * @function: the last function set, without the bits that the board fixes
 * @control: the last display control
 * @counter: the address counter, as the instruction that sets it
 * @ram: CGRAM and DDRAM, each byte indexed by the instruction that addresses it
 * @stand_ins: in a wanted image, as in &struct stlcd_rendering
 */
struct st7066u_image {
	s16 function;
	s16 control;
	s16 counter;
	s16 ram[256];
	u8 stand_ins[STLCD_SLOTS];
};

/* Where a cell of the screen is stored. */
struct st7066u_place {
	u8 controller;
	u8 address;
};

/* Three rows are addressed as one line, although the chip is told that they are two. */
static inline bool st7066u_uses_two_lines(const struct stlcd_screen *screen)
{
	return screen->mode.two_lines && screen->layout.rows != ST7036_ROWS;
}

struct st7066u_place st7066u_place(const struct stlcd_layout *layout, unsigned int column,
				   unsigned int row);

void st7066u_compose_images(struct st7066u_image images[ST7066U_MAX_CONTROLLERS],
			    const struct stlcd_rendering *rendering,
			    const struct stlcd_screen *screen);

/* A step of a plan is a byte, with this bit if it is data. */
#define ST7066U_DATA		BIT(8)
/* An address before every byte, each cell twice, and the three registers. */
#define ST7066U_MAX_STEPS	(2 * (STLCD_CGRAM_BYTES + 2 * STLCD_DDRAM_CELLS) + 3)

void st7066u_forget(struct st7066u_image *image);
bool st7066u_has_two_lines(const struct st7066u_image *image);
int st7066u_address_after(const struct st7066u_image *image, unsigned int address);
/*
 * Also makes @shadow what it will be once the steps are sent. @fixed_function is
 * added to any function set. Return: the number of steps.
 */
unsigned int st7066u_plan(u16 steps[ST7066U_MAX_STEPS], struct st7066u_image *shadow,
			  const struct st7066u_image *wanted, u8 fixed_function);

#endif /* ST7066U_IMAGE_H */
