/* SPDX-License-Identifier: GPL-2.0-only */
/* The built-in pages of "lcdctl status". */
#ifndef LCDCTL_PAGES_H
#define LCDCTL_PAGES_H

#include "layout/card.h"

#define SAMPLE_MS	1000
#define PAGE_NAMES	"address, cpu, memory, disks, clock or network"

/**
 * struct built_in_page - one of them
 * @name: what the user types
 * @fill: adds the facts to an empty card. It adds none if there is nothing to show.
 * @is_live: it is filled again after each sample, and not only when its turn comes
 */
struct built_in_page {
	const char *name;
	void (*fill)(struct card *card);
	bool is_live;
};

/* This ends with an empty entry. */
extern const struct built_in_page built_in_pages[];
/* It is empty unless the voltage has been too low in the last minute. */
extern const struct built_in_page warning_page;

/* Call this every SAMPLE_MS, whichever page shows. Returns true when a warning begins. */
bool pages_sample(void);

#endif /* LCDCTL_PAGES_H */
