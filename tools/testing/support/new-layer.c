// SPDX-License-Identifier: GPL-2.0-only
/*
 * Makes a layer on the device that is its standard input, so that a test can do that as a 32-bit
 * program. It prints the number of a process and the descriptor in which that holds the layer.
 */
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <sitronix-lcd.h>

int main(int argc, char **argv)
{
	struct stlcd_layer_request request = {
		.kind = atoi(argv[1]),
		.x = atoi(argv[2]),
		.y = atoi(argv[3]),
		.width = atoi(argv[4]),
		.height = atoi(argv[5]),
	};
	int layer = ioctl(STDIN_FILENO, STLCD_IOC_NEW_LAYER, &request);
	pid_t holder = layer < 0 ? -1 : fork();

	if (holder < 0)
		err(EXIT_FAILURE, "cannot make a layer");
	if (!holder)
		pause();
	printf("%d %d\n", holder, layer);
	return EXIT_SUCCESS;
}
