// SPDX-License-Identifier: GPL-2.0-only
/* The machine's address, and the traffic on its interface. Nothing is sent to find them. */
#include <arpa/inet.h>
#include <ifaddrs.h>
#include <unistd.h>

#include "status/readings.h"

#define LINE_BYTES	256

/* The lowest rank wins. A route's metric, which has 32 bits, is added to the first two. */
#define RANK_IPV4_ROUTE	0x000000000LL
#define RANK_IPV6_ROUTE	0x100000000LL
#define RANK_HARDWARE	0x200000000LL
#define RANK_NONE	0x300000000LL

/* Each reads a line of the kernel's table, and returns whether that is a default route. */
static bool parse_ipv4_route(const char *line, char *name, unsigned int *metric)
{
	unsigned int mask;

	return sscanf(line, "%15s %*x %*x %*x %*d %*d %u %x", name, metric, &mask) == 3 && !mask;
}

static bool parse_ipv6_route(const char *line, char *name, unsigned int *metric)
{
	unsigned int prefix;

	return sscanf(line, "%*s %x %*s %*x %*s %x %*x %*x %*x %15s", &prefix, metric, name) == 3 &&
	       !prefix;
}

static long long route_rank(const char *interface, bool is_ipv4)
{
	FILE *table = fopen(is_ipv4 ? "/proc/net/route" : "/proc/net/ipv6_route", "re");
	char line[LINE_BYTES], name[IF_NAMESIZE];
	long long rank = RANK_NONE;
	unsigned int metric;

	if (!table)
		return rank;
	while (fgets(line, sizeof(line), table))
		if ((is_ipv4 ? parse_ipv4_route : parse_ipv6_route)(line, name, &metric) &&
		    !strcmp(name, interface))
			rank = MIN(rank, (is_ipv4 ? RANK_IPV4_ROUTE : RANK_IPV6_ROUTE) + metric);
	fclose(table);
	return rank;
}

/* Returns NULL unless others can reach this address. A route outlasts a pulled cable. */
static const void *usable_address(const struct ifaddrs *entry)
{
	const struct sockaddr_in6 *ipv6 = (void *)entry->ifa_addr;
	const struct sockaddr_in *ipv4 = (void *)entry->ifa_addr;

	if (!entry->ifa_addr || (entry->ifa_flags & (IFF_RUNNING | IFF_LOOPBACK)) != IFF_RUNNING)
		return NULL;
	if (ipv4->sin_family == AF_INET)
		return &ipv4->sin_addr;
	if (ipv6->sin6_family == AF_INET6 && !IN6_IS_ADDR_LINKLOCAL(&ipv6->sin6_addr))
		return &ipv6->sin6_addr;
	return NULL;
}

/* A hotspot or a network with no router has no default route. A bridge has no "device". */
static long long rank_of(const struct ifaddrs *entry)
{
	char *device __autofree = format("/sys/class/net/%s/device", entry->ifa_name);
	long long rank = route_rank(entry->ifa_name, entry->ifa_addr->sa_family == AF_INET);

	return rank == RANK_NONE && !access(device, F_OK) ? RANK_HARDWARE : rank;
}

bool read_link(struct link *link)
{
	long long best = RANK_NONE;
	struct ifaddrs *list;

	if (getifaddrs(&list))
		return false;
	for (const struct ifaddrs *entry = list; entry; entry = entry->ifa_next) {
		const void *address = usable_address(entry);
		long long rank = address ? rank_of(entry) : RANK_NONE;

		if (rank >= best)
			continue;
		best = rank;
		snprintf(link->name, sizeof(link->name), "%s", entry->ifa_name);
		inet_ntop(entry->ifa_addr->sa_family, address, link->address,
			  sizeof(link->address));
	}
	freeifaddrs(list);
	return best != RANK_NONE;
}

/* In these tables, each line begins with an interface and a colon. This reads two numbers. */
static bool scan_table(const char *path, const struct link *link, const char *pattern,
		       long long *first, long long *second)
{
	char *start __autofree = format("%s:", link->name);
	FILE *table = fopen(path, "re");
	char line[LINE_BYTES];
	bool found = false;

	if (!table)
		return false;
	while (!found && fgets(line, sizeof(line), table))
		found = sscanf(after(line + strspn(line, " "), start) ?: "", pattern, first,
			       second) == 2;
	fclose(table);
	return found;
}

bool read_traffic(const struct link *link, struct traffic *traffic)
{
	traffic->ms = now_ms();
	return scan_table("/proc/net/dev", link, "%lld %*s %*s %*s %*s %*s %*s %*s %lld",
			  &traffic->received_bytes, &traffic->sent_bytes);
}

/* A number there is followed by a full stop if it is new. */
bool read_wifi_level(const struct link *link, int *dbm)
{
	long long quality, level = 0;

	scan_table("/proc/net/wireless", link, "%*x %lld%*c %lld", &quality, &level);
	*dbm = level;
	return level < 0;
}
