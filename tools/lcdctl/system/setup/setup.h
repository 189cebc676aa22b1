/* SPDX-License-Identifier: GPL-2.0-only */
/* The parts of "lcdctl setup". A "line" is the text that follows "dtoverlay=" in config.txt. */
#ifndef LCDCTL_SETUP_H
#define LCDCTL_SETUP_H

#include "system/doctor/checks.h"

/* ask.c. From ask_begin() on, Ctrl-C ends the program only in these functions, through exit(). */
void ask_begin(bool assume_yes);
/* Also waits for @ms. */
void exit_if_interrupted(int ms);
char *ask_text(const char *question);
bool ask_yes(const char *question);
/* Shows those of @choices that are not NULL, and returns the index of the chosen one. */
size_t ask_choice(const char *question, const char *const *choices, size_t count);

/* line.c. A parameter is NAME or NAME=VALUE. */
const char *line_overlay(const char *line);
/* Returns the parameter called @name, or NULL. */
const char *line_find(const char *line, const char *name);
const char *line_without(const char *line, const char *name);
/* Puts NAME=VALUE at the end, in place of any parameter of that name. */
const char *line_set(const char *line, const char *name, long value);
/* Adds a parameter that has no value, or removes it if it is there. */
const char *line_toggle(const char *line, const char *name);

#define MAX_DISPLAYS	16

/**
 * struct block - config.txt, and the part of it that belongs to setup
 * @path: of the file, with any symbolic link followed
 * @before: the text before the block, or the whole file if it has no block
 * @old: the text of the block as it was read, with its marker comments
 * @after: the text after the block
 * @lines: one for each display. The caller changes these.
 * @count: the number of @lines
 */
struct block {
	const char *path, *before, *old, *after;
	const char *lines[MAX_DISPLAYS];
	size_t count;
};

/* block.c */
struct block block_read(void);
/* Returns the whole new file. If @hidden is one of the lines, it is commented out. */
char *block_file(const struct block *block, const char *hidden);
/* Returns false if the file would stay as it is. */
bool block_show_change(const struct block *block);

/* save.c. Replaces the file and keeps a backup, or else exits with everything as it was. */
void block_save(const struct block *block);

/* runtime.c. Whatever these load or unload is undone at exit, unless runtime_keep() is called. */
void runtime_begin(void);
void runtime_keep(void);
/* Returns true if the program ran and succeeded. */
bool run_program(const char *const *args);
/* Returns false if the line was not loaded at run time. */
bool runtime_displace(const char *line);
/* Replaces the line that was loaded last. Returns false if the overlay cannot be loaded. */
bool runtime_load(const char *line);
/* Waits for that line's display. Returns NULL, and reports why, if its driver does not start. */
const struct panel *runtime_panel(void);

/* detect.c. Returns a line for what the user has, or NULL if the user must pick from the list. */
const char *detect_display(bool may_turn_on_i2c);

/* backpack.c. Returns the line for the next pin mapping, or NULL if there is none left. */
const char *backpack_next_mapping(const char *line, const struct panel *panel);
const char *backpack_other_backlight(const char *line);

/* tune.c. Starts with @line loaded as @panel, and returns the line that the user finds right. */
const char *tune_display(const char *line, const struct panel *panel);

/**
 * struct verdict - what config.txt with a new line would give
 * @addresses: the I2C addresses that the line's drivers write to, as text; or NULL
 * @is_running: the line's display is in the running device tree already
 */
struct verdict {
	const char *addresses;
	bool is_running;
};

/* validate.c. @line is one of the block's. This exits, and says why, if it cannot work. */
struct verdict validate_line(const struct block *block, const char *line, bool check_holders);

#endif /* LCDCTL_SETUP_H */
