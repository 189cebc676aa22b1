// SPDX-License-Identifier: GPL-2.0-only
#include "status/pages.h"
#include "status/readings.h"

/* A sample for each column of the widest display. */
#define HISTORY_SAMPLES		132
#define WARNING_MS		60000
/* A Pi begins to slow down at 80 degrees. */
#define HIGH_CELSIUS		70
#define CRITICAL_CELSIUS	80
/* These Wi-Fi levels count as 0 and 100%, as they do in NetworkManager. */
#define WORST_DBM		(-100)
#define BEST_DBM		(-40)
#define NO_NETWORK		"No network"

static u8 cpu_history[HISTORY_SAMPLES];
static bool has_cpu_history;
static long long warning_ends_ms;

/* This rounds up, as df does. */
static int percent_of(long long part, long long whole)
{
	return whole > 0 ? MIN(MAX(howmany(100 * part, whole), 0), 100) : 0;
}

/* Adds a number of bytes in at most three digits, with the units of "df -h" and "free -h". */
static struct fact *add_bytes(struct card *card, const char *label, double bytes, const char *per)
{
	static const char *const units[] = { "B", "KB", "MB", "GB", "TB" };
	int unit = 0;

	for (; bytes >= 999.5 && unit < ARRAY_SIZE(units) - 1; unit++)
		bytes /= 1024;
	return card_add(card, label, "%.*f %s%s", unit && bytes < 9.95, bytes, units[unit], per);
}

static void fill_address(struct card *card)
{
	long minutes = read_uptime_seconds() / 60, hours = minutes / 60;
	struct link link;
	bool connected = read_link(&link);

	card_add(card, read_host_name(), "%s", connected ? link.address : NO_NETWORK);
	if (connected)
		card_add(card, "Link", "%s", link.name)->is_detail = true;
	if (hours >= 24)
		card_add(card, "Uptime", "%ldd %ldh", hours / 24, hours % 24)->is_detail = true;
	else
		card_add(card, "Uptime", "%ldh %ldm", hours, minutes % 60)->is_detail = true;
}

static void fill_cpu(struct card *card)
{
	int celsius;

	if (!has_cpu_history)
		return;
	card_add(card, "CPU", "%d%%", cpu_history[HISTORY_SAMPLES - 1]);
	card->history = cpu_history;
	card->samples = HISTORY_SAMPLES;
	if (read_temperature(&celsius))
		card_add(card, "Temp", "%d°C", celsius)->colour =
			warning_colour(celsius, HIGH_CELSIUS, CRITICAL_CELSIUS, NO_COLOUR);
}

static void fill_memory(struct card *card)
{
	struct memory m;

	if (!read_memory(&m))
		return;
	card_add(card, "Memory", "%d%%", percent_of(m.total_kib - m.available_kib, m.total_kib));
	add_bytes(card, "Free", m.available_kib * 1024.0, "")->is_detail = true;
	add_bytes(card, "Total", m.total_kib * 1024.0, "")->is_detail = true;
	if (m.swap_kib)
		card_add(card, "Swap", "%d%%",
			 percent_of(m.swap_kib - m.free_swap_kib, m.swap_kib))->is_detail = true;
}

static void add_disk(const struct disk *disk, int count, void *data)
{
	int percent = percent_of(disk->used_bytes, disk->used_bytes + disk->free_bytes);
	const char *name = basename(disk->mount_point);
	struct card *card = data;

	if (count == 1) {
		card_add(card, "Disk", "%d%%", percent);
		add_bytes(card, "Free", disk->free_bytes, "")->is_detail = true;
		add_bytes(card, "Used", disk->used_bytes, "")->is_detail = true;
		return;
	}
	if (!card->count)
		card_add(card, "Disks", "%s", "");
	card_add(card, *name ? name : "root", "%d%%", percent);
}

static void fill_disks(struct card *card)
{
	read_disks(add_disk, card);
}

static void fill_clock(struct card *card)
{
	time_t now = read_time();
	char date[sizeof("Wed 30 Dec")];
	struct tm *local = localtime(&now);

	strftime(date, sizeof(date), "%a %-d %b", local);
	card_add(card, date, "%02d:%02d", local->tm_hour, local->tm_min);
}

/* The rates are those since the page was last filled, unless that was only a moment ago. */
static void add_traffic(struct card *card, const struct link *link)
{
	static struct traffic last;
	static struct link last_link;
	static double down, up;
	struct traffic now;

	if (!read_traffic(link, &now))
		return;
	if (strcmp(link->name, last_link.name) || now.received_bytes < last.received_bytes) {
		last_link = *link;
		last = now;
	} else if (now.ms - last.ms >= SAMPLE_MS / 2) {
		down = 1000.0 * (now.received_bytes - last.received_bytes) / (now.ms - last.ms);
		up = 1000.0 * (now.sent_bytes - last.sent_bytes) / (now.ms - last.ms);
		last = now;
	}
	add_bytes(card, "Down", down, "/s");
	add_bytes(card, "Up", up, "/s");
}

static void fill_network(struct card *card)
{
	struct link link;
	int dbm;

	if (!read_link(&link)) {
		card_add(card, "Network", NO_NETWORK);
		return;
	}
	card_add(card, link.name, "%s", "");
	add_traffic(card, &link);
	if (read_wifi_level(&link, &dbm))
		card_add(card, "Wi-Fi", "%d%%",
			 percent_of(dbm - WORST_DBM, BEST_DBM - WORST_DBM))->colour = NO_COLOUR;
}

static void fill_warning(struct card *card)
{
	if (!ms_until(warning_ends_ms))
		return;
	card->is_warning = true;
	card_add(card, "Power warning", "Low voltage");
}

const struct built_in_page built_in_pages[] = {
	{ .name = "address", .fill = fill_address, .is_live = true },
	{ .name = "cpu", .fill = fill_cpu, .is_live = true },
	{ .name = "memory", .fill = fill_memory },
	{ .name = "disks", .fill = fill_disks },
	{ .name = "clock", .fill = fill_clock, .is_live = true },
	{ .name = "network", .fill = fill_network, .is_live = true },
	{ }
};

const struct built_in_page warning_page = { .fill = fill_warning };

bool pages_sample(void)
{
	static long long last_busy, last_all;
	bool was_warning = ms_until(warning_ends_ms);
	long long busy, all;

	has_cpu_history = read_cpu_ticks(&busy, &all);
	memmove(cpu_history, cpu_history + 1, HISTORY_SAMPLES - 1);
	cpu_history[HISTORY_SAMPLES - 1] = percent_of(busy - last_busy, all - last_all);
	last_busy = busy;
	last_all = all;

	if (!read_under_voltage())
		return false;
	warning_ends_ms = now_ms() + WARNING_MS;
	return !was_warning;
}
