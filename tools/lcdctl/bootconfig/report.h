/* SPDX-License-Identifier: GPL-2.0-only */
/* What the doctor says. Many situations can lead to one finding, which is printed once. */
#ifndef LCDCTL_REPORT_H
#define LCDCTL_REPORT_H

void report(const char *problem, const char *next_step);
/* Worth knowing, but no fault. */
void note(const char *text);
int problem_count(void);

#endif /* LCDCTL_REPORT_H */
