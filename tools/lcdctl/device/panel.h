/* SPDX-License-Identifier: GPL-2.0-only */
/* Finding panels, and drawing on them. */
#ifndef LCDCTL_PANEL_H
#define LCDCTL_PANEL_H

#include "drivers/uapi/sitronix-lcd.h"
#include "layout/field.h"

#define MAX_PANELS	32
#define STRAY_FILE	"is a regular file, made by a program that started before the driver did"
#define OLD_DRIVER	"its driver is older than lcdctl, so reboot"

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

/* These two return NULL if the file cannot be read. An attribute is returned without newline. */
char *read_file_in(const char *directory, const char *name, size_t *len);
char *read_attribute(const char *directory, const char *name);
long read_number(const char *directory, const char *name);
void write_attribute(const char *directory, const char *name, const char *text);
void write_number(const char *directory, const char *name, long value);
bool has_attribute(const struct panel *panel, const char *name);

/* After a bus error the driver keeps the data and retries, so a long-running command may go on. */
void tolerate_bus_errors(void);
/* Reports errno and exits. After tolerate_bus_errors(), a bus error only gives one warning. */
void write_failed(const char *path);
int open_or_advise(const char *path, int flags);
/* If a regular file has replaced @node, returns a command that restores it; otherwise NULL. */
char *stray_file_advice(const char *node);
int open_node(const struct panel *panel, int flags);

static inline struct field panel_field(const struct panel *panel, const struct style *style)
{
	return field_new(panel->kind, panel->width, panel->height, style);
}

/*
 * Of a partial field, only the top @height cells or pixels are written. The pixels that are too
 * few for another row of cells belong to the last row.
 */
static inline int field_rows_shown(const struct field *field, int height)
{
	int last_row_end = field->height - field->height % field->cell_height;

	return field->is_partial && height < last_row_end ? height : field->height;
}

/* Updates the screen in one step, and waits until the display shows it. */
void show_field(const struct panel *panel, const struct field *field, int height);
/* Says so, and returns true, if a layer of this @kind would not show. Plain drawing is a claim. */
bool warn_if_hidden(const struct panel *panel, u32 kind);
/* Reads what a graphic display shows, whoever drew it. A mono pixel that is on is white. */
struct picture read_screen(const struct panel *panel);

/* In a plugin. Runs a program with @grid as its terminal, and returns its status like a shell. */
int run_in_terminal(const struct panel *panel, struct grid grid, char **args);

#endif /* LCDCTL_PANEL_H */
