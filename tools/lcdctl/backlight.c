// SPDX-License-Identifier: GPL-2.0-only
/* backlight: switches or dims it. */
#include <glob.h>
#include <unistd.h>

#include "panel.h"

#define PHANDLE_BYTES	4

/* The device that the panel's backlight property points to, or NULL. */
static char *backlight_device(const struct panel *panel)
{
	char *wanted = read_file(format("%s/of_node/backlight", panel->path), PHANDLE_BYTES, NULL);
	glob_t found;
	size_t i;

	if (!wanted || glob("/sys/class/backlight/*", 0, NULL, &found))
		return NULL;

	for (i = 0; i < found.gl_pathc; i++) {
		char *path = format("%s/device/of_node/phandle", found.gl_pathv[i]);
		char *phandle = read_file(path, PHANDLE_BYTES, NULL);

		if (phandle && !memcmp(phandle, wanted, PHANDLE_BYTES))
			return found.gl_pathv[i];
	}
	return NULL;
}

int cmd_backlight(const struct options *options, char **args)
{
	const struct panel *panel = choose_panel(options, NEED_ANY);
	char *device;
	long percent;

	if (access(format("%s/backlight", panel->path), F_OK))
		errx(EXIT_FAILURE,
		     "%s has no backlight; add %s= or backlight-pwm to its dtoverlay line",
		     panel->name, panel->kind == CHARACTER ? "pin_bl" : "backlight-gpio");
	if (switch_attribute(panel, "backlight", args[0]))
		return EXIT_SUCCESS;

	percent = parse_number("backlight, if not on or off,", args[0], 0, 100);
	device = backlight_device(panel);
	if (device && percent)
		write_attribute(device, "brightness",
				(percent * read_number(device, "max_brightness") + 99) / 100);
	write_attribute(panel->path, "backlight", percent > 0);
	return EXIT_SUCCESS;
}
