// SPDX-License-Identifier: GPL-2.0-only
#include <signal.h>
#include <termios.h>
#include <unistd.h>

#include "terminal/keyboard.h"

#define STACK_BYTES	65536

static struct termios users_modes;
static pid_t owner;

/* A child that has not yet started its program has these handlers too, but another terminal. */
static void restore_modes(void)
{
	if (getpid() == owner)
		tcsetattr(STDIN_FILENO, TCSANOW, &users_modes);
}

/* SA_RESETHAND has brought back the default action, so the signal now ends the process. */
static void restore_and_die(int number)
{
	restore_modes();
	raise(number);
}

static bool is_fatal(int number)
{
	static const int others[] = {
		SIGCHLD, SIGCONT, SIGTSTP, SIGTTIN, SIGTTOU, SIGURG, SIGWINCH,
	};
	struct sigaction now;

	for (size_t i = 0; i < ARRAY_SIZE(others); i++)
		if (number == others[i])
			return false;
	return !sigaction(number, NULL, &now) && now.sa_handler == SIG_DFL;
}

/* The handler has a stack of its own, since the crash may be a stack overflow. */
static void restore_at_any_exit(void)
{
	stack_t stack = { .ss_sp = allocate(STACK_BYTES, 1), .ss_size = STACK_BYTES };
	struct sigaction action = {
		.sa_handler = restore_and_die, .sa_flags = SA_RESETHAND | SA_ONSTACK,
	};

	owner = getpid();
	atexit(restore_modes);
	sigaltstack(&stack, NULL);
	for (int number = 1; number < NSIG; number++)
		if (is_fatal(number))
			sigaction(number, &action, NULL);
}

bool keyboard_take(void)
{
	struct termios raw;

	if (tcgetattr(STDIN_FILENO, &users_modes))
		return true;
	if (tcgetpgrp(STDIN_FILENO) > 0 && tcgetpgrp(STDIN_FILENO) != getpgrp())
		return false;

	raw = users_modes;
	cfmakeraw(&raw);
	raw.c_oflag = users_modes.c_oflag;
	restore_at_any_exit();
	tcsetattr(STDIN_FILENO, TCSANOW, &raw);
	return true;
}
