// SPDX-License-Identifier: GPL-2.0-only
/*
 * Makes system calls for the host, so that a test reads like a user's program.
 *
 * A message is a header and a batch of requests, which run without a pause.
 *
 * On counted time, an idle guest's clock leaps from timer to timer, so it would advance
 * as far as the host happened to be slow. Such a guest therefore waits for the host in a
 * semihosting call, which stops the whole machine. The header says how much time is to pass
 * there before the batch.
 */
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <linux/types.h>
#include <setjmp.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <termios.h>
#include <unistd.h>

/* Memory at an address that the host knows, for the calls' pointers. */
#define SCRATCH		0x10000000
/* The largest file that the host reads is a recording, which has up to 32 MiB. */
#define MAX_BYTES	(64 << 20)
#define PORT_POLL_US	1000
#define READ_BYTES	(32 << 10)
#define FILE_MODE	0755
/* As an out_len: as many bytes as the call returns. */
#define RESULT_BYTES	(~0ULL)

/* From Arm's semihosting specification. */
enum { SYS_OPEN = 1, SYS_WRITE = 5, SYS_READ = 6 };

/* Each message is slow to emulate, so a whole file is read or written by one call. */
enum { CALL_NONE = -1, CALL_SHELL = -2, CALL_READ_FILE = -3, CALL_WRITE_FILE = -4 };

struct header {
	__u64 len, pause_us;
};

/* in_len bytes follow, padded to eight. The reply is the result, then out_len bytes. */
struct request {
	__s64 number;
	__u64 args[6];
	__u64 in, in_len, out, out_len;
};

static char requests[MAX_BYTES], replies[MAX_BYTES];
static sigjmp_buf bad_memory;
static bool semihosted;

static void on_bad_memory(int signal)
{
	siglongjmp(bad_memory, 1);
}

static long semihost(long operation, long first, long second, long third)
{
#ifdef __aarch64__
	long arguments[] = { first, second, third }, result;

	asm volatile("mov x0, %1; mov x1, %2; hlt 0xf000; mov %0, x0"
		     : "=r" (result) : "r" (operation), "r" (arguments) : "x0", "x1", "memory");
	return result;
#else
	return -1;
#endif
}

static ssize_t transfer_part(int fd, void *buf, size_t len, bool sending)
{
	size_t left;

	if (!semihosted)
		return sending ? write(fd, buf, len) : read(fd, buf, len);

	/* QEMU takes no page faults, so the pages must exist before it writes to them. */
	if (!sending)
		memset(buf, 0, len);
	left = semihost(sending ? SYS_WRITE : SYS_READ, fd, (long)buf, len);
	errno = EPIPE;
	return left < len ? (ssize_t)(len - left) : -1;
}

static void transfer(int fd, void *buf, size_t len, bool sending)
{
	while (len) {
		ssize_t done = transfer_part(fd, buf, len, sending);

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

/* Returns @result, with its errno, unless the closing fails. */
static long close_with(int fd, long result)
{
	return close(fd) ? -1 : result;
}

/* The content takes the place of the path. */
static long read_file(char *path)
{
	int fd = open(path, O_RDONLY | O_NOCTTY);
	long len = 0, done;

	if (fd < 0)
		return -1;
	do {
		if (len + READ_BYTES >= MAX_BYTES) {
			errno = EFBIG;
			return close_with(fd, -1);
		}
		done = read(fd, path + len, READ_BYTES);
		len += done;
	} while (done > 0);
	return close_with(fd, done ?: len);
}

/* The content follows the path. */
static long write_file(const char *path, int flags, size_t len)
{
	int fd = open(path, O_WRONLY | O_NOCTTY | flags, FILE_MODE);
	const char *next = path + strlen(path) + 1, *end = next + len;

	if (fd < 0)
		return -1;
	while (next < end) {
		long done = write(fd, next, end - next);

		if (done < 0)
			return close_with(fd, -1);
		next += done;
	}
	return close_with(fd, 0);
}

static long call(long number, const unsigned long *a)
{
	switch (number) {
	case CALL_NONE:
		return 0;
	case CALL_SHELL:
		return system((char *)a[0]);
	case CALL_READ_FILE:
		return read_file((char *)a[0]);
	case CALL_WRITE_FILE:
		return write_file((char *)a[0], a[1], a[2]);
	default:
		return syscall(number, a[0], a[1], a[2], a[3], a[4], a[5]);
	}
}

static size_t out_len(const struct request *r, __s64 result)
{
	if (r->out_len != RESULT_BYTES)
		return r->out_len;
	return result < 0 ? 0 : result;
}

static __s64 serve(const struct request *r, void *out)
{
	unsigned long a[6], value;
	__s64 result;
	int i;

	for (i = 0; i < 6; i++)
		a[i] = r->args[i];

	if (sigsetjmp(bad_memory, 0))
		return -EFAULT;

	memcpy((void *)(unsigned long)r->in, r + 1, r->in_len);
	value = call(r->number, a);
	/* The value is unsigned, since a 32-bit address may have its top bit set. */
	result = value == -1 ? -errno : (__s64)value;
	memcpy(out, (void *)(unsigned long)r->out, out_len(r, result));
	return result;
}

static int open_virtio_port(void)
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

static int open_port(const char *name)
{
	static const char qemus_input[] = ":tt";

	if (!name)
		return open_virtio_port();
	semihosted = !strcmp(name, "semihosting");
	if (semihosted)
		return semihost(SYS_OPEN, (long)qemus_input, 0, strlen(qemus_input));
	return open_serial_port(name);
}

int main(int argc, char **argv)
{
	struct sigaction action = { .sa_handler = on_bad_memory, .sa_flags = SA_NODEFER };
	int port = open_port(argv[1]);

	if (port < 0 || mmap((void *)SCRATCH, MAX_BYTES, PROT_READ | PROT_WRITE,
			     MAP_FIXED | MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) == MAP_FAILED) {
		perror("agent");
		return 1;
	}
	sigaction(SIGBUS, &action, NULL);
	sigaction(SIGSEGV, &action, NULL);
	transfer(port, "!", 1, true);

	for (;;) {
		char *next = requests, *reply = replies;
		struct header header;

		transfer(port, &header, sizeof(header), false);
		transfer(port, requests, header.len, false);
		if (semihosted)
			usleep(header.pause_us);
		while (next < requests + header.len) {
			const struct request *r = (void *)next;
			__s64 result = serve(r, reply + sizeof(result));

			memcpy(reply, &result, sizeof(result));
			reply += sizeof(result) + out_len(r, result);
			next += sizeof(*r) + (r->in_len + 7) / 8 * 8;
		}
		transfer(port, replies, reply - replies, true);
	}
}
