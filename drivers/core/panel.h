/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The life of a panel: power, start-up, flushing, retries and sleep.
 *
 * Front ends only change the wanted picture, and then ask for a flush. Start-up, resume,
 * unblanking and recovery all start the controller, forget what it holds, and flush.
 */
#ifndef STLCD_PANEL_H
#define STLCD_PANEL_H

#include <linux/delay.h>
#include <linux/errseq.h>
#include <linux/kref.h>
#include <linux/mutex.h>
#include <linux/pm.h>
#include <linux/ratelimit_types.h>
#include <linux/spinlock.h>
#include <linux/sysfs.h>
#include <linux/workqueue.h>

#include "../bus/bus.h"
#include "backlight.h"

#define STLCD_MAX_SUPPLIES	2
#define STLCD_MAX_REFRESH_SEC	86400
#define STLCD_FIRST_RETRY_MS	20
#define STLCD_LONGEST_RETRY_MS	2000

struct seq_file;
struct stlcd_panel;

/**
 * struct stlcd_chip - a controller. The calls are made with the panel locked.
 * @supplies: names of its optional supplies, in the order of turning them on
 * @supply_us: the wait from power-on to the first use
 * @reset_us: the width of the reset pulse; 0 if it has no such pin
 * @recovery_us: the wait from the end of that pulse to the first command
 * @wake_us: the wait from @wake to the next command, if it was asleep
 * @needs_reset: after a power-on it ignores commands until its reset line has been pulsed
 * @shows_text: it can show a message at shutdown, and does unless told otherwise
 * @start: initialise it and forget what it holds. Without @reset, the screen must not blink.
 * @wake: optional, and called @wake_us before a @start without @reset
 * @flush: send the difference between the wanted picture and what it holds
 * @sleep: turn the display off, and wait until the supplies may be switched off
 * @settle: wait briefly for a writer to finish; optional, and called unlocked
 * @intact: whether a read-back matches; optional, and called only if the bus can read
 * @status: print what it reports; called only if the bus can read
 */
struct stlcd_chip {
	const char *supplies[STLCD_MAX_SUPPLIES];
	unsigned int supply_us;
	unsigned int reset_us;
	unsigned int recovery_us;
	unsigned int wake_us;
	bool needs_reset;
	bool shows_text;
	int (*start)(struct stlcd_panel *panel, bool reset);
	int (*wake)(struct stlcd_panel *panel);
	int (*flush)(struct stlcd_panel *panel);
	int (*sleep)(struct stlcd_panel *panel);
	void (*settle)(struct stlcd_panel *panel);
	bool (*intact)(struct stlcd_panel *panel);
	int (*status)(struct stlcd_panel *panel, struct seq_file *m);
};

/* What the screen shows after the system has shut down. */
enum stlcd_shutdown {
	STLCD_SHUTDOWN_OFF,
	STLCD_SHUTDOWN_KEEP,
	STLCD_SHUTDOWN_MESSAGE,	/* as KEEP, but after charlcd's shutdown message */
};

enum stlcd_state {
	STLCD_ASLEEP,		/* or never started */
	STLCD_LOST,		/* may be driving the LCD, but needs a reset */
	STLCD_DOUBTFUL,		/* is to be set up again, without a reset */
	STLCD_RUNNING,
};

/**
 * struct stlcd_replug - the check for a backpack that was unplugged and plugged in again
 * @enabled: written without the panel's lock, which guards the next two
 * @seen_at: when the panel last worked
 * @paid_until: the checks so far have used up their share of the bus until this time
 * @work: checks an idle panel
 */
struct stlcd_replug {
	bool enabled;
	ktime_t seen_at;
	ktime_t paid_until;
	struct delayed_work work;
};

