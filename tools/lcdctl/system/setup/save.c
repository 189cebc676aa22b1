// SPDX-License-Identifier: GPL-2.0-only
/* Replaces config.txt. A Pi with half a config.txt may not boot, so the rename comes last. */
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "system/setup/setup.h"

#define LOCK_POLL_MS	100

/* The lock is on the folder, since each save replaces the file. It lasts until the program ends. */
static int folder_fd;

/* raspi-config's "Overlay File System" uses overlayroot, or boot=overlay on older releases. */
static bool root_is_temporary(void)
{
	return strstr(read_file("/proc/mounts", MIB, NULL) ?: "", "overlayroot / overlay ") ||
	       strstr(read_file("/proc/cmdline", MIB, NULL) ?: "", "boot=overlay");
}

static void lock_folder(const char *folder)
{
	bool is_waiting = false;

	folder_fd = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
	if (folder_fd < 0)
		err(EXIT_FAILURE, "%s", folder);
	while (flock(folder_fd, LOCK_EX | LOCK_NB)) {
		if (errno != EWOULDBLOCK)
			err(EXIT_FAILURE, "cannot lock %s", folder);
		if (!is_waiting)
			puts("Another 'lcdctl setup' is running. This one waits for it to end.");
		is_waiting = true;
		exit_if_interrupted(LOCK_POLL_MS);
	}
}

const char *config_open(bool for_writing)
{
	const char *name = config_path(), *path, *folder;

	if (!name)
		errx(EXIT_FAILURE, "this machine has no config.txt, so it is no Raspberry Pi. %s",
		     "install.md shows how to declare a display on other boards.");
	path = realpath(name, NULL);
	if (!path)
		err(EXIT_FAILURE, "%s", name);
	if (!for_writing)
		return path;

	folder = dirname(format("%s", path));
	if (root_is_temporary())
		errx(EXIT_FAILURE, "this Pi forgets its changes at each reboot, so nothing %s\n%s",
		     "was changed. First run 'sudo raspi-config',",
		     "turn off Performance Options > Overlay File System, and reboot.");
	if (access(folder, W_OK) && errno == EROFS)
		errx(EXIT_FAILURE, "%s is read-only, so nothing was changed. %s %s", folder,
		     "First run: sudo mount -o remount,rw", folder);
	lock_folder(folder);
	return path;
}

static bool write_file(const char *path, const char *text, mode_t mode)
{
	FILE *file = fopen(path, "wxe");

	if (!file)
		return false;

	/* The boot partition is usually FAT, which has no modes and may refuse this. */
	fchmod(fileno(file), mode);
	/* After a failure the program ends, which closes the file. */
	return fputs(text, file) >= 0 && !fflush(file) && !fsync(fileno(file)) && !fclose(file);
}

static char *unused_backup_name(const char *path)
{
	char date[sizeof("2000-01-01")], *name;
	time_t now = time(NULL);
	int number = 1;

	strftime(date, sizeof(date), "%F", localtime(&now));
	do {
		name = format("%s.%s-%d.bak", path, date, number++);
	} while (!access(name, F_OK));
	return name;
}

/* An editor takes no lock. Returns NULL if the file is as setup read it. */
static const char *check_unchanged(const struct block *block)
{
	size_t len;
	char *now = read_file(block->path, MAX_CONFIG_BYTES, &len);

	if (!now)
		return strerror(errno);
	if (len != strlen(block->text) || strcmp(now, block->text))
		return "another program has changed it meanwhile. Run setup again";
	return NULL;
}

static const char *explain(int error)
{
	if (error == ENOSPC)
		return format("%s. Delete what you do not need there, such as old .bak files",
			      strerror(error));
	return strerror(error);
}

void block_save(const struct block *block)
{
	const char *text = block_file(block, NULL), *backup = unused_backup_name(block->path);
	const char *temporary = format("%s.lcdctl-new", block->path), *failure;
	struct stat old;

	exit_if_interrupted(0);
	if (strlen(text) > MAX_CONFIG_BYTES)
		errx(EXIT_FAILURE, "%s would exceed 1 MiB, so nothing was changed", block->path);

	/* A killed run may have left this. No file gets its real name until it is whole. */
	unlink(temporary);
	if (stat(block->path, &old) || !write_file(temporary, block->text, old.st_mode) ||
	    rename(temporary, backup) || !write_file(temporary, text, old.st_mode))
		failure = explain(errno);
	else
		failure = check_unchanged(block);
	if (!failure && rename(temporary, block->path))
		failure = explain(errno);
	if (failure) {
		unlink(temporary);
		unlink(backup);
		errx(EXIT_FAILURE, "nothing was changed: cannot write %s: %s.", block->path,
		     failure);
	}

	/* On FAT, a rename changes the folder, the file's own entry and the table of clusters. */
	if (syncfs(folder_fd))
		err(EXIT_FAILURE, "%s was replaced, but may be damaged. The old file is %s",
		    block->path, backup);
	printf("Saved. The old file is %s.\n", backup);
}
