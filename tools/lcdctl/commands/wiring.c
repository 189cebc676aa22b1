// SPDX-License-Identifier: GPL-2.0-only
#include "system/config/firmware.h"
#include "system/config/line.h"
#include "command.h"

static void run_wiring(char **args)
{
	if (args[0])
		wiring_print(line_from_user(args[0]));
	else
		wiring_print_config();
}

const struct command wiring_command = {
	.name = "wiring",
	.run = run_wiring,
	.arguments = "[LINE]",
	.max_args = 1,
	.summary = "Show which wire goes to which pin of the Pi.",
	.examples = { "lcdctl wiring st7066u-i2c", "lcdctl wiring st7567,spi0-1,reset-gpio=22" },
};
