/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_FRAMEBUFFER_H
#define LCDCTL_FRAMEBUFFER_H

#include "device/panel.h"
#include "layout/picture.h"

/* In whatever depth the framebuffer is, and in the frame that it shows. */
void framebuffer_write_at(const struct panel *panel, const struct picture *picture, int left,
			  int top);
/* Whoever drew it. A driven dot of a mono glass is white. */
struct picture framebuffer_read_glass(const struct panel *panel);

static inline void framebuffer_write(const struct panel *panel, const struct picture *picture)
{
	framebuffer_write_at(panel, picture, 0, 0);
}

#endif /* LCDCTL_FRAMEBUFFER_H */
