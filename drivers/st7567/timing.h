/* SPDX-License-Identifier: GPL-2.0-only */
/* The timing of the parallel buses. */
#ifndef ST7567_TIMING_H
#define ST7567_TIMING_H

#include "../bus/port.h"

/* These are for 3.0 V. The datasheet requires no set-up time. */
static const struct stlcd_timing st7567_8080 = { .pulse_ns = 220, .rest_ns = 180 };
static const struct stlcd_timing st7567_6800 = { .pulse_ns = 180, .rest_ns = 220 };

#endif /* ST7567_TIMING_H */
