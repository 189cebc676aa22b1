/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The record of a panel's layers (see layer.h), which all runs of lcdctl share. It is a file in
 * /dev/shm with the permissions of the panel's node, and flock() on that node guards it.
 *
 * A spot is a cell of a character panel or a pixel of a graphic one, in the device's own format.
 * Each layer has a slot, and locks the node's byte of that number. The kernel drops that lock
 * however the program ends, so it shows which slots are in use.
 */
#ifndef LCDCTL_LEDGER_H
#define LCDCTL_LEDGER_H

#include "device/panel.h"

#define MAX_LAYERS	32
/* More than any of the controllers has pixels. Pages that are not used take no memory. */
#define MAX_SPOTS	16384

/**
 * struct spot - what is known about one spot. The rest is valid only if @layers is not 0.
 * @layers: bit n: the layer in slot n holds this spot
 * @base: what is under the notices
 * @shown: what the layers last put on the screen. Any other value is from another program.
 * @next: what they are about to put there, in case the writer is killed halfway
 */
struct spot {
	u32 layers, base, shown, next;
};

/**
 * struct ledger - the content of the file
 * @node: the node's inode, since its name may pass to another panel
 * @depth: the bits per pixel of the values
 * @notices: counts the notices that have begun
 * @slots: @slots.order is a notice's number in that count, or 0 for a layer that is no notice;
 *	   @slots.background is the value of its empty spots
 * @spots: row by row
 * @values: what each notice shows
 */
struct ledger {
	__u64 node;
	u32 depth, notices;
	struct {
		u32 order, background;
	} slots[MAX_LAYERS];
	struct spot spots[MAX_SPOTS];
	u32 values[MAX_LAYERS][MAX_SPOTS];
};

/* In all of these, @fd is the panel's node. Call them between ledger_lock() and ledger_unlock(). */
void ledger_lock(const struct panel *panel, int fd);
void ledger_unlock(int fd);
/* If the shared file cannot be used, this returns a ledger that only this run of lcdctl knows. */
struct ledger *ledger_open(const struct panel *panel, int fd);
void ledger_close(struct ledger *ledger);
/* Returns a free slot, which stays taken until @fd is closed. */
int ledger_take_slot(const struct panel *panel, int fd);
/* Whether another open file has one of @count slots, from @first on. */
bool ledger_slots_taken(int fd, int first, int count);
/* Takes a rectangle of spots away from all layers. */
void ledger_release(struct ledger *ledger, const struct panel *panel, int left, int top, int width,
		    int height);

#endif /* LCDCTL_LEDGER_H */
