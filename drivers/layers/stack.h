/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The layers of one display, and the rules by which they cover the base picture and give way.
 * The user header describes those rules. Here a value is a cell or a pixel alike.
 */
#ifndef STLCD_STACK_H
#define STLCD_STACK_H

#include <linux/list.h>
#include <linux/wait.h>

#include "../uapi/sitronix-lcd.h"

/**
 * struct stlcd_layer - one layer
 * @link: in its stack
 * @area: its kind and its rectangle
 * @drawn: it has had its first write
 * @overwritten: another program has drawn, so it takes no more writes
 * @showing: it covers the base picture, except at its @holes. A claim never does.
 * @values: row by row; valid while @showing
 * @holes: a bit for each value that has given way
 */
struct stlcd_layer {
	struct list_head link;
	struct stlcd_layer_request area;
	bool drawn;
	bool overwritten;
	bool showing;
	u32 *values;
	unsigned long holes[];
};

/**
 * struct stlcd_stack - the layers of a display
 * @layers: from the bottom up
 * @changed: what they show has changed. A display that skips unchanged rows clears this.
 * @wait: is woken when a layer is overwritten
 */
struct stlcd_stack {
	struct list_head layers;
	bool changed;
	wait_queue_head_t wait;
};

static inline bool stlcd_layer_has_row(const struct stlcd_layer *layer, unsigned int y)
{
	return y - layer->area.y < layer->area.height;
}

/* Whether it gives way to what is drawn in its part of row @y. */
static inline bool stlcd_layer_watches(const struct stlcd_layer *layer, unsigned int y)
{
	return (layer->area.kind == STLCD_LAYER_CLAIM || layer->area.kind == STLCD_LAYER_NOTICE) &&
	       layer->drawn && stlcd_layer_has_row(layer, y);
}

static inline void stlcd_stack_init(struct stlcd_stack *stack)
{
	INIT_LIST_HEAD(&stack->layers);
	init_waitqueue_head(&stack->wait);
}

/* Return: 0, or -EBUSY if there are too many of its kind. */
int stlcd_stack_add(struct stlcd_stack *stack, struct stlcd_layer *new);
void stlcd_stack_hide(struct stlcd_stack *stack, struct stlcd_layer *layer);

/* Another program has drawn, and all of @layer gives way. */
void stlcd_stack_end(struct stlcd_stack *stack, struct stlcd_layer *layer);
/* A program has drawn somewhere, which is enough to end the idle layers. */
void stlcd_stack_end_idle(struct stlcd_stack *stack);
/* A program has written the base picture in row @y, from @left up to but not including @right. */
void stlcd_stack_overwrite(struct stlcd_stack *stack, unsigned int y, unsigned int left,
			   unsigned int right);

bool stlcd_stack_covers(const struct stlcd_stack *stack, unsigned int y);
/* Replaces the values of row @y that are under a layer. */
void stlcd_stack_compose(const struct stlcd_stack *stack, unsigned int y, u32 *row);

#endif /* STLCD_STACK_H */
