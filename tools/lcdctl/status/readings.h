/* SPDX-License-Identifier: GPL-2.0-only */
/* What the kernel knows about this machine. Nothing here waits for a disk or for the network. */
#ifndef LCDCTL_READINGS_H
#define LCDCTL_READINGS_H

#include <net/if.h>
#include <netinet/in.h>
#include <time.h>

#include "util.h"

/* The interface through which this machine is reached. */
struct link {
	char name[IF_NAMESIZE], address[INET6_ADDRSTRLEN];
};

/* The bytes that had passed through an interface by this time. */
struct traffic {
	long long ms, received_bytes, sent_bytes;
};

struct memory {
	long long total_kib, available_kib, swap_kib, free_swap_kib;
};

struct disk {
	char *source, *mount_point;
	long long used_bytes, free_bytes;
};

/* Those that return bool give false if this machine lacks the reading. */
const char *read_host_name(void);
time_t read_time(void);
long read_uptime_seconds(void);
/* Both count up from the boot, in the kernel's ticks. */
bool read_cpu_ticks(long long *busy, long long *all);
bool read_temperature(int *celsius);
bool read_under_voltage(void);
bool read_memory(struct memory *memory);
/* Calls @add for each local disk, in the order of their mount points. */
void read_disks(void (*add)(const struct disk *disk, int count, void *data), void *data);

bool read_link(struct link *link);
bool read_traffic(const struct link *link, struct traffic *traffic);
bool read_wifi_level(const struct link *link, int *dbm);

#endif /* LCDCTL_READINGS_H */
