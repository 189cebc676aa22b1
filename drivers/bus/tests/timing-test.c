// SPDX-License-Identifier: GPL-2.0-only
/* Checks the parallel buses' waits against the datasheets. Most are too short for the models. */
#include <kunit/test.h>

#include "../../st7567/timing.h"
#include "../../st7628/timing.h"

/* Each wait is at least the datasheet's minimum, and together they take just one cycle time. */
static void expect_cycle(struct kunit *test, const struct stlcd_timing *timing,
			 struct stlcd_timing least, unsigned int cycle_ns)
{
	KUNIT_EXPECT_GE(test, timing->setup_ns, least.setup_ns);
	KUNIT_EXPECT_GE(test, timing->pulse_ns, least.pulse_ns);
	KUNIT_EXPECT_GE(test, timing->rest_ns, least.rest_ns);
	KUNIT_EXPECT_EQ(test, timing->pulse_ns + timing->rest_ns, cycle_ns);
}

static void st7567_cycles(struct kunit *test)
{
	expect_cycle(test, &st7567_8080, (struct stlcd_timing){ 0, 220, 180 }, 400);
	expect_cycle(test, &st7567_6800, (struct stlcd_timing){ 0, 180, 220 }, 400);
}

static void st7628_cycles(struct kunit *test)
{
	expect_cycle(test, &st7628_8080, (struct stlcd_timing){ 100, 100, 150 }, 250);
	expect_cycle(test, &st7628_6800, (struct stlcd_timing){ 70, 50, 130 }, 250);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(st7567_cycles),
	KUNIT_CASE(st7628_cycles),
	{ }
};

static struct kunit_suite timing_suite = { .name = "stlcd-timing", .test_cases = cases };
kunit_test_suite(timing_suite);
