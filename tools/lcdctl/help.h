/* SPDX-License-Identifier: GPL-2.0-only */
/* Help texts, and suggestions for mistyped words. */
#ifndef LCDCTL_HELP_H
#define LCDCTL_HELP_H

#include "command.h"

/* Both lists end with NULL. */
void help_overview(const struct command *const *commands);
void help_command(const struct command *command);
/* Returns the one of @names that is most like @typed. */
const char *nearest_name(const char *typed, const char *const *names);

#endif /* LCDCTL_HELP_H */
