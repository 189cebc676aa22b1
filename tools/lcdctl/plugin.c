// SPDX-License-Identifier: GPL-2.0-only
#include <dlfcn.h>
#include <libgen.h>
#include <unistd.h>

#include "plugin.h"

/* The Makefile gives each plugin's name, its feature, and the packages needed to build it. */
static const struct {
	const char *name, *feature, *packages;
} plugins[] = { PLUGINS };

/* Relative to the program's folder: the first in a build tree, the second once installed. */
static const char *const folders[] = { "plugins", "../lib/lcdctl" };

/* A plugin stays loaded, so it does not matter if an upgrade removes its file later. */
static void *libraries[ARRAY_SIZE(plugins)];

static char *plugin_path(const char *plugin)
{
	char program[PATH_MAX] = "";
	/* An upgrade adds " (deleted)" to the program's name, and realpath() would then fail. */
	ssize_t len = readlink("/proc/self/exe", program, sizeof(program) - 1);
	const char *home = len > 0 ? dirname(program) : NULL;

	for (size_t i = 0; home && i < ARRAY_SIZE(folders); i++) {
		char *path = format("%s/%s/%s.so", home, folders[i], plugin);

		if (!access(path, F_OK))
			return path;
		free(path);
	}
	return NULL;
}

void *plugin_function(const char *plugin, const char *name, bool needed)
{
	char *path __autofree = NULL;
	void *function;
	size_t i = 0;

	while (strcmp(plugins[i].name, plugin))
		i++;
	if (!libraries[i])
		path = plugin_path(plugin);
	if (path)
		libraries[i] = dlopen(path, RTLD_NOW);

	function = libraries[i] ? dlsym(libraries[i], name) : NULL;
	if (function || !needed)
		return function;
	if (path || libraries[i])
		errx(EXIT_FAILURE, "%s", dlerror());
	errx(EXIT_FAILURE, "this build lacks %s: sudo apt install %s, then sudo make install",
	     plugins[i].feature, plugins[i].packages);
}
