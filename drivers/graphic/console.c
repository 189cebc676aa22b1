// SPDX-License-Identifier: GPL-2.0-only
/*
 * Decides whether the kernel's console may use a panel.
 *
 * The console takes framebuffer 0 automatically. On a board with no monitor that is the panel,
 * and the login prompt would draw over the user's picture. So the console's open is refused
 * unless the user asked for it.
 */
#include <linux/console.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/sched.h>
#include <linux/string.h>
#include <linux/vt_kern.h>

#include "fbdev-internal.h"

/* Modules can see neither fbcon's map nor the command line, except in the device tree. */
static bool stlcd_console_is_mapped_at_boot(void)
{
	struct device_node *chosen = of_find_node_by_path("/chosen");
	const char *option = "";
	bool mapped = false;

	of_property_read_string(chosen, "bootargs", &option);
	for (option = strstr(option, "fbcon="); option; option = strstr(option + 1, "fbcon="))
		mapped |= !!strnstr(option, "map:", strcspn(option, " "));
	of_node_put(chosen);
	return mapped;
}

/*
 * When fbcon binds automatically, it does so while the framebuffer is being registered or,
 * with deferred takeover, from a work queue. Any other task is in a system call that asks for
 * the console, such as con2fbmap's.
 */
static bool stlcd_console_is_requested(const struct stlcd_fb *fb)
{
	if (current != READ_ONCE(fb->registrar) && !(current->flags & PF_KTHREAD))
		return true;
	return device_property_read_bool(fb->gfx->panel.dev, "sitronix,console") ||
	       stlcd_console_is_mapped_at_boot();
}

/*
 * If fbcon has been in use before, the VT layer ignores the refusal and gives it the consoles
 * anyway. fbcon then opens the framebuffer again, and oopses if it is refused again. Detect
 * this case by checking whether a console has changed its driver since the last refusal.
 */
static bool stlcd_console_ignored_refusal(struct stlcd_fb *fb)
{
	bool changed = false;
	unsigned int i;

	for (i = 0; IS_ENABLED(CONFIG_VT) && i < MAX_NR_CONSOLES; i++) {
		const struct consw *driver = vc_cons[i].d ? vc_cons[i].d->vc_sw : NULL;

		changed |= fb->refused && driver != fb->console_drivers[i];
		fb->console_drivers[i] = driver;
	}
	fb->refused = true;
	return changed;
}

/* A console that cannot be refused keeps the framebuffer until it is unbound, but cannot draw. */
int stlcd_console_open(struct stlcd_fb *fb)
{
	bool requested = stlcd_console_is_requested(fb);

	if (!requested && !stlcd_console_ignored_refusal(fb))
		return -EBUSY;

	fb->console_open = true;
	WRITE_ONCE(fb->gfx->has_console, requested);
	return 0;
}

/* The console may have blanked the panel, and can no longer undo that. */
void stlcd_console_release(struct stlcd_fb *fb)
{
	fb->console_open = false;
	WRITE_ONCE(fb->gfx->has_console, false);
	stlcd_graphic_blank(fb->gfx, STLCD_FBDEV, false);
	stlcd_flush_later(&fb->gfx->panel, 0);
}

/* Modules cannot see fbcon's map, but a console that is too wide for the panel is on a monitor. */
static bool stlcd_console_has_monitor(const struct fb_info *info)
{
	unsigned int i, longer_side = max(info->var.xres, info->var.yres);

	for (i = 0; i < MAX_NR_CONSOLES; i++) {
		const struct vc_data *vc = vc_cons[i].d;

		if (vc && vc->vc_cols * vc->vc_font.width > longer_side)
			return true;
	}
	return false;
}

/*
 * Does the same as writing 0 to vtconsole/bind, if fbcon has this framebuffer open. If some
 * consoles are on a monitor, this does nothing, and fbcon moves the others to the monitor.
 */
void stlcd_console_unbind(struct fb_info *info)
{
	struct stlcd_fb *fb = info->par;
	unsigned int i;

	if (!IS_ENABLED(CONFIG_FRAMEBUFFER_CONSOLE))
		return;

	console_lock();
	if (!stlcd_console_has_monitor(info))
		for (i = 0; fb->console_open && i < MAX_NR_CONSOLES; i++)
			if (vc_cons[i].d)
				do_unbind_con_driver(vc_cons[i].d->vc_sw, 0, MAX_NR_CONSOLES - 1,
						     true);
	console_unlock();
}
