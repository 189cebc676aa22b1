/* SPDX-License-Identifier: GPL-2.0-only */
/* The parts of "lcdctl setup". A "line" is the text that follows "dtoverlay=" in config.txt. */
#ifndef LCDCTL_SETUP_H
#define LCDCTL_SETUP_H

#include "system/config/line.h"
#include "system/doctor/checks.h"
#include "system/setup/block.h"

/* ask.c. From ask_begin() on, Ctrl-C ends the program only in these functions, through exit(). */
void ask_begin(bool assume_yes);
/* Also waits for @ms. */
void exit_if_interrupted(int ms);
char *ask_text(const char *question);
bool ask_yes(const char *question);
/* Shows those of @choices that are not NULL, and returns the index of the chosen one. */
size_t ask_choice(const char *question, const char *const *choices, size_t count);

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
 * @panel: the display's node in the tree that the firmware would build. The next check frees it.
 * @addresses: the I2C addresses that the line's drivers write to, as text; or NULL
 * @is_running: the line's display is in the running device tree already
 */
struct verdict {
	struct node *panel;
	const char *addresses;
	bool is_running;
};

/* validate.c. @line is one of the block's. This exits, and says why, if it cannot work. */
struct verdict validate_line(const struct block *block, const char *line, bool check_holders);

#endif /* LCDCTL_SETUP_H */
