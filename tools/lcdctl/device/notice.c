// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "device/notice.h"

/*
 * No program can catch SIGKILL, but its end closes its pipes. The guard has a process group of
 * its own, since "timeout -s KILL" and a shell's "kill %1" signal the whole group.
 */
static pid_t start_guard(struct layer *layer)
{
	int ends[2];
	pid_t guard;
	char byte;

	guard = pipe2(ends, O_CLOEXEC) ? -1 : fork();
	if (guard < 0)
		err(EXIT_FAILURE, "cannot start a process");
	if (guard) {
		setpgid(guard, guard);
		close(ends[0]);
		return guard;
	}

	close(ends[1]);
	if (!read(ends[0], &byte, 1))
		layer_close(layer);
	_exit(EXIT_SUCCESS);
}

struct notice notice_begin(const struct panel *panel, long ms)
{
	static const int endings[] = { SIGHUP, SIGINT, SIGTERM };
	struct notice notice = { layer_open(panel, true) };
	struct sigaction action;

	/* A signal that is ignored, as under nohup, must stay so. Blocking it would deliver it. */
	sigemptyset(&notice.signals);
	for (size_t i = 0; i < ARRAY_SIZE(endings); i++)
		if (!sigaction(endings[i], NULL, &action) && action.sa_handler != SIG_IGN)
			sigaddset(&notice.signals, endings[i]);
	/* The guard inherits this, so it outlasts a SIGTERM to all processes of a service. */
	sigprocmask(SIG_BLOCK, &notice.signals, NULL);
	notice.guard = start_guard(notice.layer);
	notice.end_ms = now_ms() + ms;
	return notice;
}

bool notice_wait(struct notice *notice, long ms)
{
	long left = ms_until(notice->end_ms);
	struct timespec time = { MIN(ms, left) / 1000, MIN(ms, left) % 1000 * 1000000 };
	int caught = sigtimedwait(&notice->signals, NULL, &time);

	notice->caught = MAX(caught, 0);
	return !notice->caught && ms_until(notice->end_ms);
}

void notice_end(struct notice *notice)
{
	layer_close(notice->layer);
	kill(notice->guard, SIGKILL);
	waitpid(notice->guard, NULL, 0);

	sigprocmask(SIG_UNBLOCK, &notice->signals, NULL);
	if (notice->caught)
		raise(notice->caught);
}
