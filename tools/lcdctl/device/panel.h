/* SPDX-License-Identifier: GPL-2.0-only */
/* Finding panels in sysfs. Framebuffer numbers change between boots, so none is assumed. */
#ifndef LCDCTL_PANEL_H
#define LCDCTL_PANEL_H

#include "chips.h"

#define MAX_PANELS	32
#define STRAY_FILE	"is a regular file, made by a program that started before the driver did"

struct panel {
	enum kind kind;
	char *path;		/* the device's directory in sysfs */
	const char *name;	/* the last component of that path */
	const char *label;	/* NULL if it has none */
	bool bound;
	char *node;		/* NULL if it has none */
	int width, height;	/* in characters or pixels */
};

/* Lists the panels in the device tree, whether or not a driver is bound to them. */
size_t find_panels(struct panel panels[MAX_PANELS]);

/* These map a device's sysfs directory to its device tree path and back, or return NULL. */
char *node_path_of(const char *device);
char *device_at(const char *bus, const char *node_path);

enum need { NEED_ANY, NEED_GRAPHIC, NEED_CONTRAST };

/* Returns the panel called @name or, with no name, the only suitable one. Otherwise it exits. */
struct panel *choose_panel(const char *name, enum need need);

/* Returns the value without its newline, or NULL if it cannot be read. */
char *read_attribute(const char *directory, const char *name);
long read_number(const char *directory, const char *name);
void write_attribute(const char *directory, const char *name, const char *text);
void write_number(const char *directory, const char *name, long value);
/* Prints a flag, or with a @word sets it. Return: false if that is neither "on" nor "off". */
bool switch_attribute(const struct panel *panel, const char *name, const char *word);
bool has_attribute(const struct panel *panel, const char *name);

/* After a bus error the driver keeps the data and retries, so a long-running command may go on. */
void tolerate_bus_errors(void);
/* Reports errno and exits. After tolerate_bus_errors(), a bus error only gives one warning. */
void write_failed(const char *path);
int open_or_advise(const char *path, int flags);
/* If a regular file has replaced @node, returns a command that restores it; otherwise NULL. */
char *stray_file_advice(const char *node);
int open_node(const struct panel *panel, int flags);

#endif /* LCDCTL_PANEL_H */
