// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <glob.h>
#include <signal.h>
#include <stdarg.h>
#include <sys/signalfd.h>
#include <time.h>

#include "util.h"

#define MAX_SECONDS	86400

void *allocate(size_t count, size_t size)
{
	void *memory = calloc(count ?: 1, size);

	if (!memory)
		errx(EXIT_FAILURE, "out of memory");
	return memory;
}

void free_pointer(void *address)
{
	free(*(void **)address);
}

char *format(const char *pattern, ...)
{
	va_list args;
	char *text;

	va_start(args, pattern);
	if (vasprintf(&text, pattern, args) < 0)
		errx(EXIT_FAILURE, "out of memory");
	va_end(args);
	return text;
}

long parse_number(const char *what, const char *text, long min, long max)
{
	char *end;
	long value = strtol(text, &end, 10);

	if (end == text || *end || value < min || value > max)
		errx(EXIT_USAGE, "%s must be %ld to %ld, not '%s'", what, min, max, text);
	return value;
}

long parse_seconds_as_ms(const char *what, const char *text)
{
	char *end;
	double value = strtod(text, &end);

	if (end == text || *end || !(value > 0 && value <= MAX_SECONDS))
		errx(EXIT_USAGE, "%s must be above 0 and at most %d seconds, not '%s'", what,
		     MAX_SECONDS, text);
	return MAX(value * 1000, 1);
}

int catch_signals(const int *signals, size_t count)
{
	sigset_t set;
	int fd;

	sigemptyset(&set);
	while (count--)
		sigaddset(&set, signals[count]);
	sigprocmask(SIG_BLOCK, &set, NULL);
	fd = signalfd(-1, &set, SFD_CLOEXEC);
	if (fd < 0)
		err(EXIT_FAILURE, "signalfd");
	return fd;
}

/* A @path of "-" means standard input. */
char *read_file(const char *path, size_t limit, size_t *len)
{
	FILE *file = strcmp(path, "-") ? fopen(path, "rb") : stdin;
	char *content;
	size_t got;
	int error;

	if (!file)
		return NULL;

	/* Clearing this would take far longer than reading each small file of a device tree. */
	content = malloc(limit + 2);
	if (!content)
		errx(EXIT_FAILURE, "out of memory");
	got = fread(content, 1, limit + 1, file);
	content[got] = '\0';
	error = got > limit ? EFBIG : 0;
	if (ferror(file))
		error = errno;
	fclose(file);
	if (len)
		*len = got;
	if (!error)
		return content;

	free(content);
	errno = error;
	return NULL;
}

char **find_paths(const char *pattern)
{
	static char *none;
	glob_t found;

	return glob(pattern, GLOB_BRACE, NULL, &found) ? &none : found.gl_pathv;
}

char *after(const char *text, const char *prefix)
{
	return strncmp(text, prefix, strlen(prefix)) ? NULL : (char *)text + strlen(prefix);
}

bool is_listed(const char *text, const char *const *words)
{
	while (*words && strcmp(text, *words))
		words++;
	return *words;
}

long long now_ms(void)
{
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC, &time);
	return time.tv_sec * 1000LL + time.tv_nsec / 1000000;
}

int ms_until(long long time_ms)
{
	long long left = time_ms - now_ms();

	return left > 0 ? left : 0;
}