/**
 * struct stlcd_panel - what all panels have. It can outlive its device.
 * @dev: valid until @gone
 * @chip: the controller; valid until @gone, since its module may go then
 * @bus: valid until @gone
 * @ref: held by the device and by each open node
 * @memory: a framebuffer, or NULL. The flush may read it, so it is freed with the panel.
 * @blanked: the front ends want the display off; written without the lock
 * @max_contrast: the highest safe contrast; 0 if the chip has no such setting
 * @contrast: the wanted contrast; written without the lock
 * @lock: guards the bus, the driver's copy of what the controller holds, and the following
 * @state: the controller's state
 * @suspended: the system is asleep, or the panel is stopping
 * @dark: the last flush found it @blanked or @suspended
 * @supplies: NULL where there is none
 * @powered: the supplies are on
 * @reset: optional, unless the chip needs it
 * @backlight: the backlight
 * @replug: used if the bus can detect a replug
 * @shutdown: what to show at shutdown; may be set without the lock
 * @refresh_sec: the period of @refresh_work, or 0
 * @awake_at: when a refresh that has called the chip's @wake may go on; else 0
 * @retry_ms: the wait before the next attempt, or 0 if the last one worked
 * @errors_seen: the bus errors that fsync reports
 * @log_limit: limits the messages about bus errors
 * @updates: times that the picture was compared with what the controller holds
 * @flushes: updates that sent something
 * @errors: updates that failed
 * @recoveries: times that a running or lost controller was started again
 * @queue_lock: lets atomic contexts test @gone and queue work as one step
 * @gone: the device is unbound or shut down. Written under both locks.
 * @flush_work: the asynchronous flush, and the retry
 * @refresh_work: the periodic refresh
 */
struct stlcd_panel {
	struct device *dev;
	const struct stlcd_chip *chip;
	struct stlcd_bus *bus;
	struct kref ref;
	u8 *memory;
	bool blanked;
	u32 max_contrast;
	u32 contrast;

	struct mutex lock;	/* see above */
	enum stlcd_state state;
	bool suspended;
	bool dark;
	struct regulator *supplies[STLCD_MAX_SUPPLIES];
	bool powered;
	struct gpio_desc *reset;
	struct stlcd_backlight backlight;
	struct stlcd_replug replug;
	enum stlcd_shutdown shutdown;
	u32 refresh_sec;
	ktime_t awake_at;
	unsigned int retry_ms;
	errseq_t errors_seen;
	struct ratelimit_state log_limit;
	u64 updates;
	u64 flushes;
	u64 errors;
	u64 recoveries;

	spinlock_t queue_lock;	/* see above */
	bool gone;
	struct delayed_work flush_work;
	struct delayed_work refresh_work;
};

/* Waits at least @us. msleep() can return early, since it counts from a possibly stale jiffy. */
static inline void stlcd_wait_us(unsigned int us)
{
	usleep_range(us, us + us / 8);
}

/* The wait before the next attempt on a failed bus. @last_ms is 0 at the first failure. */
static inline unsigned int stlcd_next_retry_ms(unsigned int last_ms)
{
	return clamp_t(unsigned int, 2 * last_ms, STLCD_FIRST_RETRY_MS, STLCD_LONGEST_RETRY_MS);
}

/* @size is that of a structure which begins with the panel. The panel begins blanked. */
void *devm_stlcd_panel_alloc(struct device *dev, size_t size, const struct stlcd_chip *chip);
int devm_stlcd_panel_init(struct stlcd_panel *panel, struct stlcd_bus *bus);
/* Reads the property, which may be up to @chip_max, and limits the contrast to @safe_max. */
int stlcd_read_contrast(struct stlcd_panel *panel, u32 chip_max, u32 safe_max);
void stlcd_panel_get(struct stlcd_panel *panel);
void stlcd_panel_put(struct stlcd_panel *panel);

/* Flush after @delay jiffies. Safe in any context. A bus error is logged and retried. */
void stlcd_flush_later(struct stlcd_panel *panel, unsigned long delay);
/* Wait for such a flush, if there is one. */
void stlcd_wait_flush(struct stlcd_panel *panel);
/* Flush now, unless the bus has failed and a retry is scheduled. */
void stlcd_flush(struct stlcd_panel *panel);
/* Flush now, and return 0 if the screen now shows the wanted picture. */
int stlcd_sync(struct stlcd_panel *panel);
int stlcd_sync_locked(struct stlcd_panel *panel);

void stlcd_mark_lost(struct stlcd_panel *panel);
int stlcd_store_flag(struct stlcd_panel *panel, bool *flag, const char *buf);

extern const struct attribute_group stlcd_panel_group;

#endif /* STLCD_PANEL_H */
