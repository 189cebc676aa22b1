/* SPDX-License-Identifier: GPL-2.0-only */
/* Which of the header's pins a config.txt line takes. */
#ifndef LCDCTL_PINS_H
#define LCDCTL_PINS_H

#include "config.h"

#define MAX_PINS	32

struct pin_use {
	char name[32];
	long pin;
	/* Uses with the same name and the same non-zero bus may share the pin. */
	int bus;
};

size_t overlay_pins(const struct overlay *overlay, struct pin_use uses[MAX_PINS]);
bool pins_clash(const struct pin_use *a, const struct pin_use *b);

#endif /* LCDCTL_PINS_H */
