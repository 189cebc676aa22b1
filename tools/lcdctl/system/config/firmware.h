/* SPDX-License-Identifier: GPL-2.0-only */
/* Builds the device tree that a Pi's firmware would, and reports the lines that fail. */
#ifndef LCDCTL_FIRMWARE_H
#define LCDCTL_FIRMWARE_H

#include "system/config/tree.h"

/**
 * struct boot - the outcome of one situation
 * @tree: the resulting tree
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
/* Returns NULL, and reports why, if the firmware could not use the file either. */
char *config_text(const char *path);
struct config config_read(void);
/* @file is only a name for the messages. */
struct config config_from_text(const char *file, const char *text);

/* Returns the first situation of the running board. */
struct situation first_situation(void);
struct boot firmware_boot(const struct config *config, struct situation *situation);
/* Returns the overlay that a line with this @name would load on this Pi, or NULL. */
struct node *firmware_overlay(const struct config *config, const char *name);
/* This boots a machine that has no boot partition. It uses the two functions below. */
struct boot firmware_boot_stand_in(const struct config *config, struct situation *situation);
struct node *stand_in_tree(void);
/* Returns the folder of the installed overlays, with a slash at its end. */
const char *stand_in_overlays(void);

/* The path begins with an alias if it can, since a new kernel may move the bus's node. */
const char *i2c_bus_path(struct node *root, const struct node *bus);

/*
 * These print the voltage warning, the header and the wires: for one @line, which is what follows
 * "dtoverlay=", or for each display in config.txt. A bad line ends the program with a message.
 */
void wiring_print(const char *line);
void wiring_print_config(void);

/* Many situations can lead to the same finding, which is printed only once. */
void report(const char *problem, const char *next_step);
/* A note is worth knowing, but does not count as a problem. */
void note(const char *text);
int problem_count(void);
/* A finding that is made silently is neither printed nor counted, then or later. */
void report_silently(bool silently);

#endif /* LCDCTL_FIRMWARE_H */
