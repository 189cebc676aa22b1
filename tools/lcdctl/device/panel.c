// SPDX-License-Identifier: GPL-2.0-only
/* Finding panels in sysfs. Framebuffer numbers change between boots, so none is assumed. */
#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "device/panel.h"

#define ATTRIBUTE_BYTES	4096
#define SCREW_ADVICE	"to set its contrast, turn the screw on its backpack or at its pin V0"
#define GROUP_ADVICE	"join the video group (sudo adduser $USER video), then log in again"

char *read_file_in(const char *directory, const char *name, size_t *len)
{
	char *path __autofree = format("%s/%s", directory, name);

	return read_file(path, ATTRIBUTE_BYTES, len);
}

char *read_attribute(const char *directory, const char *name)
{
	char *value = read_file_in(directory, name, NULL);

	return strsep(&value, "\n");
}

long read_number(const char *directory, const char *name)
{
	char *text __autofree = read_attribute(directory, name);

	if (!text)
		err(EXIT_FAILURE, "%s/%s", directory, name);
	return atol(text);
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

static bool tolerates_bus_errors;

void tolerate_bus_errors(void)
{
	tolerates_bus_errors = true;
}

void write_failed(const char *path)
{
	static bool warned;

	if (!tolerates_bus_errors ||
	    (errno != EIO && errno != ENXIO && errno != EREMOTEIO && errno != ETIMEDOUT))
		err(EXIT_FAILURE, "%s", path);
	if (!warned)
		warn("%s", path);
	warned = true;
}

void write_attribute(const char *directory, const char *name, const char *text)
{
	char *path __autofree = format("%s/%s", directory, name);
	int fd = open_or_advise(path, O_WRONLY);

	if (write(fd, text, strlen(text)) < 0)
		write_failed(path);
	close(fd);
}

void write_number(const char *directory, const char *name, long value)
{
	char *text __autofree = format("%ld", value);

	write_attribute(directory, name, text);
}

bool has_attribute(const struct panel *panel, const char *name)
{
	char *path __autofree = format("%s/%s", panel->path, name);

	return !access(path, F_OK);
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
		errx(EXIT_FAILURE, "%s has no framebuffer: this kernel has no fbdev", panel->name);
	if (stray_file_advice(panel->node))
		errx(EXIT_FAILURE, "%s " STRAY_FILE "; fix that with: %s", panel->node,
		     stray_file_advice(panel->node));
	return open_or_advise(panel->node, flags);
}

static enum kind identify(const char *directory)
{
	size_t len;
	char *list = read_file_in(directory, "of_node/compatible", &len);

	if (list)
		return kind_compatible(list, len);
	/* The panel of a backpack that was added through new_device has no device tree node. */
	return after(strrchr(directory, '/'), "/st7066u.") ? CHARACTER : KINDS;
}

static void describe(struct panel *panel)
{
	bool text = panel->kind == CHARACTER;
	char *class = *find_paths(format("%s/%s*", panel->path, text ? "misc/lcd" : "graphics/fb"));
	char *mode;

	panel->label = read_attribute(panel->path, "of_node/label");
	/* The driver's files appear when its probe has succeeded. */
	panel->bound = has_attribute(panel, "bus_type");
	if (!panel->bound || !class)
		return;

	panel->node = format("/dev%s", strrchr(class, '/'));
	if (text) {
		panel->width = read_number(panel->path, "columns");
		panel->height = read_number(panel->path, "rows");
		return;
	}

	/* The mode looks like "U:128x64p-0". Unlike virtual_size, it ignores double buffering. */
	mode = read_attribute(class, "modes");
	if (!mode || sscanf(mode, "%*c:%dx%d", &panel->width, &panel->height) != 2)
		errx(EXIT_FAILURE, "%s has no video mode", panel->node);
}

size_t find_panels(struct panel panels[MAX_PANELS])
{
	char **path = find_paths("/sys/bus/{platform,spi,i2c}/devices/*");
	size_t count = 0;

	for (; *path && count < MAX_PANELS; path++) {
		panels[count] = (struct panel){
			.kind = identify(*path), .path = *path, .name = strrchr(*path, '/') + 1,
		};
		if (panels[count].kind != KINDS)
			describe(&panels[count++]);
	}
	return count;
}

char *node_path_of(const char *device)
{
	return after(realpath(format("%s/of_node", device), NULL) ?: "", RUNNING_TREE);
}

char *device_at(const char *bus, const char *node_path)
{
	for (char **path = find_paths(format("/sys/bus/%s/devices/*", bus)); *path; path++)
		if (node_path && !strcmp(node_path_of(*path) ?: "", node_path))
			return *path;
	return NULL;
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

struct panel *choose_panel(const char *name, enum need need)
{
	static struct panel panels[MAX_PANELS];
	size_t count = find_panels(panels), i;
	struct panel *chosen = NULL;
	bool by_label = false;

	name = name ?: getenv("LCDCTL_PANEL");
	/* A label may happen to equal another panel's chip or node name. Then the label wins. */
	for (i = 0; i < count; i++)
		by_label |= has_label(&panels[i], name);

	for (i = 0; i < count; i++) {
		struct panel *panel = &panels[i];

		if (by_label && !has_label(panel, name))
			continue;
		if (!panel->bound || !(name ? is_called(panel, name) : meets(panel, need)))
			continue;
		if (chosen)
			errx(EXIT_USAGE, "there are several displays; choose one: --panel %s",
			     chosen->name);
		chosen = panel;
	}

	/* If no panel is suitable, say what is wrong with one that is there. */
	for (i = 0; i < count && !chosen && !name; i++)
		if (panels[i].bound)
			chosen = &panels[i];

	if (!chosen && name)
		errx(EXIT_FAILURE, "no display is called '%s'; see 'lcdctl list'", name);
	if (!chosen)
		errx(EXIT_FAILURE, "no display was found; run 'lcdctl doctor' to find out why");
	if (need == NEED_CONTRAST && !meets(chosen, need))
		errx(EXIT_FAILURE, "%s is a character display; " SCREW_ADVICE, chosen->name);
	if (!meets(chosen, need))
		errx(EXIT_FAILURE, "%s is a character display, but this needs a graphic one",
		     chosen->name);
	return chosen;
}
