// SPDX-License-Identifier: GPL-2.0-only
/* The doctor's checks of config.txt and of the installed overlays. */
#include <errno.h>
#include <libfdt.h>
#include <unistd.h>

#include "doctor.h"
#include "pins.h"

#define MAX_FILE_BYTES		MIB
#define MAX_INCLUDE_DEPTH	8

static const char *boot;

static void read_config(struct config *config, const char *name)
{
	static int depth;
	char *path = format("%s/%s", boot, name), *text;
	size_t len;

	if (depth == MAX_INCLUDE_DEPTH)
		return;

	text = read_file(path, MAX_FILE_BYTES, &len);
	if (!text) {
		report(format("%s: %s", path, strerror(errno)),
		       "make it readable, or drop its include");
	} else if (strlen(text) != len) {
		report(format("%s is not plain text; it may be UTF-16", path), "save it as UTF-8");
	} else {
		depth++;
		config_parse(config, path, text);
		depth--;
	}
}

enum kind overlay_kind(const struct overlay *overlay)
{
	enum kind kind = 0;

	while (kind < KINDS && strncmp(overlay->name, chip_names[kind], strlen(chip_names[kind])))
		kind++;
	return kind;
}

static char *at(struct place place)
{
	return format("%s:%d", place.file, place.line);
}

static char *parameter_list(const void *blob, int overrides)
{
	char *list = NULL;
	const char *name;
	int property;

	fdt_for_each_property_offset(property, blob, overrides)
		if (fdt_getprop_by_offset(blob, property, &name, NULL))
			list = list ? format("%s, %s", list, name) : format("%s", name);
	return list ?: "none";
}

static void check_parameters(const struct overlay *overlay)
{
	char *path = format("%s/overlays/%s.dtbo", boot, overlay->name);
	const struct parameter *p;
	int overrides;
	size_t len;
	void *blob;

	blob = read_file(path, MAX_FILE_BYTES, &len);
	if (!blob || fdt_check_full(blob, len)) {
		report(format("%s: %s is %s", at(overlay->place), path,
			      blob ? "damaged" : "missing"),
		       "check the overlay's name; if it is right, install sitronix-lcd again");
		return;
	}

	overrides = fdt_path_offset(blob, "/__overrides__");
	for (p = overlay->parameters; p; p = p->next) {
		/* The firmware hands a dtparam line's unknown names to the base tree. */
		bool continued = p->place.line != overlay->place.line;

		if (fdt_getprop(blob, overrides, p->name, NULL) ||
		    (continued &&
		     !access(format("/proc/device-tree/__overrides__/%s", p->name), F_OK)))
			continue;
		report(format("%s: %s has no parameter '%s'", at(p->place), overlay->name, p->name),
		       format("use one of %s", parameter_list(blob, overrides)));
	}
}

static char *describe_use(const struct pin_use *use, const struct overlay *overlay)
{
	return format("%s of %s (%s)", use->name, overlay->name, at(overlay->place));
}

static void check_pins(const struct overlay *first, const struct overlay *second,
		       const char *advice)
{
	struct pin_use a[MAX_PINS], b[MAX_PINS];
	size_t a_count = overlay_pins(first, a), b_count = overlay_pins(second, b), i, j;

	/* Lines for different models of Pi never apply together. */
	if (first->section && second->section && strcmp(first->section, second->section))
		return;

	for (i = 0; i < a_count; i++)
		for (j = first == second ? i + 1 : 0; j < b_count; j++)
			if (pins_clash(&a[i], &b[j]))
				report(format("GPIO %ld is used twice: as %s and as %s", a[i].pin,
					      describe_use(&a[i], first),
					      describe_use(&b[j], second)),
				       advice);
}

bool check_config(struct config *config)
{
	const struct overlay *overlay, *other;

	/* Where both exist, the one in /boot only says that it has moved. */
	boot = !access("/boot/firmware/config.txt", F_OK) ? "/boot/firmware" : "/boot";
	if (access(format("%s/config.txt", boot), F_OK))
		return false;

	config->include = read_config;
	read_config(config, "config.txt");

	for (overlay = config->overlays; overlay; overlay = overlay->next) {
		bool ours = overlay_kind(overlay) != KINDS;

		if (config_is_disabled(overlay->section))
			continue;
		if (ours && overlay->too_long.line)
			report(format("%s: the firmware cuts this line off after %d characters",
				      at(overlay->too_long), CONFIG_LINE_LIMIT),
			       "move the last parameters to a dtparam= line below it");
		if (ours)
			check_parameters(overlay);
		if (ours && config->spi.name)
			check_pins(overlay, &config->spi, "move the pin, or turn SPI0 off");
		for (other = overlay; other; other = other->next)
			if ((ours || overlay_kind(other) != KINDS) &&
			    !config_is_disabled(other->section))
				check_pins(overlay, other,
					   "move one to a free pin; an SPI panel's ce moves with spi0-1");
	}
	return true;
}
