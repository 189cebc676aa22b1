/* SPDX-License-Identifier: GPL-2.0-only */
/* Finding panels in sysfs. Framebuffer numbers change from boot to boot, so they are only read. */
#ifndef LCDCTL_PANEL_H
#define LCDCTL_PANEL_H

#include "chips.h"

#define MAX_PANELS	32
#define STRAY_FILE	"is a regular file, made by a program that started before the driver did"

struct panel {
	enum kind kind;
	char *path;		/* the device's directory */
	const char *name;	/* the last part of that */
	const char *label;	/* NULL if it has none */
	bool bound;
	char *node;		/* NULL if it has none */
	int width, height;	/* in characters or pixels */
};

/* Those in the device tree, whether or not they have a driver. */
size_t find_panels(struct panel panels[MAX_PANELS]);

/* From a device's folder in sysfs to its path in the device tree, and back. NULL if it has none. */
char *node_path_of(const char *device);
char *device_at(const char *bus, const char *node_path);

enum need { NEED_ANY, NEED_GRAPHIC, NEED_CONTRAST };

/* The one that --panel names, or the only one that would do. */
struct panel *choose_panel(const char *name, enum need need);

/* Less its newline; NULL if it cannot be read. */
char *read_attribute(const char *directory, const char *name);
long read_number(const char *directory, const char *name);
void write_attribute(const char *directory, const char *name, const char *text);
void write_number(const char *directory, const char *name, long value);
/* Prints a flag, or with a @word sets it. Return: false if that is neither "on" nor "off". */
bool switch_attribute(const struct panel *panel, const char *name, const char *word);
bool has_attribute(const struct panel *panel, const char *name);

/* The driver keeps what it is given and sends it once the bus is well, so a server can go on. */
void outlast_bus_errors(void);
/* Ends the program, but for such an error after that call. */
void write_failed(const char *path);
int open_or_advise(const char *path, int flags);
/* The command that makes @node again if a regular file has taken its name, or else NULL. */
char *stray_file_advice(const char *node);
int open_node(const struct panel *panel, int flags);

#endif /* LCDCTL_PANEL_H */
