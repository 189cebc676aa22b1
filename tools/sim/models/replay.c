// SPDX-License-Identifier: GPL-2.0-only
/*
 * Plays what another machine did with its pins, SPI0 and I2C1 to the panels here.
 * Once that has begun, the models' time is the recording's.
 */
#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/sched.h>
#include <linux/uaccess.h>

#include "sim.h"

/* The recording counts whole microseconds, so it cannot show a strobe that is too short. */
#define LEAST_GAP_NS	1000
/*
 * Nor has it the serial clocks. I2C is taken to run at 100 kHz, and SPI slowly enough
 * for any chip.
 */
#define I2C_BIT_NS	10000
#define I2C_BYTE_NS	(9 * I2C_BIT_NS)
#define SPI_BYTE_NS	30000

enum { REPLAY_LINES, REPLAY_SPI, REPLAY_I2C_START, REPLAY_I2C_BYTE, REPLAY_I2C_STOP };

/* @driven and @high have a bit for each of the header's lines. */
struct replay_event {
	u64 gap_ns;
	u64 driven, high;
	u32 kind, value;
};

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

static void play(const struct replay_event *event)
{
	u64 least_ns = event->kind == REPLAY_LINES ? LEAST_GAP_NS :
		       event->kind == REPLAY_SPI ? SPI_BYTE_NS : I2C_BYTE_NS;
	u64 gap_ns = max(event->gap_ns, least_ns);

	sim_set_now(sim_now() + gap_ns);
	sim_clock_advance(gap_ns);

	switch (event->kind) {
	case REPLAY_LINES:
		set_lines(event->driven, event->high);
		break;
	case REPLAY_SPI:
		sim_spi_replay(event->value);
		break;
	case REPLAY_I2C_START:
		sim_i2c_start(SIM_I2C_ARM, event->value, SIM_I2C_WRITE, I2C_BIT_NS);
		break;
	case REPLAY_I2C_BYTE:
		sim_i2c_write(event->value);
		break;
	case REPLAY_I2C_STOP:
		sim_i2c_stop();
		break;
	}
}

static ssize_t replay_write(struct file *file, const char __user *buf, size_t len, loff_t *pos)
{
	struct replay_event event;
	size_t done;

	if (len % sizeof(event))
		return -EINVAL;

	for (done = 0; done < len; done += sizeof(event)) {
		if (copy_from_user(&event, buf + done, sizeof(event)))
			return -EFAULT;
		spin_lock_irq(&sim_lock);
		play(&event);
		spin_unlock_irq(&sim_lock);
		cond_resched();
	}
	return len;
}

const struct file_operations sim_replay_fops = {
	.owner = THIS_MODULE,
	.write = replay_write,
};
