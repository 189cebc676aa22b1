/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_UTIL_H
#define LCDCTL_UTIL_H

#include <err.h>
#include <linux/types.h>

#define EXIT_USAGE	2
#define MIB		(1024 * 1024)
#define RUNNING_TREE	"/sys/firmware/devicetree/base"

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

#endif /* LCDCTL_UTIL_H */
