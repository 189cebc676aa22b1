// SPDX-License-Identifier: GPL-2.0-only
/* contrast, invert and backlight. */
#include <glob.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

#include "panel.h"

#define SWEEP_STEP_MS	400
#define PHANDLE_BYTES	4

static sig_atomic_t interrupted;

static void on_interrupt(int signal)
{
	interrupted = true;
}

static void sweep(const struct panel *panel, long max, long step_ms)
{
	long before = read_number(panel->path, "contrast"), level;

	signal(SIGINT, on_interrupt);
	signal(SIGTERM, on_interrupt);
	signal(SIGHUP, on_interrupt);
	signal(SIGPIPE, on_interrupt);
	for (level = 0; level <= max && !interrupted; level++) {
		write_attribute(panel->path, "contrast", level);
		printf("%ld\n", level);
		fflush(stdout);
		sleep_ms(step_ms);
	}
	write_attribute(panel->path, "contrast", before);
	printf("Back at %ld. To keep the best, add contrast=LEVEL to the dtoverlay line.\n",
	       before);
}

int cmd_contrast(const struct options *options, char **args)
{
	const struct panel *panel = choose_panel(options, NEED_CONTRAST);
	long max = read_number(panel->path, "max_contrast");

	if (!args[0])
		printf("%ld\n", read_number(panel->path, "contrast"));
	else if (!strcmp(args[0], "sweep"))
		sweep(panel, max, options->step_ms ?: SWEEP_STEP_MS);
	else
		write_attribute(panel->path, "contrast", parse_number("contrast", args[0], 0, max));
	return EXIT_SUCCESS;
}

static bool switch_attribute(const struct panel *panel, const char *name, const char *word)
{
	if (!word)
		puts(read_number(panel->path, name) ? "on" : "off");
	else if (!strcmp(word, "on") || !strcmp(word, "off"))
		write_attribute(panel->path, name, !strcmp(word, "on"));
	else
		return false;
	return true;
}

int cmd_invert(const struct options *options, char **args)
{
	if (!switch_attribute(choose_panel(options, NEED_GRAPHIC), "invert", args[0]))
		errx(EXIT_USAGE, "invert must be on or off, not '%s'", args[0]);
	return EXIT_SUCCESS;
}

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
