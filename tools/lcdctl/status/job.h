/* SPDX-License-Identifier: GPL-2.0-only */
/* A user's own page. A child process reads it, so that nothing in it can hold up the others. */
#ifndef LCDCTL_JOB_H
#define LCDCTL_JOB_H

#include "layout/card.h"

/* @pid is 0 unless the job is running. It fails if it has not ended by @due_ms. */
struct job {
	const char *path;
	pid_t pid;
	int output;
	long long due_ms;
};

/* A picture is scaled to the @screen. With @inverted, its dark parts turn their dots on. */
struct job job_start(const char *path, const struct field *screen, bool inverted);
/*
 * Call this after SIGCHLD and at @due_ms. If the job has ended, it returns true, and fills the
 * empty @card with the page or with an error. If there was no output, the card stays empty.
 */
bool job_finish(struct job *job, const struct field *screen, struct card *card);
/* Ends the job, and all that it has started. */
void job_stop(struct job *job);

#endif /* LCDCTL_JOB_H */
