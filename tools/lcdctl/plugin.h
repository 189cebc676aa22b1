/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Linking a large library takes longer than all of "lcdctl text", so the code that needs one is
 * a shared object, loaded when needed. The Makefile lists them. A build may leave any of them out.
 */
#ifndef LCDCTL_PLUGIN_H
#define LCDCTL_PLUGIN_H

#include "util.h"

/* If the plugin is missing, this exits with advice if it is @needed, and else returns NULL. */
void *plugin_function(const char *plugin, const char *name, bool needed);

#define PLUGIN_NEED(plugin, name)	((typeof(name) *)plugin_function(plugin, #name, true))
#define PLUGIN_TRY(plugin, name)	((typeof(name) *)plugin_function(plugin, #name, false))

#endif /* LCDCTL_PLUGIN_H */
