/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_H
#define LCDCTL_H

#include <err.h>
#include <linux/types.h>

#define EXIT_USAGE	2
#define MIB		(1024 * 1024)
#define RUNNING_TREE	"/sys/firmware/devicetree/base"

struct panel;

/* Naturally, text keeps to the side on which it begins. */
enum align { ALIGN_NATURAL, ALIGN_LEFT, ALIGN_CENTER, ALIGN_RIGHT };

struct options {
	const char *panel;
	const char *row, *column, *width;	/* their limits depend on the panel */
	const char *font, *color, *background;
	enum align align;
	bool wrap, marquee, follow, fit;
	bool negative, no_dither;
	bool json;
	/* Each is 0 if it was not given. */
	long loops;		/* of a marquee or an animation */
	long step_ms;		/* of those, or of a sweep */
	long scale, size;
};

/* Return: the words that are no options, with NULL after them. */
char **options_parse(int argc, char **argv, struct options *options);
void options_print(void);
void print_help(void);

/* Each returns the exit status. @args ends with NULL, and has as many as the command takes. */
int cmd_list(const struct options *options, char **args);
int cmd_text(const struct options *options, char **args);
int cmd_bar(const struct options *options, char **args);
int cmd_run(const struct options *options, char **args);
int cmd_serve(const struct options *options, char **args);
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
/* Blocks them. Return: a signalfd for them. */
int catch_signals(const int *signals, size_t count);

/* A whole file, with a NUL after it; or NULL, with errno set. EFBIG if it is over @limit. */
char *read_file(const char *path, size_t limit, size_t *len);
/* What follows @prefix in @text, or NULL if it does not begin with that. */
char *after(const char *text, const char *prefix);
void sleep_ms(long ms);
/* Since some moment, and never going back. */
long long now_ms(void);
/* 0 if that time has passed. */
int ms_until(long long time_ms);

#endif /* LCDCTL_H */
