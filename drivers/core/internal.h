/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the core's files offer each other. Each calls only those that stand above it here.
 * A function that touches the bus, the supplies or the backlight needs the panel locked.
 */
#ifndef STLCD_INTERNAL_H
#define STLCD_INTERNAL_H

#include "panel.h"

/* power.c */
int devm_stlcd_power_init(struct stlcd_panel *panel);
int stlcd_power_on(struct stlcd_panel *panel);
void stlcd_power_off(struct stlcd_panel *panel);
int stlcd_pulse_reset(struct stlcd_panel *panel);

/* trigger.c */
#ifdef CONFIG_LEDS_TRIGGERS
int devm_stlcd_leds_init(struct stlcd_panel *panel);
void stlcd_leds_switch(struct stlcd_backlight *bl);
#else
static inline int devm_stlcd_leds_init(struct stlcd_panel *panel) { return 0; }
static inline void stlcd_leds_switch(struct stlcd_backlight *bl) { }
#endif

/* backlight.c */
extern struct platform_driver stlcd_backlight_driver;
int devm_stlcd_backlight_init(struct stlcd_panel *panel);
int stlcd_backlight_update(struct stlcd_panel *panel, bool awake);
/* Whether it is wanted or timed. It is still dark while the display is off. */
bool stlcd_backlight_is_on(struct stlcd_panel *panel);
/* Turns the backlight on from the next flush, and off after @ms. */
void stlcd_backlight_request_for(struct stlcd_panel *panel, unsigned int ms);
void stlcd_backlight_time_out(struct stlcd_panel *panel);

/* replug.c: marks the panel as lost if it was replugged. Return: 0, or the bus's error. */
int stlcd_replug_check(struct stlcd_panel *panel);

/* flush.c */
extern struct workqueue_struct *stlcd_workqueue;
void stlcd_flush_init(struct stlcd_panel *panel);
void stlcd_set_refresh(struct stlcd_panel *panel, u32 seconds);
void stlcd_stop(struct stlcd_panel *panel, bool keep_picture);

/* sysfs.c. Return: an enum stlcd_shutdown, or -EINVAL if this panel cannot do that. */
int stlcd_parse_shutdown(const struct stlcd_panel *panel, const char *name);

/* debugfs.c */
extern struct dentry *stlcd_debugfs_root;
int devm_stlcd_debugfs_init(struct stlcd_panel *panel);

/* panel.c */
extern const struct dev_pm_ops stlcd_pm_ops;
void stlcd_shutdown(struct device *dev);

#endif /* STLCD_INTERNAL_H */
