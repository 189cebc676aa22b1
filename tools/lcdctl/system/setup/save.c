// SPDX-License-Identifier: GPL-2.0-only
/* Replaces config.txt. A Pi with half a config.txt may not boot, so the rename comes last. */
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "system/setup/setup.h"

/* Fails with EEXIST if the file exists. After any other failure, no file is left. */
static bool create_file(const char *path, const char *text, const struct stat *like)
{
	FILE *file = fopen(path, "wxe");
	bool written;
	int error;

	if (!file)
		return false;

	/* The boot partition is usually FAT, which has no modes and may refuse this. */
	fchmod(fileno(file), like->st_mode);
	written = fputs(text, file) >= 0 && !fflush(file) && !fsync(fileno(file));
	error = errno;
	fclose(file);
	if (!written)
		unlink(path);
	errno = error;
	return written;
}

static char *create_backup(const char *path, const char *text, const struct stat *like)
{
	char date[sizeof("2000-01-01")], *backup;
	time_t now = time(NULL);

	strftime(date, sizeof(date), "%F", localtime(&now));
	for (int number = 1; ; number++) {
		backup = format("%s.%s-%d.bak", path, date, number);
		if (create_file(backup, text, like))
			return backup;
		if (errno != EEXIST)
			err(EXIT_FAILURE, "nothing was changed: cannot write %s", backup);
	}
}

void block_save(const struct block *block)
{
	char *old = format("%s%s%s", block->before, block->old, block->after);
	char *now = read_file(block->path, MAX_CONFIG_BYTES, NULL), *backup;
	char *temporary = format("%s.lcdctl-new", block->path);
	struct stat file;
	int folder, error;

	exit_if_interrupted(0);
	if (!now || strcmp(now, old) || stat(block->path, &file))
		errx(EXIT_FAILURE, "another program has changed %s meanwhile. Run setup again.",
		     block->path);

	backup = create_backup(block->path, old, &file);
	/* A power failure during an earlier run may have left this. */
	unlink(temporary);
	if (!create_file(temporary, block_file(block, NULL), &file) ||
	    rename(temporary, block->path)) {
		error = errno;
		unlink(temporary);
		unlink(backup);
		errx(EXIT_FAILURE, "nothing was changed: cannot write %s: %s",
		     block->path, strerror(error));
	}

	folder = open(dirname(temporary), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
	fsync(folder);
	close(folder);
	printf("Saved. The old file is %s.\n", backup);
}
