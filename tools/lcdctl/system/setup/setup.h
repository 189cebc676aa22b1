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
/* The user may type b at any question, to go back. This then returns NULL. */
const char *ask_text(const char *question);
enum reply { REPLY_NO, REPLY_YES, REPLY_BACK };
enum reply ask_yes_no(const char *question);
/* Shows those of @choices that are not NULL. Returns the chosen one's index, or CHOICE_BACK. */
int ask_choice(const char *question, const char *const *choices, size_t count);
#define CHOICE_BACK	(-1)

/* runtime.c. The second undoes what these have loaded and unloaded since the first. */
void runtime_keep(void);
void runtime_undo(void);
/* Returns true if the program ran and succeeded. If it is not installed, errno is ENOENT. */
bool run_program(const char *const *args);
/* Returns false if the line was not loaded at run time. */
bool runtime_displace(const char *line);
/* Replaces the line that was loaded last. It fails like run_program(). */
bool runtime_load(const char *line);
void runtime_unload(void);
/* Waits for that line's display. Returns NULL, and reports why, if its driver does not start. */
const struct panel *runtime_panel(void);

#define DTOVERLAY_IS_MISSING \
	"The dtoverlay program is missing. To get it: sudo apt install raspi-utils-dt"

/* detect.c. Returns a line for what the user has, "" if that is not found, or NULL to go back. */
const char *detect_display(bool may_turn_on_i2c);
/* Returns the sysfs folder of the bus or chip at this path of the tree, or NULL. */
const char *wait_for_i2c_device(const char *path);

/* backpack.c. The pin mappings form a ring. The second returns NULL if this is no backpack. */
size_t backpack_mapping(const char *line);
const char *backpack_next_mapping(const char *line, const struct panel *panel);
const char *backpack_other_backlight(const char *line);

/* size.c. Returns @line with the size that the user types, or NULL to go back. */
const char *ask_size(const char *line);

/*
 * tune.c. Starts with @line loaded as @panel. Returns the line that the user finds right, which is
 * then loaded; or NULL to go back.
 */
const char *tune_display(const char *line, const struct panel *panel);

/**
 * struct verdict - what config.txt with a new line would give
 * @root: the tree that the firmware would build. The next check frees it.
 * @panel: the display's node in that tree
 * @addresses: the I2C addresses that the line's drivers write to, as text; or NULL
 * @is_running: the line's display is in the running device tree already
 */
struct verdict {
	struct node *root, *panel;
	const char *addresses;
	bool is_running;
};

/* validate.c. @line is one of the block's. This exits, and says why, if it cannot work. */
struct verdict validate_line(const struct block *block, const char *line, bool check_holders);

/*
 * start.c. Returns NULL if the display can start only at the next boot, and exits if it cannot
 * work. @is_attended means that a person is there to answer questions.
 */
const struct panel *start_display(const char *line, const struct verdict *planned,
				  bool is_attended);

#endif /* LCDCTL_SETUP_H */
