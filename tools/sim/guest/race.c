// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: race MILLISECONDS FILE TEXT [FILE TEXT]...
 *
 * Writes each text to its file again and again, all at the same time. A shell's loop is too slow
 * to hit a race in the kernel. It prints how often each write worked, in the order given.
 */
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

static long long now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

/* A file may come and go with its driver, so each write opens it again. */
static int write_until(long long end_ms, const char *path, const char *text)
{
	int worked = 0;

	while (now_ms() < end_ms) {
		int fd = open(path, O_WRONLY);

		worked += write(fd, text, strlen(text)) > 0;
		close(fd);
	}
	return worked;
}

int main(int argc, char **argv)
{
	int writers = argc / 2 - 1, i;
	int *worked = mmap(NULL, writers * sizeof(*worked), PROT_READ | PROT_WRITE,
			   MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	long long end_ms;

	if (writers < 1 || worked == MAP_FAILED)
		return 1;

	end_ms = now_ms() + atoi(argv[1]);
	for (i = 0; i < writers; i++) {
		if (!fork()) {
			worked[i] = write_until(end_ms, argv[2 + 2 * i], argv[3 + 2 * i]);
			return 0;
		}
	}
	while (wait(NULL) > 0)
		;
	for (i = 0; i < writers; i++)
		printf("%d\n", worked[i]);
	return 0;
}
