/* SPDX-License-Identifier: GPL-2.0-only */
/* Finding panels in sysfs. Framebuffer numbers change from boot to boot, so they are only read. */
#ifndef LCDCTL_PANEL_H
#define LCDCTL_PANEL_H

#include "lcdctl.h"

#define MAX_PANELS	32
#define STRAY_FILE	"is a regular file, made by a program that started before the driver did"

enum kind { CHARACTER, MONO, COLOUR, KINDS };

/* The names of the chips are those of the modules, and begin those of overlays and framebuffers. */
extern const char *const chip_names[KINDS];

/* The kind of panel that an overlay or a framebuffer of this name is for, or KINDS. */
enum kind kind_named(const char *name);
/* The chip of a device tree node with this compatible property, or KINDS. */
enum kind kind_compatible(const char *list, size_t len);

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

enum need { NEED_ANY, NEED_GRAPHIC, NEED_CONTRAST };

/* The one that --panel names, or the only one that would do. */
struct panel *choose_panel(const struct options *options, enum need need);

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
/* Replaces a character panel's screen, and waits for the glass. */
void write_screen(const struct panel *panel, const char *text, size_t len);
/* The same for only the cells that the text covers from @position on. */
void write_cells(const struct panel *panel, int position, const char *text, size_t len);

#endif /* LCDCTL_PANEL_H */
