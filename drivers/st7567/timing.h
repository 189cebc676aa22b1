/* SPDX-License-Identifier: GPL-2.0-only */
/* The parallel buses. */
#ifndef ST7567_TIMING_H
#define ST7567_TIMING_H

#include "../bus/port.h"

/* At 3.0 V. The spec asks for no set-up time. */
static const struct stlcd_timing st7567_8080 = { .pulse_ns = 220, .rest_ns = 180 };
static const struct stlcd_timing st7567_6800 = { .pulse_ns = 180, .rest_ns = 220 };

#endif /* ST7567_TIMING_H */
