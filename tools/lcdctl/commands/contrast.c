// SPDX-License-Identifier: GPL-2.0-only
#include <poll.h>
#include <signal.h>

#include "command.h"
#include "device/voltage.h"

#define SWEEP_STEP_MS	400

static struct {
	const char *panel;
	long step_ms;
	bool all;
} options = { .step_ms = SWEEP_STEP_MS };

static void warn_if_above_rating(const struct panel *panel)
{
	char *warning __autofree = voltage_warning(panel);

	if (warning)
		warnx("%s", warning);
}

static void show_levels(const struct panel *panel, long max)
{
	static const int stop_signals[] = { SIGINT, SIGTERM, SIGHUP, SIGPIPE };
	struct pollfd stop = {
		.fd = catch_signals(stop_signals, ARRAY_SIZE(stop_signals)), .events = POLLIN,
	};
	long before = read_number(panel->path, "contrast");
	long last = options.all ? max : max_rated_contrast(panel);

	for (long level = 0; level <= last && !stop.revents; level++) {
		printf("%ld\n", level);
		fflush(stdout);
		write_number(panel->path, "contrast", level);
		warn_if_above_rating(panel);
		poll(&stop, 1, options.step_ms);
	}
	if (last < max && !stop.revents)
		printf("The levels from %ld to %ld were left out, because %s.\n"
		       "If your display is another one, 'lcdctl contrast sweep --all' shows them.\n",
		       last + 1, max, voltage_rating(panel));
	write_number(panel->path, "contrast", before);
	printf("The contrast is %ld again.\n"
	       "To keep the best level, add contrast=LEVEL to the dtoverlay line.\n",
	       before);
}

static void run_contrast(char **args)
{
	const struct panel *panel = choose_panel(options.panel, NEED_CONTRAST);
	long max = read_number(panel->path, "max_contrast");

	if (!args[0])
		printf("%ld\n", read_number(panel->path, "contrast"));
	else if (!strcmp(args[0], "sweep"))
		show_levels(panel, max);
	else
		write_number(panel->path, "contrast", parse_number("contrast", args[0], 0, max));
	warn_if_above_rating(panel);
}

const struct command contrast_command = {
	.name = "contrast",
	.run = run_contrast,
	.arguments = "[LEVEL|sweep]",
	.max_args = 1,
	.summary = "Print or set the contrast. A sweep shows each level in turn.",
	.examples = { "lcdctl contrast sweep", "lcdctl contrast 30" },
	.options = (const struct command_option[]){
		OPT_PANEL(options.panel),
		OPT_DELAY(options.step_ms, "show each level for this many milliseconds"),
		OPT_FLAG(0, "all", options.all, "also sweep above the display's rated LCD voltage"),
		{ }
	},
};
