/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef STLCD_COMPAT_HRTIMER_H
#define STLCD_COMPAT_HRTIMER_H

#include <linux/hrtimer.h>

#ifndef STLCD_HAVE_HRTIMER_SETUP
static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*function)(struct hrtimer *timer),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#endif

#endif /* STLCD_COMPAT_HRTIMER_H */
