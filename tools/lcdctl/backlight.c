// SPDX-License-Identifier: GPL-2.0-only
/* backlight: switches or dims it. */
#include <glob.h>

#include "panel.h"

#define PHANDLE_BYTES	4

static char *read_phandle(const char *directory, const char *name)
{
	char *path = format("%s/%s", directory, name);
	char *phandle = read_file(path, PHANDLE_BYTES, NULL);

	free(path);
	return phandle;
}

/* The device that the panel's backlight property points to, or NULL. */
static char *backlight_device(const struct panel *panel)
{
	char *wanted = read_phandle(panel->path, "of_node/backlight"), *device = NULL;
	glob_t found = { };
	size_t i;

	if (wanted)
		glob("/sys/class/backlight/*", 0, NULL, &found);
	for (i = 0; !device && i < found.gl_pathc; i++) {
		char *phandle = read_phandle(found.gl_pathv[i], "device/of_node/phandle");

		if (phandle && !memcmp(phandle, wanted, PHANDLE_BYTES))
			device = format("%s", found.gl_pathv[i]);
		free(phandle);
	}
	globfree(&found);
	free(wanted);
	return device;
}

void set_backlight(const struct panel *panel, long percent)
{
	char *device = percent ? backlight_device(panel) : NULL;

	if (device)
		write_number(device, "brightness",
			     (percent * read_number(device, "max_brightness") + 99) / 100);
	write_number(panel->path, "backlight", percent > 0);
	free(device);
}

int cmd_backlight(const struct options *options, char **args)
{
	const struct panel *panel = choose_panel(options, NEED_ANY);

	if (!has_attribute(panel, "backlight"))
		errx(EXIT_FAILURE,
		     "%s has no backlight; add %s= or backlight-pwm to its dtoverlay line",
		     panel->name, panel->kind == CHARACTER ? "pin_bl" : "backlight-gpio");
	if (!switch_attribute(panel, "backlight", args[0]))
		set_backlight(panel, parse_number("backlight, if not on or off,", args[0], 0, 100));
	return EXIT_SUCCESS;
}
