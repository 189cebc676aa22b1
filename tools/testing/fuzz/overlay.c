// SPDX-License-Identifier: GPL-2.0-only
/* The input is an overlay. It is applied to board.dtb with all of its parameters. */
#include "system/config/overlay.h"
#include "system/config/pins.h"
#include "entry.h"

int fuzz_one(const u8 *data, size_t size)
{
	/* libfdt wants it aligned. */
	void *blob = memcpy(allocate(size, 1), data, size);
	struct node *overlay = tree_from_blob(blob, size, NULL);
	struct node *base = overlay ? tree_from_file("board.dtb", NULL) : NULL;
	const struct property *p;

	if (base && !overlay_link(overlay, base)) {
		for (p = child_properties(overlay, "__overrides__"); p; p = p->next)
			parameter_apply(overlay, p, "1", NULL);
		overlay_merge(overlay, base);
		pin_uses(base);
	}
	trees_free();
	free(blob);
	return 0;
}
