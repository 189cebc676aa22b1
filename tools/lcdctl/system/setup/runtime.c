// SPDX-License-Identifier: GPL-2.0-only
/* Loads and unloads overlays with the Pi's dtoverlay program, and can undo that. */
#include <errno.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "system/setup/setup.h"

/* udev loads the driver, which takes some seconds on a Pi Zero. */
#define DRIVER_WAIT_MS	10000
#define POLL_MS		100

static const char *loaded, *displaced[MAX_DISPLAYS];
static size_t displaced_count;
/* The panels that were there before @loaded. */
static struct panel others[MAX_PANELS];
static size_t other_count;

/* The program gets its own process group, so that Ctrl-C cannot stop it half way. */
bool run_program(const char *const *args)
{
	posix_spawnattr_t attributes;
	int status;
	pid_t pid;

	posix_spawnattr_init(&attributes);
	posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
	errno = posix_spawnp(&pid, args[0], NULL, &attributes, (char **)args, environ);
	return !errno && waitpid(pid, &status, 0) == pid && !status;
}

/* Older versions of dtoverlay need each parameter as a word of its own. */
static bool load(const char *line)
{
	const char **args = allocate(strlen(line) + 3, sizeof(*args)), **arg = args;
	char *rest = format("%s", line);

	*arg++ = "dtoverlay";
	while (rest)
		*arg++ = strsep(&rest, ",");
	return run_program(args);
}

/* "dtoverlay -l" prints rows such as "0:  st7567  rotate=90 invert=true". */
static char *as_listed(const char *line)
{
	char *rest = format("%s", line), *parameter;
	char *row = format(":  %s%s", strsep(&rest, ","), strchr(line, ',') ? " " : "");

	while ((parameter = strsep(&rest, ",")))
		row = format("%s %s%s", row, parameter, strchr(parameter, '=') ? "" : "=true");
	return format("%s\n", row);
}

bool runtime_displace(const char *line)
{
	FILE *list = popen("dtoverlay -l 2>/dev/null", "re");
	char *row = NULL, *number = NULL;
	size_t size;

	while (list && getline(&row, &size, list) > 0)
		if (!strcmp(strchrnul(row, ':'), as_listed(line)))
			number = format("%d", atoi(row));
	if (list)
		pclose(list);
	if (!number || !run_program((const char *[]){ "dtoverlay", "-r", number, NULL }))
		return false;

	displaced[displaced_count++] = line;
	return true;
}

/* Given a name, dtoverlay removes the newest overlay with that name, which is ours. */
void runtime_unload(void)
{
	if (loaded)
		run_program((const char *[]){ "dtoverlay", "-r", line_overlay(loaded), NULL });
	loaded = NULL;
}

bool runtime_load(const char *line)
{
	runtime_unload();
	other_count = find_panels(others);
	loaded = load(line) ? line : NULL;
	return loaded;
}

static const struct panel *find_new_panel(void)
{
	static struct panel panels[MAX_PANELS];
	size_t count = find_panels(panels), other;

	for (size_t i = 0; i < count; i++) {
		for (other = 0; other < other_count; other++)
			if (!strcmp(others[other].path, panels[i].path))
				break;
		if (other == other_count)
			return &panels[i];
	}
	return NULL;
}

const struct panel *runtime_panel(void)
{
	long long deadline = now_ms() + DRIVER_WAIT_MS;
	const struct panel *panel;

	do {
		panel = find_new_panel();
		if (panel && panel->node && !access(panel->node, F_OK))
			return panel;
		exit_if_interrupted(POLL_MS);
	} while (ms_until(deadline));

	if (!check_module(kind_named(loaded)))
		return NULL;
	if (panel && !panel->bound)
		check_unbound(panel);
	else
		report("the overlay is loaded, but the display has no device node",
		       "'sudo dmesg | tail' may show the reason");
	return NULL;
}

void runtime_undo(void)
{
	runtime_unload();
	for (size_t i = 0; i < displaced_count; i++)
		load(displaced[i]);
	displaced_count = 0;
}

void runtime_keep(void)
{
	loaded = NULL;
	displaced_count = 0;
}
