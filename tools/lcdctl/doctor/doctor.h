/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_DOCTOR_H
#define LCDCTL_DOCTOR_H

#include "config.h"
#include "../panel.h"

void report(const char *problem, const char *next_step);
/* The chip that an overlay is for, or KINDS. */
enum kind overlay_kind(const struct overlay *overlay);
/* Return: false if the machine has no config.txt. */
bool check_config(struct config *config);

#endif /* LCDCTL_DOCTOR_H */
