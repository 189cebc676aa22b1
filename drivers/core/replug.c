// SPDX-License-Identifier: GPL-2.0-only
/*
 * Notices that a backpack was unplugged and plugged in again. Its panel is then blank, but
 * every write to it succeeds, so only reading the backpack's own registers can tell.
 */
#include "internal.h"

/* Two bytes a second, with a credit that keeps any ten seconds to three bytes a second. */
#define MS_PER_BYTE		500
#define CREDIT_MS		2000
/* One write can cause several flushes, and a panel takes longer than this to power up. */
#define LEAST_GAP_MS		40

static bool stlcd_replug_may_ask(struct stlcd_panel *panel)
{
	struct stlcd_replug *replug = &panel->replug;
	ktime_t now = ktime_get();

	if (ktime_ms_delta(now, replug->seen_at) < LEAST_GAP_MS ||
	    ktime_ms_delta(replug->paid_until, now) > CREDIT_MS)
		return false;

	replug->paid_until = ktime_add_ms(max(now, replug->paid_until),
					  panel->bus->replugged_bytes * MS_PER_BYTE);
	return true;
}

int stlcd_replug_check(struct stlcd_panel *panel)
{
	int ret;

	if (!panel->bus->replugged || !READ_ONCE(panel->replug.enabled) ||
	    (panel->state == STLCD_RUNNING && !stlcd_replug_may_ask(panel)))
		return 0;

	ret = panel->bus->replugged(panel->bus);
	if (ret <= 0)
		return ret;

	/* It may have been plugged in only just now, and needs its power-on time. */
	stlcd_wait_us(panel->chip->supply_us);
	if (panel->state != STLCD_ASLEEP)
		panel->state = STLCD_LOST;
	return 0;
}
