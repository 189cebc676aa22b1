/* SPDX-License-Identifier: GPL-2.0-only */
/* The timing of the parallel buses. */
#ifndef ST7628_TIMING_H
#define ST7628_TIMING_H

#include "../bus/port.h"

/* Each fills the 250 ns write cycle, and is long enough for a register read too. */
static const struct stlcd_timing st7628_8080 = {
	.setup_ns = 100, .pulse_ns = 100, .rest_ns = 150,
};

static const struct stlcd_timing st7628_6800 = {
	.setup_ns = 70, .pulse_ns = 120, .rest_ns = 130,
};

#endif /* ST7628_TIMING_H */
