/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_RUN_H
#define LCDCTL_RUN_H

#include "device/panel.h"
#include "layout/grid.h"

/* Runs a program with @grid as its terminal. Returns its exit status, as a shell would. */
int run_in_terminal(const struct panel *panel, struct grid grid, char **args);

#endif /* LCDCTL_RUN_H */
