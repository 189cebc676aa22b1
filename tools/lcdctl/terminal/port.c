// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <grp.h>
#include <poll.h>
#include <pty.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "terminal/port.h"

#define GROUP		"video"
/* A server that has just been told to stop gets this long to do so. */
#define CLAIM_MS	2000
#define CLAIM_STEP_MS	50

/* Returns "" if @path is not a link. The next call overwrites the result. */
static const char *link_target(const char *path)
{
	static char target[PATH_MAX];
	ssize_t len = readlink(path, target, sizeof(target) - 1);

	target[MAX(len, 0)] = '\0';
	return target;
}

/*
 * A running server locks one byte of its terminal. The link's inode number chooses the byte, since
 * a stale link may lead to a terminal that now belongs to a server with another path.
 */
static struct flock lock_for(const char *path)
{
	struct stat link = { };

	lstat(path, &link);
	return (struct flock){ .l_type = F_WRLCK, .l_start = link.st_ino % INT_MAX, .l_len = 1 };
}

static bool is_served(const char *path)
{
	int fd = open(path, O_RDONLY | O_NOCTTY | O_NONBLOCK);
	struct flock lock = lock_for(path);
	bool locked;

	if (fd < 0)
		return false;

	locked = !fcntl(fd, F_GETLK, &lock) && lock.l_type != F_UNLCK;
	close(fd);
	return locked;
}

void port_claim(const char *path)
{
	long long deadline_ms = now_ms() + CLAIM_MS;

	while (after(link_target(path), "/dev/pts/")) {
		if (!is_served(path)) {
			unlink(path);
			return;
		}
		if (!ms_until(deadline_ms))
			errx(EXIT_FAILURE,
			     "another 'lcdctl serve' uses %s; stop it, or give another path", path);
		poll(NULL, 0, CLAIM_STEP_MS);
	}
}

static void make_terminal(struct port *port)
{
	struct group *group = getgrnam(GROUP);
	struct termios raw = { .c_cflag = CREAD | B19200 };

	cfmakeraw(&raw);
	if (openpty(&port->master, &port->slave, NULL, &raw, NULL))
		err(EXIT_FAILURE, "cannot make a pseudo-terminal");
	if (!group)
		errx(EXIT_FAILURE, "there is no " GROUP " group");
	if (fchown(port->slave, -1, group->gr_gid) || fchmod(port->slave, 0660))
		err(EXIT_FAILURE, "cannot give the terminal to the " GROUP " group");
}

void port_open(struct port *port)
{
	struct flock lock;

	if (port->master < 0)
		make_terminal(port);
	else
		port->slave = open(ptsname(port->master) ?: "", O_RDWR | O_NOCTTY);
	if (port->memory < 0)
		port->memory = memfd_create("lcdctl-screen", 0);
	if (port->slave < 0 || port->memory < 0 || fcntl(port->master, F_SETFL, O_NONBLOCK))
		err(EXIT_FAILURE, "cannot set up the pseudo-terminal");

	if (symlink(ptsname(port->master), port->path))
		err(EXIT_FAILURE, "%s", port->path);
	lock = lock_for(port->path);
	fcntl(port->slave, F_SETLK, &lock);
}

bool port_withdraw(struct port *port)
{
	struct pollfd hang_up = { .fd = port->master };

	if (!strcmp(link_target(port->path), ptsname(port->master)))
		unlink(port->path);
	close(port->slave);
	port->slave = -1;
	return !poll(&hang_up, 1, 0);
}
