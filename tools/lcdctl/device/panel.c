// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "device/panel.h"

#define ATTRIBUTE_BYTES	4096
#define GROUP_ADVICE	"join the video group (sudo adduser $USER video), then log in again"

const char *const chip_names[KINDS] = { "st7066u", "st7567", "st7628" };

/* The drivers' own lists. */
static const char *const *const compatibles[KINDS] = {
#define STLCD_BOARD(name, vendor, ...) vendor "," name,
	(const char *const[]){
#include "drivers/st7066u/boards.h"
		NULL
	},
#define STLCD_BOARD(name, vendor, ...) vendor "," name,
	(const char *const[]){
#include "drivers/st7567/boards.h"
		NULL
	},
#define STLCD_BOARD(name, vendor, ...) vendor "," name,
	(const char *const[]){
#include "drivers/st7628/boards.h"
		NULL
	},
};

enum kind kind_named(const char *name)
{
	enum kind kind = 0;

	if (after(name, "aip31068") || after(name, "st7032") || after(name, "st7036"))
		return CHARACTER;
	while (kind < KINDS && !after(name, chip_names[kind]))
		kind++;
	return kind;
}

char *read_attribute(const char *directory, const char *name)
{
	char *path = format("%s/%s", directory, name);
	char *value = read_file(path, ATTRIBUTE_BYTES, NULL);

	free(path);
	if (value)
		value[strcspn(value, "\n")] = '\0';
	return value;
}

long read_number(const char *directory, const char *name)
{
	char *text = read_attribute(directory, name);
	long value;

	if (!text)
		err(EXIT_FAILURE, "%s/%s", directory, name);
	value = atol(text);
	free(text);
	return value;
}

int open_or_advise(const char *path, int flags)
{
	int fd = open(path, flags | O_CLOEXEC);

	if (fd < 0 && errno == EACCES)
		errx(EXIT_FAILURE, "%s: permission denied; " GROUP_ADVICE, path);
	if (fd < 0)
		err(EXIT_FAILURE, "%s", path);
	return fd;
}

static bool outlasts_bus_errors;

void outlast_bus_errors(void)
{
	outlasts_bus_errors = true;
}

void write_failed(const char *path)
{
	static bool warned;

	if (!outlasts_bus_errors ||
	    (errno != EIO && errno != ENXIO && errno != EREMOTEIO && errno != ETIMEDOUT))
		err(EXIT_FAILURE, "%s", path);
	if (!warned)
		warn("%s", path);
	warned = true;
}

void write_attribute(const char *directory, const char *name, const char *text)
{
	char *path = format("%s/%s", directory, name);
	int fd = open_or_advise(path, O_WRONLY);

	if (write(fd, text, strlen(text)) < 0)
		write_failed(path);
	close(fd);
	free(path);
}

void write_number(const char *directory, const char *name, long value)
{
	char *text = format("%ld", value);

	write_attribute(directory, name, text);
	free(text);
}

bool has_attribute(const struct panel *panel, const char *name)
{
	char *path = format("%s/%s", panel->path, name);
	bool found = !access(path, F_OK);

	free(path);
	return found;
}

bool switch_attribute(const struct panel *panel, const char *name, const char *word)
{
	if (!word)
		puts(read_number(panel->path, name) ? "on" : "off");
	else if (!strcmp(word, "on") || !strcmp(word, "off"))
		write_number(panel->path, name, !strcmp(word, "on"));
	else
		return false;
	return true;
}

char *stray_file_advice(const char *node)
{
	const char *name = strrchr(node, '/') + 1;
	struct stat file;
	char *numbers;

	if (stat(node, &file) || !S_ISREG(file.st_mode))
		return NULL;

	numbers = read_attribute(format("/sys/class/%s/%s", after(name, "fb") ? "graphics" : "misc",
					name), "dev");
	if (!numbers)
		return NULL;

	numbers[strcspn(numbers, ":")] = ' ';
	return format("sudo sh -c 'rm %s; mknod -m 660 %s c %s; chgrp video %s'", node, node,
		      numbers, node);
}

int open_node(const struct panel *panel, int flags)
{
	if (!panel->node)
		errx(EXIT_FAILURE, "%s has no framebuffer: the kernel lacks fbdev", panel->name);
	if (stray_file_advice(panel->node))
		errx(EXIT_FAILURE, "%s " STRAY_FILE "; fix that with: %s", panel->node,
		     stray_file_advice(panel->node));
	return open_or_advise(panel->node, flags);
}

