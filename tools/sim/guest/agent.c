// SPDX-License-Identifier: GPL-2.0-only
/*
 * Makes system calls for the host, so that a test reads like a user's program.
 *
 * A message is a 64-bit length and a batch of requests. The batch runs without
 * a pause, which matters on counted time: an idle guest's clock leaps ahead.
 */
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <linux/types.h>
#include <setjmp.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <termios.h>
#include <unistd.h>

/* Memory at an address that the host knows, for the calls' pointers. */
#define SCRATCH		0x10000000
#define MAX_BYTES	(16 << 20)
#define PORT_POLL_US	1000

enum { CALL_NONE = -1, CALL_SHELL = -2 };

/* in_len bytes follow, padded to eight. The reply is the result, then out_len bytes. */
struct request {
	__s64 number;
	__u64 args[6];
	__u64 in, in_len, out, out_len;
};

static char requests[MAX_BYTES], replies[MAX_BYTES];
static sigjmp_buf bad_memory;

static void on_bad_memory(int signal)
{
	siglongjmp(bad_memory, 1);
}

static void transfer(int fd, void *buf, size_t len, int sending)
{
	while (len) {
		ssize_t done = sending ? write(fd, buf, len) : read(fd, buf, len);

		if (done < 0 && errno != EINTR) {
			perror("agent");
			exit(1);
		}
		/* A port reads as ended until the host's side is connected. */
		if (done <= 0) {
			usleep(PORT_POLL_US);
			continue;
		}
		buf += done;
		len -= done;
	}
}

static __s64 serve(const struct request *r, void *out)
{
	unsigned long a[6], result = 0;
	int i, error;

	for (i = 0; i < 6; i++)
		a[i] = r->args[i];

	if (sigsetjmp(bad_memory, 0))
		return -EFAULT;

	memcpy((void *)(unsigned long)r->in, r + 1, r->in_len);
	if (r->number == CALL_SHELL)
		result = system((const char *)a[0]);
	else if (r->number != CALL_NONE)
		result = syscall(r->number, a[0], a[1], a[2], a[3], a[4], a[5]);
	error = result == -1 ? errno : 0;
	memcpy(out, (void *)(unsigned long)r->out, r->out_len);
	/* Unsigned, since a 32-bit address may have its top bit set. */
	return error ? -error : (__s64)result;
}

static int open_port(void)
{
	glob_t found;
	int port;

	while (glob("/dev/vport*", 0, NULL, &found))
		usleep(PORT_POLL_US);
	/* The kernel makes the node before it lists the port. */
	while ((port = open(found.gl_pathv[0], O_RDWR | O_CLOEXEC)) < 0 && errno == ENXIO)
		usleep(PORT_POLL_US);
	globfree(&found);
	return port;
}

/* A Pi has no virtio, so there the port is a UART. */
static int open_serial_port(const char *path)
{
	int port = open(path, O_RDWR | O_CLOEXEC | O_NOCTTY);
	struct termios mode;

	if (port < 0 || tcgetattr(port, &mode))
		return -1;
	cfmakeraw(&mode);
	return tcsetattr(port, TCSANOW, &mode) ? -1 : port;
}

int main(int argc, char **argv)
{
	struct sigaction action = { .sa_handler = on_bad_memory, .sa_flags = SA_NODEFER };
	int port = argc > 1 ? open_serial_port(argv[1]) : open_port();

	if (port < 0 || mmap((void *)SCRATCH, MAX_BYTES, PROT_READ | PROT_WRITE,
			     MAP_FIXED | MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) == MAP_FAILED) {
		perror("agent");
		return 1;
	}
	sigaction(SIGBUS, &action, NULL);
	sigaction(SIGSEGV, &action, NULL);
	transfer(port, "!", 1, 1);

	for (;;) {
		char *next = requests, *reply = replies;
		__u64 len;

		transfer(port, &len, sizeof(len), 0);
		transfer(port, requests, len, 0);
		while (next < requests + len) {
			const struct request *r = (void *)next;
			__s64 result = serve(r, reply + sizeof(result));

			memcpy(reply, &result, sizeof(result));
			reply += sizeof(result) + r->out_len;
			next += sizeof(*r) + (r->in_len + 7) / 8 * 8;
		}
		transfer(port, replies, reply - replies, 1);
	}
}
