/* SPDX-License-Identifier: GPL-2.0-only */
/* The user's own terminal, while run passes its keys to a program. */
#ifndef LCDCTL_KEYBOARD_H
#define LCDCTL_KEYBOARD_H

#include "util.h"

/*
 * If standard input is a terminal, this makes it raw until lcdctl ends, in whatever way.
 * Returns false in a background job, which would be stopped if it read the keyboard.
 */
bool keyboard_take(void);

#endif /* LCDCTL_KEYBOARD_H */
