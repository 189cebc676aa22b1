// SPDX-License-Identifier: GPL-2.0-only
/* Finds out why a panel has no driver. */
#include <sys/klog.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "system/doctor/checks.h"

#define KLOG_READ_ALL		3
#define KLOG_BYTES		MIB
/* The installer's "modules" script notes here which builds have failed, and which are to come. */
#define BUILDS			"/var/lib/sitronix-lcd/"
/* Its other script knows which headers a system needs. The first line only states the problem. */
#define ASK_FOR_HEADERS \
	"PATH=/usr/local/share/sitronix-lcd:/usr/share/sitronix-lcd:$PATH; " \
	"need-headers /lib/modules/$(uname -r)/build $(uname -r) 2>&1 | " \
	"sed '1d; $s/[.]$//' | tr '\\n' ' '"

char *kernel_log(void)
{
	char *log = allocate(KLOG_BYTES + 1, 1);

	klogctl(KLOG_READ_ALL, log, KLOG_BYTES);
	return log;
}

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

static bool is_waiting(const char *release)
{
	return !access(format(BUILDS "%s.waiting", release), F_OK);
}

static char *headers_advice(void)
{
	FILE *script = popen(ASK_FOR_HEADERS, "re");
	char *advice = NULL;
	size_t size;
	ssize_t len = script ? getline(&advice, &size, script) : -1;

	if (script)
		pclose(script);
	return len > 0 ? format("%.*s", (int)len - 1, advice) : NULL;
}

static bool report_failed_build(const char *release)
{
	char *log = format(BUILDS "%s.log", release);

	if (access(log, F_OK))
		return false;

	report(format("the drivers could not be built for Linux %s, %s", release,
		      "so the display will not work with that kernel"),
	       format("install the newest version of sitronix-lcd, %s. The reason is in %s",
		      "or remove that kernel if you do not use it", log));
	return true;
}

void check_builds(void)
{
	for (char **folder = find_paths("/lib/modules/*"); *folder; folder++) {
		const char *release = basename(*folder);

		if (!report_failed_build(release) && is_waiting(release))
			note(format("the drivers for Linux %s are still being built", release));
	}
}

bool check_module(enum kind kind)
{
	struct utsname system;
	char *list;

	uname(&system);
	list = read_file(format("/lib/modules/%s/modules.dep", system.release), MAX_LIST_BYTES,
			 NULL);
	if (is_loaded(kind) || (list && strstr(list, format("%s.ko", chip_names[kind]))))
		return true;

	if (report_failed_build(system.release))
		return false;

	report(format("there is no %s module for Linux %s", chip_names[kind], system.release),
	       is_waiting(system.release) ?
	       "wait until it is built; 'systemctl status sitronix-lcd-build' shows the progress" :
	       headers_advice() ?:
	       "install sitronix-lcd again; that builds it, or says what is missing");
	return false;
}

void check_unbound(const struct panel *panel)
{
	char *deferred = read_file("/sys/kernel/debug/devices_deferred", MAX_LIST_BYTES, NULL);
	char *waiting = read_attribute(panel->path, "waiting_for_supplier");
	char *reason = last_line(deferred, format("%s\t", panel->name), "\n");

	if (reason || (waiting && *waiting == '1')) {
		report(format("%s is waiting for another device (%s)", panel->name,
			      reason ? strchr(reason, '\t') + 1 :
				       "'sudo lcdctl doctor' says which"),
		       "check the lines of config.txt for that device, and its wiring");
	} else if (!is_loaded(panel->kind)) {
		report(format("the %s module is not loaded", chip_names[panel->kind]),
		       format("sudo modprobe %s", chip_names[panel->kind]));
	} else {
		reason = last_line(kernel_log(), format("%s: ", panel->name), "failed with error");
		report(format("the driver refused %s", reason ?: panel->name),
		       reason ? "correct the dtoverlay line, and reboot" :
				format("sudo dmesg | grep %s", panel->name));
	}
}
