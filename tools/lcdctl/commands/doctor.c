// SPDX-License-Identifier: GPL-2.0-only
#include <sys/klog.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "checks/checks.h"
#include "command.h"

#define KLOG_READ_ALL		3
#define KLOG_BYTES		MIB

/* Finds the last line that contains @wanted but not @unwanted, and returns it from @wanted on. */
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

static char *how_to_build(const char *release)
{
	if (!access(format("/lib/modules/%s/build", release), F_OK))
		return "install sitronix-lcd again, which builds it or says what this kernel lacks";
	/* 32-bit Pi OS boots the 64-bit kernel on a Pi 4 or 5, but has no headers for it. */
	if (LONG_BIT == 32 && (strstr(release, "v8") || strstr(release, "2712")))
		return "32-bit Pi OS has no headers for this 64-bit kernel; use 64-bit Pi OS";
	return format("sudo apt install linux-headers-%s, which makes DKMS build it", release);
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
	       how_to_build(system.release));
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
		       "check the lines of config.txt for that device, and its wiring");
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

static void check_node(const char *node)
{
	if (node && stray_file_advice(node))
		report(format("%s " STRAY_FILE, node),
		       format("run %s to make the node again", stray_file_advice(node)));
}

static void check_bound(const struct panel *panel)
{
	char *counters = format("/sys/kernel/debug/sitronix-lcd/%s", panel->name);
	char *errors = read_attribute(counters, "errors");
	char *backlight = read_attribute(panel->path, "backlight");
	int before = problem_count();

	check_node(panel->node);
	if (problem_count() == before && panel->node && access(panel->node, W_OK))
		report(format("you may not write to %s", panel->node),
		       "sudo adduser $USER video, then log in again");
	if (errors && strcmp(errors, "0"))
		report(format("%s has had %s bus errors", panel->name, errors),
		       "check its wiring, supply and address");
	if (backlight_is_missing(panel))
		report(format("%s: " BACKLIGHT_IS_MISSING, panel->name), BACKLIGHT_ADVICE);
	if (backlight && !strcmp(backlight, "0"))
		note(format("the backlight of %s was turned off; 'lcdctl backlight on' undoes that",
			    panel->name));
	if (problem_count() != before)
		return;

	printf("%s is running as %s. If it is blank, run 'lcdctl --panel %s test' and %s.\n",
	       panel->name, panel->node ?: "a DRM device", panel->name,
	       read_attribute(panel->path, "contrast") ? "then 'contrast sweep'" :
							 "turn its contrast knob");
}

static void check_panel(const struct panel *panel, const struct plan *plan, struct node *running)
{
	const struct node *node = node_at(running, node_path_of(panel->path));
	int before = problem_count();

	check_pin_holders(panel, running, node);
	if (check_i2c(panel, running, node, &plan->config) || problem_count() != before)
		return;

	if (panel->bound)
		check_bound(panel);
	else
		check_unbound(panel);
}

/* A line that is meant for another Pi is only reported if this one has no panel at all. */
static void explain_no_panel(const struct plan *plan)
{
	for (const struct line *line = plan->config.lines; line; line = line->next)
		if (line_kind(line) != KINDS && filters_text(&line->filters))
			report(format("%s applies only to %s", line_location(line),
				      filters_text(&line->filters)),
			       "if that is not this Pi, put a line [all] above it; then reboot");
	if (!problem_count())
		report("no panel is declared", config_path() ?
		       "add dtoverlay=st7066u, st7567 or st7628 to config.txt, and reboot" :
		       "there is no config.txt here, so add a node to the board's device tree");
}

static void run_doctor(char **args)
{
	struct plan plan = config_path() ? check_config(config_read()) : (struct plan){ };
	struct node *running = tree_from_folder(RUNNING_TREE);
	struct panel panels[MAX_PANELS];
	size_t count = find_panels(panels), present[KINDS] = { }, i;
	bool has_module[KINDS];

	for (i = 0; i < count; i++)
		present[panels[i].kind]++;
	for (enum kind kind = 0; kind < KINDS; kind++) {
		has_module[kind] = (present[kind] || plan.panels[kind]) && check_module(kind);
		if (has_module[kind] && present[kind] < plan.panels[kind])
			report(format("config.txt declares an %s that the running tree lacks",
				      chip_names[kind]),
			       "reboot, once any problem above is mended");
	}
	for (i = 0; i < count; i++)
		if (has_module[panels[i].kind])
			check_panel(&panels[i], &plan, running);

	check_node("/dev/lcd");
	if (!count && !problem_count())
		explain_no_panel(&plan);
	exit(problem_count() ? EXIT_FAILURE : EXIT_SUCCESS);
}

const struct command doctor_command = {
	"doctor", run_doctor, "", 0, 0,
	"Find out why a display stays blank.",
	{ "sudo lcdctl doctor" },
};
