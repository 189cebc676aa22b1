/* SPDX-License-Identifier: GPL-2.0-only */
/* The lines of a Raspberry Pi's config.txt that shape the device tree. */
#ifndef LCDCTL_CONFIG_H
#define LCDCTL_CONFIG_H

#include "bootconfig/filter.h"

/* The firmware ignores the rest of a line. */
#define CONFIG_LINE_LIMIT	98

enum directive { DTOVERLAY, DTPARAM, DEVICE_TREE, OS_PREFIX, OVERLAY_PREFIX };

/**
 * struct line - one directive
 * @next: in the order that the firmware reads them
 * @file: its path
 * @number: from 1
 * @directive: what comes before the equals sign
 * @name: an overlay's name, which is empty to close the last overlay; or a setting's value
 * @parameters: as NAME=VALUE,NAME; or NULL
 * @cut: it was too long, and the above are what the firmware sees of it
 * @filters: the conditions that it stands under
 */
struct line {
	struct line *next;
	const char *file;
	int number;
	enum directive directive;
	const char *name;
	const char *parameters;
	bool cut;
	struct filters filters;
};

/* It begins zeroed, but for @include. */
struct config {
	struct line *lines;
	struct line *last;
	struct filters filters;
	void (*include)(struct config *config, const char *file);
};

/* The results point into @text, which is cut up. */
void config_parse(struct config *config, const char *file, char *text);
void config_free(struct config *config);
/* Such as "/boot/config.txt:3". */
char *line_place(const struct line *line);

#endif /* LCDCTL_CONFIG_H */
