/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066U_H
#define ST7066U_H

#include <linux/miscdevice.h>

#include "../bus/nibble.h"
#include "../core/panel.h"
#include "image.h"

/**
 * struct st7066u - one panel
 * @panel: first, as the core requires
 * @screen_lock: guards the next three. Taken after the panel's lock; never held over the bus.
 * @screen: the wanted text
 * @changed_at: when a front end last changed it
 * @unplugged: the text node is gone, though files may still be open
 * @node: the text node
 * @node_id: its number
 * @node_name: its name
 * @wire: under the panel's lock, as are the rest
 * @slots: which characters CGRAM holds
 * @held: what each controller holds
 * @wanted: scratch for the flush
 * @steps: scratch for the flush
 */
struct st7066u {
	struct stlcd_panel panel;

	struct mutex screen_lock;	/* see above */
	struct st7066u_screen screen;
	ktime_t changed_at;
	bool unplugged;

	struct miscdevice node;
	int node_id;
	char node_name[16];

	struct st7066u_wire wire;
	struct st7066u_slots slots;
	struct st7066u_image held[ST7066U_MAX_CONTROLLERS];
	struct st7066u_image wanted[ST7066U_MAX_CONTROLLERS];
	u16 steps[ST7066U_MAX_STEPS];
};

static inline struct st7066u *to_st7066u(struct stlcd_panel *panel)
{
	return container_of(panel, struct st7066u, panel);
}

/* End a change to the screen, begun by taking its lock, and flush after @delay jiffies. */
static inline void st7066u_unlock_changed(struct st7066u *lcd, unsigned long delay)
{
	lcd->changed_at = ktime_get();
	mutex_unlock(&lcd->screen_lock);
	stlcd_flush_later(&lcd->panel, delay);
}

extern const struct stlcd_chip st7066u_chip;
extern const struct attribute_group *st7066u_groups[];

int st7066u_parse_rom(const char *name);
int devm_st7066u_node_register(struct st7066u *lcd);

#ifdef STLCD_HAVE_CHARLCD
int devm_st7066u_charlcd_attach(struct st7066u *lcd);
void st7066u_charlcd_exit(void);
#else
static inline int devm_st7066u_charlcd_attach(struct st7066u *lcd) { return 0; }
static inline void st7066u_charlcd_exit(void) { }
#endif

#endif /* ST7066U_H */
