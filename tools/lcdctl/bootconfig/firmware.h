/* SPDX-License-Identifier: GPL-2.0-only */
/* Builds the device tree that a Pi's firmware would, and reports the lines that fail. */
#ifndef LCDCTL_FIRMWARE_H
#define LCDCTL_FIRMWARE_H

#include "bootconfig/tree.h"

/**
 * struct boot - the outcome of one situation
 * @tree: the resulting tree, or NULL if there was no tree to start from
 * @from_running: the board's own tree was not found, so the running tree was used instead.
 *		  Anything that no line has set may then come from an earlier config.txt.
 */
struct boot {
	struct node *tree;
	bool from_running;
};

#define MAX_CONFIG_BYTES	MIB

/* Returns NULL if this machine has no config.txt. */
char *config_path(void);
const char *boot_folder(void);
struct config config_read(void);
/* @file is only a name for the messages. */
struct config config_from_text(const char *file, const char *text);

struct boot firmware_boot(const struct config *config, struct situation *situation);

/* Many situations can lead to the same finding, which is printed only once. */
void report(const char *problem, const char *next_step);
/* A note is worth knowing, but does not count as a problem. */
void note(const char *text);
int problem_count(void);
/* A finding that is made silently is neither printed nor counted, then or later. */
void report_silently(bool silently);

#endif /* LCDCTL_FIRMWARE_H */
