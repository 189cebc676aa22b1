/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_UTIL_H
#define LCDCTL_UTIL_H

#include <err.h>
#include <linux/types.h>
#include <stdio.h>
#include <sys/param.h>

#define EXIT_USAGE	2
#define MIB		(1024 * 1024)
#define RUNNING_TREE	"/sys/firmware/devicetree/base"

/* A pointer that is declared with this is freed when it goes out of scope. */
#define __autofree	__attribute__((__cleanup__(free_pointer)))
void free_pointer(void *address);

/* These end the program with a message when they fail. */
void *allocate(size_t count, size_t size);
char *format(const char *pattern, ...);
long parse_number(const char *what, const char *text, long min, long max);
/* The seconds may have decimals, and may be up to a day. */
long parse_seconds_as_ms(const char *what, const char *text);
/* Blocks the @signals, and returns a signalfd that receives them. */
int catch_signals(const int *signals, size_t count);

/* Returns the content and a NUL; or NULL with errno set, to EFBIG if it exceeds @limit. */
char *read_file(const char *path, size_t limit, size_t *len);
/* Returns the paths that match a shell @pattern, followed by NULL. They are never freed. */
char **find_paths(const char *pattern);
/* Returns what follows @prefix in @text, or NULL if @text does not start with @prefix. */
char *after(const char *text, const char *prefix);
/* Whether @text equals one of the other arguments, as in is_one_of(word, "on", "off"). */
#define is_one_of(text, ...)	is_listed(text, (const char *const[]){ __VA_ARGS__, NULL })
bool is_listed(const char *text, const char *const *words);
/* Reads the monotonic clock. */
long long now_ms(void);
/* Returns 0 if that time has already passed. */
int ms_until(long long time_ms);

#endif /* LCDCTL_UTIL_H */
