// SPDX-License-Identifier: GPL-2.0-only
/* Prints each change of a panel's glass: its time, size and name on a line, then a PPM. */
#include <err.h>
#include <glob.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#define GLASSES		"/sys/kernel/debug/lcdsim/panels/*/glass"
#define INTERVAL_US	40000
#define MAX_GLASS_BYTES	32768
/* The output is kept in the guest's memory. */
#define MAX_CHANGES	1000

struct glass {
	size_t len;
	char bytes[MAX_GLASS_BYTES];
};

static void load(const char *path, struct glass *glass)
{
	FILE *file = fopen(path, "r");

	if (!file)
		err(1, "%s", path);
	glass->len = fread(glass->bytes, 1, sizeof(glass->bytes), file);
	fclose(file);
}

int main(void)
{
	static struct glass now;
	struct timespec time;
	struct glass *last;
	int changes = 0;
	glob_t paths;
	size_t i;

	if (glob(GLASSES, 0, NULL, &paths))
		errx(1, "no panel is attached");
	last = calloc(paths.gl_pathc, sizeof(*last));

	while (last && changes < MAX_CHANGES) {
		clock_gettime(CLOCK_MONOTONIC, &time);
		for (i = 0; i < paths.gl_pathc; i++) {
			load(paths.gl_pathv[i], &now);
			if (now.len == last[i].len && !memcmp(now.bytes, last[i].bytes, now.len))
				continue;

			last[i] = now;
			changes++;
			printf("%ld %zu %s\n", time.tv_sec * 1000 + time.tv_nsec / 1000000, now.len,
			       basename(dirname(strdup(paths.gl_pathv[i]))));
			fwrite(now.bytes, 1, now.len, stdout);
		}
		fflush(stdout);
		usleep(INTERVAL_US);
	}
	errx(0, "the animation ends after %d changes", MAX_CHANGES);
}
