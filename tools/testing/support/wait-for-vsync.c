// SPDX-License-Identifier: GPL-2.0-only
/* Draws a frame and waits for it, so many times. The frames differ if the second number is 1. */
#include <fcntl.h>
#include <linux/fb.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

int main(int argc, char **argv)
{
	int fd = open("/dev/fb0", O_RDWR), screen = 0;
	static short frame[128 * 64];

	srand(getpid());
	for (int left = atoi(argv[1]); left; left--) {
		for (int i = 0; atoi(argv[2]) && i < 128 * 64; i += 3)
			frame[i] = -(rand() & 1);
		if (pwrite(fd, frame, sizeof(frame), 0) < 0 ||
		    ioctl(fd, FBIO_WAITFORVSYNC, &screen))
			return 1;
	}
	return 0;
}
