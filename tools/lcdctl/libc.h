/* SPDX-License-Identifier: GPL-2.0-only */
/* Most files read these headers, so the Makefile compiles them once for all. */
#include <ctype.h>
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/types.h>
#include <stdio.h>
#include <sys/param.h>
#include <unistd.h>
