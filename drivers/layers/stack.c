// SPDX-License-Identifier: GPL-2.0-only
#include <linux/bitmap.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/minmax.h>
#include <linux/sched.h>

#include "stack.h"

int stlcd_stack_add(struct stlcd_stack *stack, struct stlcd_layer *new)
{
	struct stlcd_layer *above;
	unsigned int count = 0;

	list_for_each_entry(above, &stack->layers, link) {
		if (above->area.kind > new->area.kind)
			break;
		count += above->area.kind == new->area.kind;
	}
	if (count >= STLCD_MAX_LAYERS)
		return -EBUSY;

	list_add_tail(&new->link, &above->link);
	return 0;
}

void stlcd_stack_hide(struct stlcd_stack *stack, struct stlcd_layer *layer)
{
	stack->changed |= layer->showing;
	layer->showing = false;
}

static void stlcd_stack_tell(struct stlcd_stack *stack, struct stlcd_layer *layer)
{
	if (layer->overwritten)
		return;

	WRITE_ONCE(layer->overwritten, true);
	wake_up_interruptible(&stack->wait);
}

void stlcd_stack_end(struct stlcd_stack *stack, struct stlcd_layer *layer)
{
	stlcd_stack_hide(stack, layer);
	stlcd_stack_tell(stack, layer);
}

void stlcd_stack_end_idle(struct stlcd_stack *stack)
{
	struct stlcd_layer *layer;

	list_for_each_entry(layer, &stack->layers, link)
		if (layer->area.kind == STLCD_LAYER_IDLE)
			stlcd_stack_end(stack, layer);
}

void stlcd_stack_overwrite(struct stlcd_stack *stack, unsigned int y, unsigned int left,
			   unsigned int right)
{
	struct stlcd_layer *layer;

	stlcd_stack_end_idle(stack);
	list_for_each_entry(layer, &stack->layers, link) {
		const struct stlcd_layer_request *area = &layer->area;
		unsigned int start = max(left, area->x), end = min(right, area->x + area->width);

		if (!stlcd_layer_watches(layer, y) || start >= end)
			continue;

		bitmap_set(layer->holes, (y - area->y) * area->width + start - area->x,
			   end - start);
		stack->changed |= layer->showing;
		stlcd_stack_tell(stack, layer);
	}
}
EXPORT_SYMBOL_GPL(stlcd_stack_overwrite);

bool stlcd_stack_covers(const struct stlcd_stack *stack, unsigned int y)
{
	const struct stlcd_layer *layer;

	list_for_each_entry(layer, &stack->layers, link)
		if (layer->showing && stlcd_layer_has_row(layer, y))
			return true;
	return false;
}

void stlcd_stack_compose(const struct stlcd_stack *stack, unsigned int y, u32 *row)
{
	const struct stlcd_layer *layer;
	unsigned int x, first;

	list_for_each_entry(layer, &stack->layers, link) {
		if (!layer->showing || !stlcd_layer_has_row(layer, y))
			continue;

		first = (y - layer->area.y) * layer->area.width;
		for (x = 0; x < layer->area.width; x++)
			if (!test_bit(first + x, layer->holes))
				row[layer->area.x + x] = layer->values[first + x];
	}
}
EXPORT_SYMBOL_GPL(stlcd_stack_compose);
