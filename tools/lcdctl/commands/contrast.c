// SPDX-License-Identifier: GPL-2.0-only
#include <poll.h>
#include <signal.h>

#include "command.h"
#include "device/panel.h"

#define SWEEP_STEP_MS	400

static long step_ms = SWEEP_STEP_MS;

static void sweep(const struct panel *panel, long max)
{
	static const int stop_signals[] = { SIGINT, SIGTERM, SIGHUP, SIGPIPE };
	struct pollfd stop = { catch_signals(stop_signals, ARRAY_SIZE(stop_signals)), POLLIN };
	long before = read_number(panel->path, "contrast");

	for (long level = 0; level <= max && !stop.revents; level++) {
		write_number(panel->path, "contrast", level);
		printf("%ld\n", level);
		fflush(stdout);
		poll(&stop, 1, step_ms);
	}
	write_number(panel->path, "contrast", before);
	printf("The contrast is %ld again.\n"
	       "To keep the best level, add contrast=LEVEL to the dtoverlay line.\n",
	       before);
}

static void run_contrast(char **args)
{
	const struct panel *panel = choose_panel(panel_name, NEED_CONTRAST);
	long max = read_number(panel->path, "max_contrast");

	if (!args[0])
		printf("%ld\n", read_number(panel->path, "contrast"));
	else if (!strcmp(args[0], "sweep"))
		sweep(panel, max);
	else
		write_number(panel->path, "contrast", parse_number("contrast", args[0], 0, max));
}

const struct command contrast_command = {
	"contrast", run_contrast, "[LEVEL|sweep]", 0, 1,
	"Print or set the contrast. A sweep shows each level in turn.",
	{ "lcdctl contrast sweep", "lcdctl contrast 30" },
	(const struct command_option[]){
		PANEL_OPTION,
		DELAY_OPTION(step_ms, "show each level for this many milliseconds"),
		{ }
	},
};
