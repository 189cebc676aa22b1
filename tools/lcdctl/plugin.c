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

static char *plugin_path(const char *plugin)
{
	char *program __autofree = realpath("/proc/self/exe", NULL);
	const char *home = program ? dirname(program) : NULL;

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
	char *path __autofree = plugin_path(plugin);
	void *library = path ? dlopen(path, RTLD_NOW) : NULL;
	void *function = library ? dlsym(library, name) : NULL;
	size_t i = 0;

	if (function || !needed)
		return function;
	if (path)
		errx(EXIT_FAILURE, "%s", dlerror());

	while (strcmp(plugins[i].name, plugin))
		i++;
	errx(EXIT_FAILURE, "this build lacks %s: sudo apt install %s, then sudo make install",
	     plugins[i].feature, plugins[i].packages);
}
