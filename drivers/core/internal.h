/* SPDX-License-Identifier: GPL-2.0-only */
/* Between the files of the core. The power calls need the panel locked. */
#ifndef STLCD_INTERNAL_H
#define STLCD_INTERNAL_H

#include "panel.h"

extern struct workqueue_struct *stlcd_workqueue;
extern struct dentry *stlcd_debugfs_root;

int devm_stlcd_power_init(struct stlcd_panel *panel, bool needs_reset);
int stlcd_power_on(struct stlcd_panel *panel);
void stlcd_power_off(struct stlcd_panel *panel);
int stlcd_pulse_reset(struct stlcd_panel *panel);
int stlcd_set_light(struct stlcd_panel *panel, bool on);

int devm_stlcd_debugfs_init(struct stlcd_panel *panel);

#endif /* STLCD_INTERNAL_H */
