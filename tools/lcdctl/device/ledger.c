// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <sys/file.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "device/ledger.h"

/* The number changes with the layout of the file. */
#define LEDGER_PATH	"/dev/shm/lcdctl-1-%s"
#define WORLD_WRITABLE	0002

void ledger_lock(const struct panel *panel, int fd)
{
	if (flock(fd, LOCK_EX))
		err(EXIT_FAILURE, "%s", panel->node);
}

void ledger_unlock(int fd)
{
	flock(fd, LOCK_UN);
}

/* Anyone can make a file in that folder. Use it only if it is from a user of the panel. */
static bool is_trusted(int file, const struct stat *node)
{
	struct stat own;

	if (fstat(file, &own) || !S_ISREG(own.st_mode) || own.st_nlink != 1 ||
	    own.st_size != sizeof(struct ledger))
		return false;
	if (node->st_mode & WORLD_WRITABLE)
		return true;
	return !(own.st_mode & WORLD_WRITABLE) &&
	       (own.st_gid == node->st_gid || own.st_uid == getuid());
}

static int create_file(const char *path, const struct stat *node)
{
	int file = open(path, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
	mode_t mode = 0600 | (node->st_mode & 0066);

	if (file < 0)
		return file;

	/* Someone who is not in the node's group must not open the file to another group. */
	if (fchown(file, -1, node->st_gid) && !(mode & WORLD_WRITABLE))
		mode = 0600;
	if (fchmod(file, mode) || ftruncate(file, sizeof(struct ledger)))
		unlink(path);
	return file;
}

struct ledger *ledger_open(const struct panel *panel, int fd)
{
	char *path __autofree = format(LEDGER_PATH, strrchr(panel->node, '/') + 1);
	struct ledger *ledger;
	struct stat node;
	int file;

	if (panel->width * panel->height > MAX_SPOTS)
		errx(EXIT_FAILURE, "%s is too large", panel->node);
	if (fstat(fd, &node))
		err(EXIT_FAILURE, "%s", panel->node);

	/* With fs.protected_regular, O_CREAT would fail on another user's file. */
	file = open(path, O_RDWR | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
	if (file < 0)
		file = create_file(path, &node);
	ledger = mmap(NULL, sizeof(*ledger), PROT_READ | PROT_WRITE,
		      MAP_SHARED | (is_trusted(file, &node) ? 0 : MAP_ANONYMOUS), file, 0);
	if (ledger == MAP_FAILED)
		err(EXIT_FAILURE, "%s", path);
	if (file >= 0)
		close(file);

	if (ledger->node != node.st_ino)
		ledger_release(ledger, panel, 0, 0, panel->width, panel->height);
	ledger->node = node.st_ino;
	return ledger;
}

void ledger_close(struct ledger *ledger)
{
	munmap(ledger, sizeof(*ledger));
}

int ledger_take_slot(const struct panel *panel, int fd)
{
	struct flock lock = { .l_type = F_WRLCK, .l_len = 1 };

	for (; lock.l_start < MAX_LAYERS; lock.l_start++)
		if (!fcntl(fd, F_OFD_SETLK, &lock))
			return lock.l_start;
	errx(EXIT_FAILURE, "%s already has %d notices, marquees and animations", panel->node,
	     MAX_LAYERS);
}

bool ledger_slots_taken(int fd, int first, int count)
{
	struct flock lock = { .l_type = F_WRLCK, .l_start = first, .l_len = count };

	return !fcntl(fd, F_OFD_GETLK, &lock) && lock.l_type != F_UNLCK;
}

void ledger_release(struct ledger *ledger, const struct panel *panel, int left, int top, int width,
		    int height)
{
	for (int y = top; y < MIN(top + height, panel->height); y++)
		for (int x = left; x < MIN(left + width, panel->width); x++)
			ledger->spots[y * panel->width + x].layers = 0;
}
