// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <linux/fb.h>
#include <linux/vt.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "command.h"
#include "device/panel.h"

#define NO_FB			(-1)
#define ANY_FB			(-2)
#define COMMAND_LINE_BYTES	4096

static struct {
	const char *panel;
} options;

static int fb_number(const struct panel *panel)
{
	return atoi(panel->node + strlen("/dev/fb"));
}

static char *fb_name(int number)
{
	return read_attribute(format("/sys/class/graphics/fb%d", number), "name");
}

/* This goes by the name, since nothing else identifies a panel that is still being probed. */
static bool is_panel_fb(int number)
{
	const char *name = fb_name(number);

	return name && kind_named(name) != KINDS;
}

static int first_monitor(void)
{
	for (int number = 0; number < FB_MAX; number++)
		if (fb_name(number) && !is_panel_fb(number))
			return number;
	return NO_FB;
}

/* Moves the virtual consoles that are on framebuffer @from, or with ANY_FB all of them. */
static void move_consoles(int from, int to)
{
	char *node = format("/dev/fb%d", to);
	int fd = open_or_advise(node, O_RDONLY), console;

	for (console = 1; console <= MAX_NR_CONSOLES; console++) {
		struct fb_con2fbmap now = { .console = console };
		struct fb_con2fbmap wanted = { .console = console, .framebuffer = to };

		if (ioctl(fd, FBIOGET_CON2FBMAP, &now) ||
		    ((from == ANY_FB || now.framebuffer == from) &&
		     ioctl(fd, FBIOPUT_CON2FBMAP, &wanted)))
			err(EXIT_FAILURE, "cannot move the console to %s", node);
	}
	close(fd);
}

/* Unbinding takes the console off every framebuffer. The kernel lets only root do that. */
static void bind_console(bool bound)
{
	for (char **driver = find_paths("/sys/class/vtconsole/*"); *driver; driver++) {
		if (!strstr(read_attribute(*driver, "name") ?: "", "frame buffer"))
			continue;
		if (access(format("%s/bind", *driver), W_OK))
			errx(EXIT_FAILURE, "only root can do that on this system; use sudo");
		write_number(*driver, "bind", bound);
	}
}

static bool has_console(const struct panel *panel)
{
	return read_number(panel->path, "console");
}

static void console_on(const struct panel *panel)
{
	move_consoles(ANY_FB, fb_number(panel));

	/*
	 * The kernel does nothing if its map names the panel already, even when the console is
	 * unbound. Binding and unbinding clears that map. The console must not stay bound that
	 * way, or the kernel oopses later when a framebuffer that it is on goes away.
	 */
	if (!has_console(panel)) {
		bind_console(true);
		bind_console(false);
		move_consoles(ANY_FB, fb_number(panel));
	}
	if (!has_console(panel))
		errx(EXIT_FAILURE, "this kernel has no framebuffer console");
}

static void console_off(const struct panel *panel)
{
	struct field blank = panel_field(panel, &(struct style){ });
	int monitor = first_monitor();

	if (!has_console(panel))
		return;

	if (monitor == NO_FB)
		bind_console(false);
	else
		move_consoles(fb_number(panel), monitor);
	show_field(panel, &blank, blank.height);
}

static bool is_mapped_at_boot(void)
{
	char *line = read_file("/proc/cmdline", COMMAND_LINE_BYTES, NULL), *word;

	while ((word = strsep(&line, " ")))
		if (after(word, "fbcon=") && strstr(word, "map:"))
			return true;
	return false;
}

/*
 * The kernel offers the console only to framebuffer 0. If a panel got that number and
 * declined, a monitor whose driver loads later would have no console.
 */
static void console_auto(void)
{
	struct panel panels[MAX_PANELS];
	size_t count = find_panels(panels), i;
	int monitor = first_monitor();

	if (monitor == NO_FB || !is_panel_fb(0) || is_mapped_at_boot())
		return;

	for (i = 0; i < count; i++) {
		const struct panel *panel = &panels[i];
		bool asks = has_attribute(panel, "of_node/sitronix,console");

		if (panel->kind != CHARACTER && (panel->bound ? has_console(panel) : asks))
			return;
	}
	move_consoles(ANY_FB, monitor);
}

static void run_console(char **args)
{
	const struct panel *panel;

	if (args[0] && !strcmp(args[0], "auto"))
		return console_auto();

	panel = choose_panel(options.panel, NEED_GRAPHIC);
	close(open_node(panel, O_RDONLY));
	if (!args[0])
		puts(has_console(panel) ? "on" : "off");
	else if (!strcmp(args[0], "on"))
		console_on(panel);
	else if (!strcmp(args[0], "off"))
		console_off(panel);
	else
		errx(EXIT_USAGE, "console must be on, off or auto, not '%s'", args[0]);
}

const struct command console_command = {
	.name = "console",
	.run = run_console,
	.arguments = "[on|off|auto]",
	.max_args = 1,
	.summary = "Put the Linux console on a graphic display, or take it off.",
	.examples = { "lcdctl console on" },
	.options = (const struct command_option[]){ OPT_PANEL(options.panel), { } },
};
