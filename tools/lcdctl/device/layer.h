/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A layer is a field that a program goes on holding after it has drawn it. Whoever writes to one
 * of its cells takes that cell away from it.
 *
 * A marquee or an animation replaces what was in its field. A notice lies on top, and what is
 * under it, even a running marquee, shows again when it ends.
 */
#ifndef LCDCTL_LAYER_H
#define LCDCTL_LAYER_H

#include "device/panel.h"

struct layer;

/* After this, a bus error is only a warning. The driver keeps the data and retries. */
struct layer *layer_open(const struct panel *panel, bool is_notice);
/*
 * Like show_field(). The first call takes the cells, and later calls must give the same area.
 * Once the layer has lost a cell, this draws nothing and returns false.
 */
bool layer_show(struct layer *layer, const struct field *field, int height);
/* Removes a notice from the screen. What any other layer has drawn stays. */
void layer_close(struct layer *layer);

#endif /* LCDCTL_LAYER_H */
