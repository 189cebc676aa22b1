/* SPDX-License-Identifier: GPL-2.0-only */
/* Between the files of the core. What touches the bus, power or light needs the panel locked. */
#ifndef STLCD_INTERNAL_H
#define STLCD_INTERNAL_H

#include "panel.h"

extern struct workqueue_struct *stlcd_workqueue;
extern struct dentry *stlcd_debugfs_root;

/* Counts and logs the error, and has the flush tried again. */
void stlcd_note_failure(struct stlcd_panel *panel, int error);

int devm_stlcd_power_init(struct stlcd_panel *panel);
int stlcd_power_on(struct stlcd_panel *panel);
void stlcd_power_off(struct stlcd_panel *panel);
int stlcd_pulse_reset(struct stlcd_panel *panel);

extern struct platform_driver stlcd_backlight_driver;
int devm_stlcd_backlight_init(struct stlcd_panel *panel);
int stlcd_backlight_update(struct stlcd_panel *panel, bool awake);
void stlcd_backlight_end_flash(struct stlcd_panel *panel);

#ifdef CONFIG_LEDS_TRIGGERS
int devm_stlcd_trigger_init(struct stlcd_panel *panel);
void stlcd_trigger_switch(struct stlcd_backlight *bl, bool on);
#else
static inline int devm_stlcd_trigger_init(struct stlcd_panel *panel) { return 0; }
static inline void stlcd_trigger_switch(struct stlcd_backlight *bl, bool on) { }
#endif

void stlcd_replug_init(struct stlcd_panel *panel);
/* Marks the panel as lost if it has been replugged. Return: 0, or the bus's error. */
int stlcd_replug_check(struct stlcd_panel *panel);
/* Call this when the panel has been seen to work. It is checked again after a while. */
void stlcd_replug_watch(struct stlcd_panel *panel);

/* Return: an enum stlcd_shutdown, or -EINVAL if this kind of panel has no such ending. */
int stlcd_parse_shutdown(const struct stlcd_panel *panel, const char *name);

int devm_stlcd_debugfs_init(struct stlcd_panel *panel);

#endif /* STLCD_INTERNAL_H */
