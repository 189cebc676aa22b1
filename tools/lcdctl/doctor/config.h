/* SPDX-License-Identifier: GPL-2.0-only */
/* The overlays that a Raspberry Pi's config.txt asks for. */
#ifndef LCDCTL_CONFIG_H
#define LCDCTL_CONFIG_H

#include "../lcdctl.h"

/* The firmware ignores the rest of a line. */
#define CONFIG_LINE_LIMIT	98

struct place {
	const char *file;
	int line;
};

struct parameter {
	struct parameter *next;
	struct place place;
	const char *name;
	const char *value;	/* NULL if there is none */
};

struct overlay {
	struct overlay *next;
	struct place place;
	const char *name;
	const char *section;	/* NULL if it applies to every Pi */
	struct place too_long;	/* its line is 0 if none is */
	struct parameter *parameters;
};

/* It begins zeroed, but for @include. */
struct config {
	struct overlay *overlays;
	struct overlay *last;
	struct overlay spi;	/* "dtparam=spi=on"; its name is NULL while SPI0 is off */
	bool open;		/* a dtparam line would continue @last */
	const char *section;
	void (*include)(struct config *config, const char *file);
};

/* The results point into @text, which is cut up. */
void config_parse(struct config *config, const char *file, char *text);
void config_free(struct config *config);
bool config_is_on(const char *value);
bool config_is_disabled(const char *section);

#endif /* LCDCTL_CONFIG_H */
