/* SPDX-License-Identifier: GPL-2.0-only */
/* The three kinds of display, and how to tell them from a name or a compatible. */
#ifndef LCDCTL_CHIPS_H
#define LCDCTL_CHIPS_H

#include "util.h"

enum kind { CHARACTER, MONO, COLOUR, KINDS };

/* The modules have these names, and the overlays' and framebuffers' names start with them. */
extern const char *const chip_names[KINDS];

/* Both return KINDS if the overlay, framebuffer or compatible property is not one of ours. */
enum kind kind_named(const char *name);
enum kind kind_compatible(const char *list, size_t len);

#endif /* LCDCTL_CHIPS_H */
