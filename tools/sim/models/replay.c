// SPDX-License-Identifier: GPL-2.0-only
/*
 * Plays what another machine did with its pins, SPI0 and I2C1 to the panels here.
 * Once that has begun, the models' time is the recording's.
 */
#include <linux/debugfs.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/sched.h>
#include <linux/sizes.h>
#include <linux/uaccess.h>

#include "sim.h"

/* The recording counts whole microseconds, so it cannot show a strobe that is too short. */
#define LEAST_GAP_NS	1000

enum { REPLAY_LINES, REPLAY_SPI, REPLAY_I2C_START, REPLAY_I2C_BYTE, REPLAY_I2C_STOP };

/* @driven and @high have a bit for each of the header's lines. */
struct replay_event {
	u64 gap_ns;
	u64 driven, high;
	u32 kind, value;
};

static u8 message_bytes[SZ_4K];
static struct i2c_msg message = { .buf = message_bytes };
static u64 replay_ns;

u64 sim_now(void)
{
	return replay_ns ?: ktime_get_ns();
}

static void set_lines(u64 driven, u64 high)
{
	unsigned int line;

	for (line = 0; line < SIM_HEADER_LINES; line++) {
		if (driven & BIT_ULL(line))
			sim_line_drive(line, high & BIT_ULL(line));
		else
			sim_line_release(line);
	}
	sim_lines_changed();
}

static int play(const struct replay_event *event)
{
	u64 gap_ns = max_t(u64, event->gap_ns, LEAST_GAP_NS);

	replay_ns = sim_now() + gap_ns;
	sim_clock_advance(gap_ns);

	switch (event->kind) {
	case REPLAY_LINES:
		set_lines(event->driven, event->high);
		break;
	case REPLAY_SPI:
		sim_spi_replay(event->value);
		break;
	case REPLAY_I2C_START:
		message.addr = event->value;
		message.len = 0;
		break;
	case REPLAY_I2C_BYTE:
		if (message.len == sizeof(message_bytes))
			return -EMSGSIZE;
		message_bytes[message.len++] = event->value;
		break;
	case REPLAY_I2C_STOP:
		sim_i2c_replay(&message);
		break;
	}
	return 0;
}

static ssize_t replay_write(struct file *file, const char __user *buf, size_t len, loff_t *pos)
{
	struct replay_event event;
	size_t done;
	int ret = len % sizeof(event) ? -EINVAL : 0;

	for (done = 0; !ret && done < len; done += sizeof(event)) {
		if (copy_from_user(&event, buf + done, sizeof(event)))
			return -EFAULT;
		spin_lock_irq(&sim_lock);
		ret = play(&event);
		spin_unlock_irq(&sim_lock);
		cond_resched();
	}
	return ret ?: len;
}

const struct file_operations sim_replay_fops = {
	.owner = THIS_MODULE,
	.write = replay_write,
};
