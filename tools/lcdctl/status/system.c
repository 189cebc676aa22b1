// SPDX-License-Identifier: GPL-2.0-only
/* The readings of the CPU, the memory and the power supply. */
#include <fcntl.h>
#include <glob.h>
#include <math.h>
#include <unistd.h>

#include "device/panel.h"
#include "status/readings.h"

/* /proc/stat has a column for each way in which time is spent. Those after these count twice. */
enum { TICKS_IDLE = 3, TICKS_IO_WAIT = 4, TICKS_COLUMNS = 8 };

#define LINE_BYTES	256
#define SEARCH_MS	30000

const char *read_host_name(void)
{
	static char name[HOST_NAME_MAX + 1];

	gethostname(name, sizeof(name));
	return name;
}

time_t read_time(void)
{
	return time(NULL);
}

long read_uptime_seconds(void)
{
	struct timespec uptime;

	clock_gettime(CLOCK_BOOTTIME, &uptime);
	return uptime.tv_sec;
}

/* These files are read every second, so they stay open. Returns "" if there is no such file. */
static char *read_again(int fd)
{
	static char line[LINE_BYTES];
	ssize_t len = fd < 0 ? 0 : pread(fd, line, sizeof(line) - 1, 0);

	line[MAX(len, 0)] = '\0';
	return line;
}

bool read_cpu_ticks(long long *busy, long long *all)
{
	static int fd = -1;
	char *at;

	if (fd < 0)
		fd = open("/proc/stat", O_RDONLY | O_CLOEXEC);
	at = after(read_again(fd), "cpu ");
	*busy = 0;
	*all = 0;
	for (int column = 0; at && column < TICKS_COLUMNS; column++) {
		long long ticks = strtoll(at, &at, 10);

		*all += ticks;
		if (column != TICKS_IDLE && column != TICKS_IO_WAIT)
			*busy += ticks;
	}
	return at;
}

/* Opens the @file of the first device that matches @pattern and whose @key is @wanted. */
static int open_sensor(const char *pattern, const char *key, const char *wanted, const char *file)
{
	glob_t found = { };
	int fd = -1;

	glob(pattern, 0, NULL, &found);
	for (size_t i = 0; fd < 0 && i < found.gl_pathc; i++) {
		char *name __autofree = read_attribute(found.gl_pathv[i], key);
		char *path __autofree = format("%s/%s", found.gl_pathv[i], file);

		if (name && strcasestr(name, wanted))
			fd = open(path, O_RDONLY | O_CLOEXEC);
	}
	globfree(&found);
	return fd;
}

/* Other sensors are never read, since one in a disk would keep that disk spinning. */
bool read_temperature(int *celsius)
{
	static int fd = -1;
	const char *millidegrees;

	if (fd < 0)
		fd = open_sensor("/sys/class/thermal/thermal_zone*", "type", "cpu", "temp");
	millidegrees = read_again(fd);
	*celsius = lround(atoi(millidegrees) / 1000.0);
	return *millidegrees;
}

/* The sensor's driver may load after this program has started, so look for it now and then. */
bool read_under_voltage(void)
{
	static long long next_search_ms;
	static int fd = -1;

	if (fd < 0 && !ms_until(next_search_ms)) {
		fd = open_sensor("/sys/class/hwmon/hwmon*", "name", "rpi_volt", "in0_lcrit_alarm");
		next_search_ms = now_ms() + SEARCH_MS;
	}
	return *read_again(fd) == '1';
}

static long long kib_of(const char *meminfo, const char *key)
{
	const char *line = strstr(meminfo, key);

	return line ? atoll(line + strlen(key)) : 0;
}

bool read_memory(struct memory *memory)
{
	char *meminfo __autofree = read_file_in("/proc", "meminfo", NULL);

	if (!meminfo)
		return false;
	*memory = (struct memory){
		.total_kib = kib_of(meminfo, "MemTotal:"),
		.available_kib = kib_of(meminfo, "MemAvailable:"),
		.swap_kib = kib_of(meminfo, "SwapTotal:"),
		.free_swap_kib = kib_of(meminfo, "SwapFree:"),
	};
	return memory->total_kib;
}
