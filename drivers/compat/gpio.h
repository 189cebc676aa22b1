/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef STLCD_COMPAT_GPIO_H
#define STLCD_COMPAT_GPIO_H

/* The return type of a GPIO chip's setters. They cast their result to it. */
#ifdef STLCD_HAVE_GPIO_SET_RESULT
#define STLCD_GPIO_SET_RESULT	int
#else
#define STLCD_GPIO_SET_RESULT	void
#endif

#endif /* STLCD_COMPAT_GPIO_H */
