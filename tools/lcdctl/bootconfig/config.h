/* SPDX-License-Identifier: GPL-2.0-only */
/* The lines of a Raspberry Pi's config.txt that affect the device tree, and their filters. */
#ifndef LCDCTL_CONFIG_H
#define LCDCTL_CONFIG_H

#include "bootconfig/filter.h"

/* The firmware ignores the rest of a line. */
#define CONFIG_LINE_LIMIT	98

enum directive { DTOVERLAY, DTPARAM, DEVICE_TREE, OS_PREFIX, OVERLAY_PREFIX };

/**
 * struct line - one directive
 * @next: the next line that the firmware reads
 * @file: the path of the file that it is in
 * @number: its line number, from 1
 * @directive: what comes before the equals sign
 * @name: an overlay's name, which is empty to close the last overlay; or a setting's value
 * @parameters: as NAME=VALUE,NAME; or NULL
 * @cut: the line was too long, and the fields above hold the part that the firmware reads
 * @filters: the conditions under which it applies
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

/* Start with all fields zero except @include, which is called for each include line. */
struct config {
	struct line *lines;
	struct line *last;
	struct filters filters;
	void (*include)(struct config *config, const char *file);
};

/* This modifies @text, and the resulting lines point into it. */
void config_parse(struct config *config, const char *file, char *text);
void config_free(struct config *config);
/* Returns a string such as "/boot/config.txt:3". */
char *line_location(const struct line *line);

#endif /* LCDCTL_CONFIG_H */
