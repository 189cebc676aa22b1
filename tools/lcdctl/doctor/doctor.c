// SPDX-License-Identifier: GPL-2.0-only
/* doctor: follows the chain from config.txt to the node, and names the step that mends it. */
#include <stdio.h>
#include <sys/klog.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "doctor.h"

#define MAX_LIST_BYTES		(16 * MIB)
#define KLOG_READ_ALL		3
#define KLOG_BYTES		MIB

static int problems;

void report(const char *problem, const char *next_step)
{
	printf("Problem: %s.\n   Next: %s.\n", problem, next_step);
	problems++;
}

/* The last line of @text that has @wanted and not @unwanted, from @wanted on. */
static char *last_line(char *text, const char *wanted, const char *unwanted)
{
	char *found = NULL, *line;

	while ((line = strsep(&text, "\n")))
		if (strstr(line, wanted) && !strstr(line, unwanted))
			found = strstr(line, wanted);
	return found;
}

static bool is_loaded(enum kind kind)
{
	return !access(format("/sys/module/%s", chip_names[kind]), F_OK);
}

static bool check_module(enum kind kind)
{
	struct utsname system;
	char *list;

	uname(&system);
	list = read_file(format("/lib/modules/%s/modules.dep", system.release), MAX_LIST_BYTES,
			 NULL);
	if (is_loaded(kind) || (list && strstr(list, format("%s.ko", chip_names[kind]))))
		return true;

	report(format("there is no %s module for Linux %s", chip_names[kind], system.release),
	       access(format("/lib/modules/%s/build", system.release), F_OK) ?
	       format("sudo apt install linux-headers-%s, which makes DKMS build it",
		      system.release) :
	       "sudo dkms autoinstall");
	return false;
}

static void check_unbound(const struct panel *panel)
{
	char *deferred = read_file("/sys/kernel/debug/devices_deferred", MAX_LIST_BYTES, NULL);
	char *waiting = read_attribute(panel->path, "waiting_for_supplier");
	char *reason = last_line(deferred, format("%s\t", panel->name), "\n");
	char *log = allocate(KLOG_BYTES + 1, 1);

	if (reason || (waiting && *waiting == '1')) {
		report(format("%s is waiting for another device (%s)", panel->name,
			      reason ? strchr(reason, '\t') + 1 :
				       "'sudo lcdctl doctor' says which"),
		       "check the backpack's wiring and its addr= (i2cdetect -y 1), or the backlight's");
	} else if (!is_loaded(panel->kind)) {
		report(format("the %s module is not loaded", chip_names[panel->kind]),
		       format("sudo modprobe %s", chip_names[panel->kind]));
	} else {
		klogctl(KLOG_READ_ALL, log, KLOG_BYTES);
		reason = last_line(log, format("%s: ", panel->name), "failed with error");
		report(format("the driver refused %s", reason ?: panel->name),
		       reason ? "correct the dtoverlay line, and reboot" :
				format("sudo dmesg | grep %s", panel->name));
	}
}

static void check_bound(const struct panel *panel)
{
	char *counters = format("/sys/kernel/debug/sitronix-lcd/%s", panel->name);
	char *errors = read_attribute(counters, "errors");
	char *light = read_attribute(panel->path, "backlight");
	int before = problems;

	if (panel->node && access(panel->node, W_OK))
		report(format("you may not write to %s", panel->node),
		       "sudo adduser $USER video, then log in again");
	if (errors && strcmp(errors, "0"))
		report(format("%s has had %s bus errors", panel->name, errors),
		       "check its wiring, supply and address");
	if (light && !strcmp(light, "0"))
		report(format("the backlight of %s is off", panel->name),
		       format("lcdctl --panel %s backlight on", panel->name));
	if (problems != before)
		return;

	printf("%s is running as %s. If it is blank, run 'lcdctl --panel %s test' and %s.\n",
	       panel->name, panel->node ?: "a DRM device", panel->name,
	       panel->kind == CHARACTER ? "turn its contrast knob" : "then 'contrast sweep'");
}

static void check_kind(enum kind kind, const struct config *config, const struct panel *panels,
		       size_t count)
{
	const struct overlay *overlay, *conditional = NULL;
	size_t declared = 0, present = 0, i;

	for (overlay = config->overlays; overlay; overlay = overlay->next) {
		if (overlay_kind(overlay) != kind)
			continue;
		declared += !overlay->section;
		conditional = overlay->section ? overlay : conditional;
	}
	for (i = 0; i < count; i++)
		present += panels[i].kind == kind;

	if ((!declared && !conditional && !present) || !check_module(kind))
		return;

	if (present < declared)
		report(format("config.txt declares an %s that the running device tree lacks",
			      chip_names[kind]), "reboot, once any problem above is mended");
	else if (!present)
		report(format("%s:%d applies only to [%s]", conditional->place.file,
			      conditional->place.line, conditional->section),
		       "put a line [all] above it, and reboot");

	for (i = 0; i < count; i++)
		if (panels[i].kind == kind)
			(panels[i].bound ? check_bound : check_unbound)(&panels[i]);
}

int cmd_doctor(const struct options *options, char **args)
{
	struct panel panels[MAX_PANELS];
	size_t count = find_panels(panels);
	struct config config = { };
	bool has_config = check_config(&config);
	enum kind kind;

	for (kind = 0; kind < KINDS; kind++)
		check_kind(kind, &config, panels, count);

	if (!count && !problems)
		report("no panel is declared", has_config ?
		       "add dtoverlay=st7066u, st7567 or st7628 to config.txt, and reboot" :
		       "there is no config.txt here, so add a node to the board's device tree");
	config_free(&config);
	return problems ? EXIT_FAILURE : EXIT_SUCCESS;
}