void write_screen(const struct panel *panel, const char *text, size_t len)
{
	int fd = open_node(panel, O_WRONLY | O_TRUNC);

	if (write(fd, text, len) != len || fsync(fd))
		write_failed(panel->node);
	close(fd);
}

void write_cells(const struct panel *panel, int position, const char *text, size_t len)
{
	int fd = open_node(panel, O_WRONLY);

	if (pwrite(fd, text, len, position) < 0 || fsync(fd))
		write_failed(panel->node);
	close(fd);
}

enum kind kind_compatible(const char *list, size_t len)
{
	const char *each, *const *known;
	enum kind kind;

	for (each = list; each < list + len; each += strlen(each) + 1)
		for (kind = 0; kind < KINDS; kind++)
			for (known = compatibles[kind]; *known; known++)
				if (!strcmp(each, *known))
					return kind;
	return KINDS;
}

static enum kind identify(const char *directory)
{
	size_t len;
	char *list = read_file(format("%s/of_node/compatible", directory), ATTRIBUTE_BYTES, &len);

	return list ? kind_compatible(list, len) : KINDS;
}

static void describe(struct panel *panel)
{
	bool text = panel->kind == CHARACTER;
	char *mode;
	glob_t found;

	panel->label = read_attribute(panel->path, "of_node/label");
	/* The driver's files appear when its probe has succeeded. */
	panel->bound = has_attribute(panel, "bus_type");
	if (!panel->bound || glob(format("%s/%s*", panel->path, text ? "misc/lcd" : "graphics/fb"),
				  0, NULL, &found))
		return;

	panel->node = format("/dev%s", strrchr(found.gl_pathv[0], '/'));
	if (text) {
		panel->width = read_number(panel->path, "columns");
		panel->height = read_number(panel->path, "rows");
		return;
	}

	/* Such as "U:128x64p-0". Unlike virtual_size, it ignores double buffering. */
	mode = read_attribute(found.gl_pathv[0], "modes");
	if (!mode || sscanf(mode, "%*c:%dx%d", &panel->width, &panel->height) != 2)
		errx(EXIT_FAILURE, "%s has no mode", panel->node);
}

size_t find_panels(struct panel panels[MAX_PANELS])
{
	size_t count = 0, i;
	glob_t devices;

	if (glob("/sys/bus/{platform,spi,i2c}/devices/*", GLOB_BRACE, NULL, &devices))
		return 0;

	for (i = 0; i < devices.gl_pathc && count < MAX_PANELS; i++) {
		char *path = devices.gl_pathv[i];

		panels[count] = (struct panel){ identify(path), path, strrchr(path, '/') + 1 };
		if (panels[count].kind != KINDS)
			describe(&panels[count++]);
	}
	return count;
}

static bool has_label(const struct panel *panel, const char *name)
{
	return name && panel->label && !strcmp(name, panel->label);
}

static bool is_called(const struct panel *panel, const char *name)
{
	char *target = realpath(name[0] == '/' ? name : format("/dev/%s", name), NULL);

	return has_label(panel, name) || !strcmp(name, chip_names[panel->kind]) ||
	       !strcmp(name, panel->name) ||
	       (target && panel->node && !strcmp(target, panel->node));
}

static bool meets(const struct panel *panel, enum need need)
{
	if (need == NEED_CONTRAST)
		return has_attribute(panel, "contrast");
	return need == NEED_ANY || panel->kind != CHARACTER;
}

struct panel *choose_panel(const struct options *options, enum need need)
{
	static struct panel panels[MAX_PANELS];
	size_t count = find_panels(panels), i;
	struct panel *chosen = NULL;
	bool by_label = false;

	/* The user's own name for one panel may be another's by chance. */
	for (i = 0; i < count; i++)
		by_label |= has_label(&panels[i], options->panel);

	for (i = 0; i < count; i++) {
		struct panel *panel = &panels[i];

		if (by_label && !has_label(panel, options->panel))
			continue;
		if (!panel->bound ||
		    !(options->panel ? is_called(panel, options->panel) : meets(panel, need)))
			continue;
		if (chosen)
			errx(EXIT_USAGE, "there are several panels; choose one, as in --panel %s",
			     chosen->name);
		chosen = panel;
	}

	if (!chosen && options->panel)
		errx(EXIT_FAILURE, "no panel is called '%s'; see 'lcdctl list'", options->panel);
	if (!chosen)
		errx(EXIT_FAILURE, "there is no %spanel; 'lcdctl doctor' looks for the reason",
		     need == NEED_ANY ? "" : "graphic ");
	if (!meets(chosen, need))
		errx(EXIT_FAILURE, "%s is a character panel, and this needs a graphic one",
		     chosen->name);
	return chosen;
}
