// SPDX-License-Identifier: GPL-2.0-only
/* Finds out why a panel has no driver. */
#include <sys/klog.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "system/doctor/checks.h"

#define KLOG_READ_ALL		3
#define KLOG_BYTES		MIB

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

static char *how_to_build(const char *release)
{
	if (!access(format("/lib/modules/%s/build", release), F_OK))
		return "install sitronix-lcd again; that builds it, or says what is missing";
	/* 32-bit Pi OS boots the 64-bit kernel on a Pi 4 or 5, but has no headers for it. */
	if (LONG_BIT == 32 && (strstr(release, "v8") || strstr(release, "2712")))
		return "32-bit Pi OS has no headers for this 64-bit kernel; use 64-bit Pi OS";
	/* The kernels of rpi-update, and those of old releases of Pi OS, end with a plus. */
	if (matches(release, "*+"))
		return "apt may have no headers for it; see 'Kernel headers' in install.md";
	return format("sudo apt install linux-headers-%s, which makes DKMS build it", release);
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

	report(format("there is no %s module for Linux %s", chip_names[kind], system.release),
	       how_to_build(system.release));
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
