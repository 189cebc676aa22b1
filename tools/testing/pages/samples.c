// SPDX-License-Identifier: GPL-2.0-only
/* Made-up readings, for pictures of the pages. With HARD set, each is as wide as it can be. */
#include <math.h>

#include "status/readings.h"

#define GIB	(1024LL * MIB)

static bool hard(void)
{
	return getenv("HARD");
}

const char *read_host_name(void)
{
	return hard() ? "living-room-media-server" : "raspberrypi";
}

time_t read_time(void)
{
	return hard() ? 1798675080 : 1781080860;
}

long read_uptime_seconds(void)
{
	return (hard() ? 1023 * 24 + 23 : 12 * 24 + 5) * 3600;
}

bool read_cpu_ticks(long long *busy, long long *all)
{
	static int sample, sum;
	int percent = 24 + 14 * sin(sample / 7.0) + sample * 37 % 11;

	percent += 62 * exp(-pow((sample++ - 88) / 6.0, 2));
	sum += hard() && sample > 120 ? 100 : MIN(percent, 100);
	*busy = sum;
	*all = 100 * sample;
	return true;
}

bool read_temperature(int *celsius)
{
	*celsius = hard() ? 100 : 48;
	return true;
}

bool read_under_voltage(void)
{
	return true;
}

bool read_memory(struct memory *memory)
{
	*memory = (struct memory){
		.total_kib = hard() ? 16600000 : 3880000,
		.available_kib = hard() ? 150000 : 2290000,
		.swap_kib = 524288, .free_swap_kib = hard() ? 0 : 460000,
	};
	return true;
}

void read_disks(void (*add)(const struct disk *disk, int count, void *data), void *data)
{
	static const struct {
		char *path;
		int usual, hard;
	} disks[] = {
		{ "/", 37, 100 }, { "/mnt/backup", 93, 0 }, { "/mnt/media", 82, 85 },
		{ "/media/pi/Seagate Expansion Drive", 0, 100 }, { "/srv/photos", 0, 7 },
	};
	int count = hard() ? 5 : 3;

	for (int i = 0; i < count; i++) {
		int percent = hard() ? disks[i].hard : disks[i].usual;
		struct disk disk = {
			.mount_point = disks[i].path,
			.used_bytes = percent * GIB, .free_bytes = (100 - percent) * GIB,
		};

		add(&disk, count, data);
	}
}

bool read_link(struct link *link)
{
	*link = hard() ? (struct link){ .name = "wlx00c0ca123456", .address = "192.168.178.200" } :
			 (struct link){ .name = "wlan0", .address = "192.168.1.23" };
	return true;
}

bool read_traffic(const struct link *link, struct traffic *traffic)
{
	static int sample;

	sample++;
	*traffic = (struct traffic){
		.ms = sample * 1000LL,
		.received_bytes = sample * (hard() ? 118LL * MIB : 2500000),
		.sent_bytes = sample * (hard() ? 999LL * 1024 : 38000),
	};
	return true;
}

bool read_wifi_level(const struct link *link, int *dbm)
{
	*dbm = hard() ? -30 : -57;
	return true;
}
