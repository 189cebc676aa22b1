/* SPDX-License-Identifier: GPL-2.0-only */
/* Layers as the files that programs hold. */
#ifndef STLCD_LAYERS_FILE_H
#define STLCD_LAYERS_FILE_H

#include <linux/notifier.h>

#include "../core/panel.h"
#include "stack.h"

/**
 * struct stlcd_layer_ops - a kind of display. The calls are made with its base picture locked.
 * @owner: the module that has these operations and the lock. Each layer holds a reference to it.
 * @watch: tells the stack what programs have drawn since the last call
 * @parse: optional; checks a layer's new values, and converts them in place
 * @draw: puts a claim's values into the base picture, where @watch must not report them
 */
struct stlcd_layer_ops {
	struct module *owner;
	void (*watch)(struct stlcd_panel *panel);
	int (*parse)(u32 *values, size_t count);
	void (*draw)(struct stlcd_panel *panel, const struct stlcd_layer_request *area,
		     const u32 *values);
};

/**
 * struct stlcd_layers - a panel's layers. The panel's owner fills in the first five.
 * @panel: contains this structure, and each layer holds a reference to it
 * @ops: for its kind of display
 * @width: of the screen
 * @height: of the screen
 * @lock: the lock of the base picture, which guards the next two as well
 * @stack: the layers
 * @gone: the device is unbound, or the system is going down
 * @reboot: removes the layers before the display gets its last picture
 */
struct stlcd_layers {
	struct stlcd_panel *panel;
	const struct stlcd_layer_ops *ops;
	unsigned int width;
	unsigned int height;
	struct mutex *lock;	/* see above */
	struct stlcd_stack stack;
	bool gone;
	struct notifier_block reboot;
};

static inline bool stlcd_has_layers(const struct stlcd_layers *layers)
{
	return !list_empty(&layers->stack.layers);
}

int devm_stlcd_layers_init(struct stlcd_layers *layers);
/* Carries out STLCD_IOC_NEW_LAYER. Return: a file descriptor, or an error. */
int stlcd_layers_open(struct stlcd_layers *layers, const void __user *request);

#endif /* STLCD_LAYERS_FILE_H */
