/* SPDX-License-Identifier: GPL-2.0-only */
/* The doctor's output. Many situations can lead to the same finding, which is printed once. */
#ifndef LCDCTL_REPORT_H
#define LCDCTL_REPORT_H

void report(const char *problem, const char *next_step);
/* A note is worth knowing, but does not count as a problem. */
void note(const char *text);
int problem_count(void);

#endif /* LCDCTL_REPORT_H */
