// SPDX-License-Identifier: GPL-2.0-only
/* The wires: who drives each one, and its level. Callers hold sim_lock. */
#include <linux/bitmap.h>

#include "sim.h"

/* A Pi pulls GPIO 0 to 8 up and the others down. */
#define LAST_PULLED_UP_LINE	8

static DECLARE_BITMAP(driven, SIM_LINES);
/* Those whose pull is the other way from the usual one. */
static DECLARE_BITMAP(repulled, SIM_LINES);

static bool usually_pulled_up(unsigned int line)
{
	return line <= LAST_PULLED_UP_LINE || line >= SIM_EXPANDER_BASE;
}

/* For each line, the level that the host's side gives it. Every edge reads all of a panel's. */
bool sim_levels[SIM_LINES] = {
	[0 ... LAST_PULLED_UP_LINE] = true, [SIM_EXPANDER_BASE ... SIM_LINES - 1] = true,
};

void sim_line_release(unsigned int line)
{
	__clear_bit(line, driven);
	sim_levels[line] = usually_pulled_up(line) != test_bit(line, repulled);
}

void sim_line_pull(unsigned int line, bool up)
{
	__assign_bit(line, repulled, up != usually_pulled_up(line));
	if (!sim_line_driven(line))
		sim_levels[line] = up;
}

void sim_line_drive(unsigned int line, bool level)
{
	__set_bit(line, driven);
	sim_levels[line] = level;
}

bool sim_line_driven(unsigned int line)
{
	return test_bit(line, driven);
}

/* What the host reads: a panel in a read cycle overrides the pull. */
bool sim_line_sample(unsigned int line)
{
	struct sim_panel *p;

	if (sim_line_driven(line))
		return sim_levels[line];
	if (sim_i2c_gpio_grounds(line))
		return false;

	list_for_each_entry(p, &sim_panels, node) {
		int level = sim_strobe_sample(p, line);

		if (level >= 0)
			return level;
	}
	return sim_levels[line];
}

void sim_lines_changed(void)
{
	struct sim_panel *p;

	list_for_each_entry(p, &sim_panels, node)
		sim_panel_update(p);
	sim_i2c_gpio_update();
}
