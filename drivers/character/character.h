/* SPDX-License-Identifier: GPL-2.0-only */
/* A character panel as its front ends see it: /dev/lcdN, /dev/lcd and sysfs. */
#ifndef STLCD_CHARACTER_H
#define STLCD_CHARACTER_H

#include <linux/miscdevice.h>

#include "../core/panel.h"
#include "../layers/file.h"
#include "../text/screen.h"

/**
 * struct stlcd_character - a character panel
 * @panel: first, as the core requires
 * @screen_lock: guards the next six. Taken after the panel's lock; never held over the bus.
 * @screen: the wanted text, which is the base picture
 * @layers: what covers it
 * @composed: see stlcd_character_compose()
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
	struct stlcd_layers layers;
	struct stlcd_screen composed;
	ktime_t changed_at;
	unsigned long changes;
	bool unplugged;

	struct miscdevice node;
	int node_id;
	char node_name[16];
};

/* layers.c */
extern const struct stlcd_layer_ops stlcd_character_layer_ops;
bool stlcd_cell_is_valid(u32 cell);
void stlcd_remove_banner(struct stlcd_character *lcd);
/* For whoever may have written a cell. The layers give way there. */
void stlcd_unlock_screen(struct stlcd_character *lcd);
/* Return: the screen with its layers on it, which is valid until the screen is unlocked. */
const struct stlcd_screen *stlcd_character_compose(struct stlcd_character *lcd);

/* Locks the screen for a writer. The first writer removes the banner. */
static inline void stlcd_lock_to_change(struct stlcd_character *lcd)
{
	mutex_lock(&lcd->screen_lock);
	stlcd_remove_banner(lcd);
}

/* Unlocks the screen after a change, and flushes after @delay jiffies. */
static inline void stlcd_unlock_changed(struct stlcd_character *lcd, unsigned long delay)
{
	lcd->changed_at = ktime_get();
	lcd->changes++;
	stlcd_unlock_screen(lcd);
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
