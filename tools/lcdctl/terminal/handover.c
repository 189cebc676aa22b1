// SPDX-License-Identifier: GPL-2.0-only
#include <libgen.h>
#include <stddef.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

#include "terminal/handover.h"

#define PORT_FILES		2
/* See sd_listen_fds(3). */
#define FIRST_SYSTEMD_FD	3
#define ANSWER_SECONDS		2

union files_message {
	struct cmsghdr header;
	char room[CMSG_SPACE(PORT_FILES * sizeof(int))];
};

/* As in systemd's variables, a @name that begins with '@' is in the abstract namespace. */
static int open_socket(const char *name, int type, bool listens)
{
	struct sockaddr_un address = { AF_UNIX };
	struct timeval patience = { ANSWER_SECONDS };
	size_t len = strnlen(name, sizeof(address.sun_path));
	int fd = socket(AF_UNIX, type, 0);
	bool failed;

	if (fd < 0)
		return -1;

	memcpy(address.sun_path, name, len);
	if (name[0] == '@')
		address.sun_path[0] = '\0';
	len += offsetof(struct sockaddr_un, sun_path);

	setsockopt(fd, SOL_SOCKET, SO_SNDTIMEO, &patience, sizeof(patience));
	setsockopt(fd, SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof(patience));
	if (listens)
		failed = bind(fd, (struct sockaddr *)&address, len) || listen(fd, 1);
	else
		failed = connect(fd, (struct sockaddr *)&address, len);
	if (!failed)
		return fd;

	close(fd);
	return -1;
}

/* The name is the same however @path is spelled. An abstract socket leaves no file behind. */
static int open_socket_for(const char *path, bool listens)
{
	char *folder __autofree = format("%s", path), *file __autofree = format("%s", path);
	char *name __autofree = NULL;
	struct stat found;

	if (stat(dirname(folder), &found))
		return -1;

	name = format("@lcdctl/%u/%llx/%llx/%s", geteuid(), (unsigned long long)found.st_dev,
		      (unsigned long long)found.st_ino, basename(file));
	return open_socket(name, SOCK_STREAM, listens);
}

/* An abstract socket has no permissions, so both sides check who is at the other end. */
static bool is_same_user(int fd)
{
	struct ucred peer;
	socklen_t len = sizeof(peer);

	return !getsockopt(fd, SOL_SOCKET, SO_PEERCRED, &peer, &len) && peer.uid == geteuid();
}

static bool send_files(int fd, const char *text, const struct port *port)
{
	int files[PORT_FILES] = { port->master, port->memory };
	union files_message control = { };
	struct iovec data = { (char *)text, strlen(text) };
	struct msghdr message = {
		.msg_iov = &data, .msg_iovlen = 1,
		.msg_control = &control, .msg_controllen = sizeof(control),
	};

	control.header.cmsg_len = CMSG_LEN(sizeof(files));
	control.header.cmsg_level = SOL_SOCKET;
	control.header.cmsg_type = SCM_RIGHTS;
	memcpy(CMSG_DATA(&control.header), files, sizeof(files));
	return sendmsg(fd, &message, MSG_NOSIGNAL) > 0;
}

/* systemd returns the files in any order. */
static void adopt(struct port *port, int fd)
{
	if (ptsname(fd))
		port->master = fd;
	else
		port->memory = fd;
}

static void receive_files(int fd, struct port *port)
{
	union files_message control = { };
	int files[PORT_FILES];
	char byte;
	struct iovec data = { &byte, 1 };
	struct msghdr message = {
		.msg_iov = &data, .msg_iovlen = 1,
		.msg_control = &control, .msg_controllen = sizeof(control),
	};

	if (recvmsg(fd, &message, 0) <= 0 || control.header.cmsg_len != CMSG_LEN(sizeof(files)))
		return;

	memcpy(files, CMSG_DATA(&control.header), sizeof(files));
	for (int i = 0; i < PORT_FILES; i++)
		adopt(port, files[i]);
}

struct port handover_receive(const char *path)
{
	struct port port = { .path = path, .master = -1, .slave = -1, .memory = -1 };
	int fd;

	if (atoi(getenv("LISTEN_PID") ?: "") == getpid() &&
	    atoi(getenv("LISTEN_FDS") ?: "") == PORT_FILES) {
		for (int i = 0; i < PORT_FILES; i++)
			adopt(&port, FIRST_SYSTEMD_FD + i);
		return port;
	}

	fd = open_socket_for(path, false);
	if (fd < 0)
		return port;
	if (is_same_user(fd))
		receive_files(fd, &port);
	close(fd);
	return port;
}

/*
 * See sd_notify(3). systemd ignores files that it has already. Without FDPOLL=0, it would drop the
 * master whenever nobody has the other end open.
 */
bool handover_to_systemd(const struct port *port)
{
	const char *name = getenv("NOTIFY_SOCKET");
	int fd = name ? open_socket(name, SOCK_DGRAM, false) : -1;
	bool sent;

	if (fd < 0)
		return false;

	sent = send_files(fd, "READY=1\nFDSTORE=1\nFDPOLL=0", port);
	close(fd);
	return sent;
}

int handover_listen(const struct port *port)
{
	return open_socket_for(port->path, true);
}

bool handover_send(const struct port *port, int listener)
{
	int fd = accept(listener, NULL, NULL);
	bool sent;

	if (fd < 0)
		return false;

	sent = is_same_user(fd) && send_files(fd, "\n", port);
	close(fd);
	return sent;
}
