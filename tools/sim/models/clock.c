// SPDX-License-Identifier: GPL-2.0-only
/*
 * The edge clock: the least time that any host could leave between two edges.
 *
 * Under emulation a GPIO call takes longer than the pulses to be checked, which
 * would hide a missing delay. So on instruction-counted time the measured cost
 * of each call is left out. Unless the host is set to be an earlier Pi, writes are
 * also taken as posted, as on a Pi 5: time counts only once a read has flushed the
 * write, or it must have landed anyway. The guest's time moves in whole ticks of its timer, so
 * a gap may be one tick shorter than it reads.
 */
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/gpio/driver.h>
#include <linux/gpio/machine.h>
#include <linux/jiffies.h>
#include <linux/ktime.h>
#include <linux/math64.h>
#include <linux/percpu.h>

#include <asm/sysreg.h>

#include "sim.h"

#define POSTED_WRITE_NS		2000
#define FASTEST_WRITE_NS	20
#define SHORTEST_SLEEP_NS	10000
#define MAX_ARRAY_LINES		12
#define CALIBRATION_ROUNDS	8
/* Lines that no 40-pin header brings out. */
#define FIRST_SPARE_LINE	32
#define PMU_INST_RETIRED	0x08

struct call {
	u64 edge_ns, left_at;
	bool write_posted;
};

/* Far enough from zero that a timestamp never set reads as long ago. */
static struct call latest = { .edge_ns = NSEC_PER_SEC };
/* One CPU's calls take nothing from the time that another waits between two of its own. */
static DEFINE_PER_CPU(struct call, latest_here);
static bool calibrating;
static u64 entered_at, own_ns, held_ns;
static u64 call_cost_ns[SIM_ACCESS_ARRAY + 1][MAX_ARRAY_LINES + 1];

/* The guest's time, unless a message or a recording is being played out ahead of it. */
u64 sim_now(void)
{
	return held_ns ?: ktime_get_ns();
}

/* 0 goes back to the guest's time. Return: the last setting. */
u64 sim_set_now(u64 ns)
{
	swap(ns, held_ns);
	return ns;
}

/* On counted time a nanosecond is an instruction. The caller has had interrupts off since. */
void sim_count_own_time(u64 since_ns)
{
	own_ns += ktime_get_ns() - since_ns;
}

u64 sim_own_ns(void)
{
	return own_ns;
}

u64 sim_edge_ns(void)
{
	return latest.edge_ns;
}

void sim_clock_advance(u64 ns)
{
	latest.edge_ns += ns;
}

static u64 earliest_after(const struct call *call, u64 now, u64 cost)
{
	u64 gap = now - call->left_at;

	/* On arm64, a delay loop is a tick of the timer. */
	cost += TICK_NSEC / loops_per_jiffy;
	return call->edge_ns + gap - min(gap, cost + (call->write_posted ? POSTED_WRITE_NS : 0));
}

void sim_clock_enter(enum sim_access access, unsigned int lines)
{
	u64 *cost = &call_cost_ns[access][min_t(unsigned int, lines, MAX_ARRAY_LINES)];
	bool is_write = access != SIM_ACCESS_GET;
	u64 now = ktime_get_ns();

	if (calibrating)
		*cost = min_not_zero(*cost, now - latest.left_at);

	latest.edge_ns = max3(latest.edge_ns + (is_write ? FASTEST_WRITE_NS : 0),
			      earliest_after(&latest, now, *cost),
			      earliest_after(this_cpu_ptr(&latest_here), now, *cost));
	latest.write_posted = is_write && !sim_host.direct_gpio;
	entered_at = now;
}

void sim_clock_leave(void)
{
	latest.left_at = ktime_get_ns();
	own_ns += latest.left_at - entered_at;
	*this_cpu_ptr(&latest_here) = latest;
}

/* Each kind of call after a read and after a write, through gpiolib's cheapest entries. */
static void exercise(struct gpio_desc **descs)
{
	unsigned long values = 0;
	unsigned int n;

	gpiod_set_raw_value(descs[0], 0);
	gpiod_set_raw_value(descs[0], 0);
	gpiod_get_raw_value(descs[0]);
	gpiod_get_raw_value(descs[0]);
	gpiod_set_raw_value(descs[0], 0);
	for (n = 1; n <= MAX_ARRAY_LINES; n++) {
		gpiod_set_raw_array_value(n, descs, NULL, &values);
		gpiod_get_raw_value(descs[0]);
		gpiod_set_raw_array_value(n, descs, NULL, &values);
	}
}

int sim_clock_calibrate(struct gpio_chip *gc)
{
	struct gpio_desc *descs[MAX_ARRAY_LINES];
	unsigned int n, round;
	int ret = 0;

	for (n = 0; n < MAX_ARRAY_LINES; n++) {
		descs[n] = gpiochip_request_own_desc(gc, FIRST_SPARE_LINE + n, "calibration",
						     GPIO_ACTIVE_HIGH, GPIOD_OUT_LOW);
		ret = PTR_ERR_OR_ZERO(descs[n]);
		if (ret)
			break;
	}

	calibrating = true;
	for (round = 0; !ret && round < CALIBRATION_ROUNDS; round++)
		exercise(descs);
	calibrating = false;

	while (n--)
		gpiochip_free_own_desc(descs[n]);
	return ret;
}

/*
 * From the CPU's first event counter, which QEMU runs on counted time only. The
 * kernel's own accounting is by the tick, and leaves out interrupts taken while idle.
 */
u32 sim_instructions(void)
{
	write_sysreg(PMU_INST_RETIRED, pmevtyper0_el0);
	write_sysreg(BIT(0), pmcntenset_el0);
	write_sysreg(read_sysreg(pmcr_el0) | BIT(0), pmcr_el0);
	isb();
	return read_sysreg(pmevcntr0_el0) - own_ns;
}

/* Like a real serial host: polls through a short transfer, sleeps through a long one. */
void sim_wait_until(u64 ns)
{
	s64 left = ns - ktime_get_ns();

	if (left >= SHORTEST_SLEEP_NS) {
		unsigned long us = DIV_ROUND_UP_ULL(left, NSEC_PER_USEC);

		usleep_range(us, us + 1);
	}
	while (ktime_get_ns() < ns)
		cpu_relax();
}
