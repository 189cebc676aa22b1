/* SPDX-License-Identifier: GPL-2.0-only */
/* Read and write cycles on GPIO lines. */
#ifndef STLCD_PORT_H
#define STLCD_PORT_H

#include <linux/delay.h>
#include <linux/jiffies.h>
#include <linux/types.h>

#define STLCD_PORT_MAX_WIDTH	8

struct gpio_desc;
struct gpio_descs;

/**
 * struct stlcd_timing - the waits of one cycle
 * @setup_ns: from a change of A0, R/W or chip select to the strobe
 * @pulse_ns: strobe active; covers the data's set-up and access times
 * @rest_ns: strobe idle; covers the hold times and the rest of the cycle time
 */
struct stlcd_timing {
	u16 setup_ns;
	u16 pulse_ns;
	u16 rest_ns;
};

/**
 * struct stlcd_port - the lines that all strobes share
 * @timing: the waits
 * @data: the data lines, lowest first
 * @dc: A0, which character panels call RS
 * @rw: R/W; optional
 * @direct: the write strobe need not be read back. False is always safe.
 * @addressed: the lines are known to match the next three members
 * @is_data: the logic level of @dc
 * @reading: the data lines are inputs, or some may be
 * @value: what the data lines are set to, unless @reading
 */
struct stlcd_port {
	const struct stlcd_timing *timing;
	struct gpio_descs *data;
	struct gpio_desc *dc;
	struct gpio_desc *rw;
	bool direct;
	bool addressed;
	bool is_data;
	bool reading;
	u8 value;
};

bool stlcd_line_is_direct(struct gpio_desc *line);
int stlcd_line_set(struct gpio_desc *line, bool value, unsigned int hold_ns);
int stlcd_port_begin_write(struct stlcd_port *port, struct gpio_desc *strobe, bool is_data,
			   u8 value);
int stlcd_port_write(struct stlcd_port *port, struct gpio_desc *strobe, bool is_data,
		     const u8 *bytes, size_t len);
int stlcd_port_read(struct stlcd_port *port, struct gpio_desc *strobe, bool is_data);
int stlcd_port_release(struct stlcd_port *port);
int stlcd_port_ground(struct stlcd_port *port);

/*
 * Ends a strobe or a chip select even if @ret is an error, since an expander would otherwise
 * keep the line active in its next write. Return: @ret, or if that is 0, its own result.
 */
static inline int stlcd_line_end(struct gpio_desc *line, unsigned int hold_ns, int ret)
{
	int ended = stlcd_line_set(line, false, hold_ns);

	return ret ?: ended;
}

/*
 * ndelay() counts whole delay loops. On arm64 those are ticks of a timer, which take 52 ns on a
 * Pi 3. It loses up to one of them by rounding down, and the first may be almost over.
 */
static inline void stlcd_wait_ns(unsigned int ns)
{
	ndelay(ns + 2 * DIV_ROUND_UP(TICK_NSEC, loops_per_jiffy));
}

#endif /* STLCD_PORT_H */
