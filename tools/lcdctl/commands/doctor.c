// SPDX-License-Identifier: GPL-2.0-only
#include <unistd.h>

#include "system/doctor/checks.h"
#include "command.h"
#include "device/backlight.h"
#include "device/voltage.h"

static struct {
	bool report;
} options;

static void check_node(const char *node)
{
	if (node && stray_file_advice(node))
		report(format("%s " STRAY_FILE, node),
		       format("run %s to make the node again", stray_file_advice(node)));
}

static bool has_value(const struct panel *panel, const char *attribute, const char *value)
{
	return !strcmp(read_attribute(panel->path, attribute) ?: "", value);
}

static const char *how_to_unblank(const struct panel *panel)
{
	if (panel->kind == CHARACTER)
		return "to turn it on, run printf '\\033[LD' > /dev/lcd";
	return format("to turn it on, run echo 0 | sudo tee /sys/class/graphics/%s/blank",
		      basename(panel->node));
}

static void check_bound(const struct panel *panel)
{
	char *counters = format("/sys/kernel/debug/sitronix-lcd/%s", panel->name);
	char *errors = read_attribute(counters, "errors");
	bool is_drm = has_value(panel, "owner", "drm");
	int before = problem_count();

	check_node(panel->node);
	if (problem_count() == before && panel->node && access(panel->node, W_OK))
		report(format("you have no permission to write to %s", panel->node),
		       "sudo adduser $USER video, then log in again");
	if (errors && strcmp(errors, "0"))
		report(format("%s has had %s bus errors", panel->name, errors),
		       "check its wires, its power and its address");
	if (backlight_is_missing(panel))
		report(format("%s: " BACKLIGHT_IS_MISSING, panel->name), BACKLIGHT_ADVICE);
	if (voltage_warning(panel))
		report(format("%s: %s", panel->name, voltage_warning(panel)),
		       "lower the contrast, or ratio= or vop_mv=; " OTHER_MODULE_ADVICE);
	if (has_value(panel, "blanked", "1") && panel->node && !is_drm)
		report(format("%s is blanked, so it shows nothing", panel->name),
		       how_to_unblank(panel));
	if (is_drm)
		note(format("a DRM program controls %s%s. 'lcdctl text' shows only after it ends",
			    panel->name,
			    has_value(panel, "blanked", "1") ? ", and has turned it off" : ""));
	if (has_value(panel, "backlight", "0"))
		note(format("the backlight of %s is off; 'lcdctl backlight on' turns it on",
			    panel->name));
	if (problem_count() != before || is_drm)
		return;

	printf("%s is running as %s. If it is blank, run 'lcdctl --panel %s test' and %s.\n",
	       panel->name, panel->node ?: "a DRM device", panel->name,
	       read_attribute(panel->path, "contrast") ? "then 'contrast sweep'" :
							 "turn its contrast screw");
}

static void check_panel(const struct panel *panel, const struct plan *plan, struct node *running)
{
	const struct node *node = node_at(running, node_path_of(panel->path));
	int before = problem_count();

	check_pin_holders(panel, running, node);
	check_rivals(panel, running, node);
	if (check_i2c(panel, running, node, &plan->config) || problem_count() != before)
		return;

	if (panel->bound)
		check_bound(panel);
	else
		check_unbound(panel);
}

/* A line that is meant for another Pi is only reported if this one has no panel at all. */
static void explain_no_panel(const struct plan *plan)
{
	for (const struct line *line = plan->config.lines; line; line = line->next)
		if (line_kind(line) != KINDS && filters_text(&line->filters))
			report(format("%s applies only to %s", line_location(line),
				      filters_text(&line->filters)),
			       "if that is not this Pi, put a line [all] above it; then reboot");
	if (!problem_count())
		report("no display is set up", config_path() ?
		       "run 'sudo lcdctl setup'" :
		       "there is no config.txt here, so add a node to the board's device tree");
}

static struct config check_everything(void)
{
	struct plan plan = config_path() ? check_config(config_read()) : (struct plan){ };
	struct node *running = tree_from_folder(RUNNING_TREE);
	struct panel panels[MAX_PANELS];
	size_t count = find_panels(panels), present[KINDS] = { }, i;
	bool has_module[KINDS];

	for (i = 0; i < count; i++)
		present[panels[i].kind]++;
	for (enum kind kind = 0; kind < KINDS; kind++) {
		has_module[kind] = (present[kind] || plan.panels[kind]) && check_module(kind);
		if (has_module[kind] && present[kind] < plan.panels[kind])
			report(format("config.txt declares an %s that the running tree lacks",
				      chip_names[kind]),
			       "reboot, after you have fixed any problem above");
	}
	for (i = 0; i < count; i++)
		if (has_module[panels[i].kind])
			check_panel(&panels[i], &plan, running);

	check_node("/dev/lcd");
	if (!count && !problem_count())
		explain_no_panel(&plan);
	check_builds();
	return plan.config;
}

/* The output is collected first, since a finding or a message may name the host too. */
static void print_report(void)
{
	struct panel panels[MAX_PANELS];
	FILE *terminal = stdout;
	struct config config;
	size_t size;
	char *text;

	stdout = open_memstream(&text, &size);
	if (!stdout)
		err(EXIT_FAILURE, "the report");
	config = check_everything();
	putchar('\n');
	print_facts(&config, panels, find_panels(panels));
	fclose(stdout);
	stdout = terminal;
	fputs(without_identity(text, &config), stdout);
}

static void run_doctor(char **args)
{
	if (options.report)
		print_report();
	else
		check_everything();
	exit(problem_count() ? EXIT_FAILURE : EXIT_SUCCESS);
}

const struct command doctor_command = {
	.name = "doctor",
	.run = run_doctor,
	.summary = "Find out why a display stays blank.",
	.examples = { "sudo lcdctl doctor", "sudo lcdctl doctor --report > report.txt" },
	.options = (const struct command_option[]){
		OPT_FLAG(0, "report", options.report, "add what a maintainer needs"),
		{ }
	},
};
