/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_H
#define LCDCTL_H

#include <err.h>
#include <linux/types.h>

#define EXIT_USAGE	2
#define MIB		(1024 * 1024)

struct panel;

/* Naturally, text keeps to the side on which it begins. */
enum align { ALIGN_NATURAL, ALIGN_LEFT, ALIGN_CENTER, ALIGN_RIGHT };

struct options {
	const char *panel;
	const char *row, *column, *width;	/* their limits depend on the panel */
	enum align align;
	bool wrap;
	bool marquee;
	long loops;		/* of the marquee; 0 is for ever */
	long step_ms;		/* of the marquee or the sweep; 0 is the command's default */
	bool negative;
	bool no_dither;
};

/* Each returns the exit status. @args ends with NULL, and has as many as the command takes. */
int cmd_list(const struct options *options, char **args);
int cmd_text(const struct options *options, char **args);
int cmd_show(const struct options *options, char **args);
int cmd_clear(const struct options *options, char **args);
int cmd_screenshot(const struct options *options, char **args);
int cmd_test(const struct options *options, char **args);
int cmd_contrast(const struct options *options, char **args);
int cmd_invert(const struct options *options, char **args);
int cmd_backlight(const struct options *options, char **args);
int cmd_console(const struct options *options, char **args);
int cmd_doctor(const struct options *options, char **args);

/* These end the program with a message when they fail. */
void *allocate(size_t count, size_t size);
char *format(const char *pattern, ...);
long parse_number(const char *what, const char *text, long min, long max);

/* A whole file, with a NUL after it; or NULL, with errno set. EFBIG if it is over @limit. */
char *read_file(const char *path, size_t limit, size_t *len);
/* What follows @prefix in @text, or NULL if it does not begin with that. */
char *after(const char *text, const char *prefix);
void sleep_ms(long ms);

#endif /* LCDCTL_H */
