/* SPDX-License-Identifier: GPL-2.0-only */
/* A character panel as its front ends see it: /dev/lcdN, /dev/lcd and sysfs. */
#ifndef STLCD_CHARACTER_H
#define STLCD_CHARACTER_H

#include <linux/miscdevice.h>

#include "../core/panel.h"
#include "../text/screen.h"

/**
 * struct stlcd_character - a character panel
 * @panel: first, as the core requires
 * @screen_lock: guards the next four. Taken after the panel's lock; never held over the bus.
 * @screen: the wanted text
 * @changed_at: when a front end last changed it
 * @changes: the number of those changes
 * @unplugged: the text node is gone, though files may still be open
 * @node: the text node
 * @node_id: its number
 * @node_name: its name
 */
struct stlcd_character {
	struct stlcd_panel panel;

	struct mutex screen_lock;	/* see above */
	struct stlcd_screen screen;
	ktime_t changed_at;
	unsigned long changes;
	bool unplugged;

	struct miscdevice node;
	int node_id;
	char node_name[16];
};

/* Locks the screen for a writer. The first writer removes the banner. */
static inline void stlcd_lock_to_change(struct stlcd_character *lcd)
{
	mutex_lock(&lcd->screen_lock);
	if (lcd->screen.banner)
		stlcd_screen_clear(&lcd->screen);
}

/* Unlocks the screen after a change, and flushes after @delay jiffies. */
static inline void stlcd_unlock_changed(struct stlcd_character *lcd, unsigned long delay)
{
	lcd->changed_at = ktime_get();
	lcd->changes++;
	mutex_unlock(&lcd->screen_lock);
	stlcd_flush_later(&lcd->panel, delay);
}

extern const struct attribute_group *stlcd_character_groups[];

/* Sets up the screen, whose layout is known, from the device's properties. */
int stlcd_character_init(struct stlcd_character *lcd);
/* For &stlcd_chip.settle. */
void stlcd_character_settle(struct stlcd_panel *panel);
int stlcd_parse_rom(const char *name);
int devm_stlcd_node_register(struct stlcd_character *lcd);

#ifdef STLCD_HAVE_CHARLCD
int devm_stlcd_charlcd_attach(struct stlcd_character *lcd);
void stlcd_charlcd_exit(void);
#else
static inline int devm_stlcd_charlcd_attach(struct stlcd_character *lcd) { return 0; }
static inline void stlcd_charlcd_exit(void) { }
#endif

#endif /* STLCD_CHARACTER_H */
