/* SPDX-License-Identifier: GPL-2.0-only */
/* A screen that covers the display until the user has answered it. */
#ifndef LCDCTL_DIALOG_H
#define LCDCTL_DIALOG_H

#include "device/keys.h"
#include "device/layer.h"
#include "layout/canvas.h"

/* @timeout_ms counts from the last press, and is 0 for none. */
struct dialog {
	struct canvas canvas;
	struct layer layer;
	long timeout_ms;
};

#define OPT_TITLE(value)	OPT_TEXT(0, "title", "TEXT", value, "show this above it")
#define OPT_TIMEOUT(value) \
	OPT_TEXT(0, "timeout", "SECONDS", value, "give up after this long without a press")

/* The arguments are the values of --panel and --timeout. */
struct dialog dialog_open(const char *panel_name, const char *timeout);
/* Shows what @draw draws, and returns the next press, or PRESS_NONE after the timeout. */
enum press dialog_ask(struct dialog *dialog, void (*draw)(void *data, struct canvas *canvas),
		      void *data);

#endif /* LCDCTL_DIALOG_H */
