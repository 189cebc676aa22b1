// SPDX-License-Identifier: GPL-2.0-only
/* A panel's counters, and the status that its controller reports. */
#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/seq_file.h>

#include "internal.h"

struct dentry *stlcd_debugfs_root;

static int status_show(struct seq_file *m, void *unused)
{
	struct stlcd_panel *panel = m->private;
	int ret = -ENODATA;

	mutex_lock(&panel->lock);
	if (panel->powered && !panel->gone)
		ret = panel->chip->status(panel, m);
	mutex_unlock(&panel->lock);
	return ret;
}
DEFINE_SHOW_ATTRIBUTE(status);

static void remove_action(void *dir)
{
	debugfs_remove_recursive(dir);
}

int devm_stlcd_debugfs_init(struct stlcd_panel *panel)
{
	struct dentry *dir = debugfs_create_dir(dev_name(panel->dev), stlcd_debugfs_root);

	debugfs_create_u64("updates", 0444, dir, &panel->updates);
	debugfs_create_u64("flushes", 0444, dir, &panel->flushes);
	debugfs_create_u64("bus_bytes", 0444, dir, &panel->bus->bytes);
	debugfs_create_u64("errors", 0444, dir, &panel->errors);
	debugfs_create_u64("recoveries", 0444, dir, &panel->recoveries);
	if (panel->bus->read)
		debugfs_create_file("status", 0400, dir, panel, &status_fops);
	return devm_add_action_or_reset(panel->dev, remove_action, dir);
}
