// SPDX-License-Identifier: GPL-2.0-only
/* Reads config.txt, and the files that it includes, from the boot partition. */
#include <errno.h>
#include <unistd.h>

#include "system/config/firmware.h"

#define MAX_INCLUDE_DEPTH	8

char *config_path(void)
{
	/* If both files exist, the one in /boot only says that it has moved. */
	return *find_paths("/boot{/firmware,}/config.txt");
}

const char *boot_folder(void)
{
	return after(config_path() ?: "", "/boot/firmware/") ? "/boot/firmware" : "/boot";
}

char *config_text(const char *path)
{
	size_t len;
	char *text = read_file(path, MAX_CONFIG_BYTES, &len);

	if (!text && errno == EFBIG)
		report(format("%s is larger than 1 MiB", path), "check that it is the right file");
	else if (!text)
		report(format("%s: %s", path, strerror(errno)), "make it readable");
	else if (strlen(text) != len)
		report(format("%s is not plain text; it may be UTF-16", path), "save it as UTF-8");
	else if (strchr(text, '\r') && !strchr(text, '\n'))
		report(format("%s ends its lines with CR alone", path), "save it with LF or CR LF");
	else
		return text;
	return NULL;
}

static void read_config(struct config *config, const char *name)
{
	static int depth;
	char *path = format("%s/%s", boot_folder(), name), *text;

	if (depth == MAX_INCLUDE_DEPTH)
		return;
	if (strcmp(name, "config.txt") && access(path, F_OK) && errno == ENOENT)
		return note(format("%s: %s, so the firmware skips its include", path,
				   strerror(errno)));

	text = config_text(path);
	depth++;
	if (text)
		config_parse(config, path, text);
	depth--;
}

struct config config_read(void)
{
	struct config config = { .include = read_config };

	read_config(&config, "config.txt");
	return config;
}

struct config config_from_text(const char *file, const char *text)
{
	struct config config = { .include = read_config };

	config_parse(&config, file, format("%s", text));
	return config;
}
