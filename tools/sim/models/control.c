// SPDX-License-Identifier: GPL-2.0-only
/*
 * How tests set up the bench. Each write to "control" in debugfs is one command:
 *
 *   attach NAME CHIP BUS KEY=VALUE..	plug in a panel (struct sim_wiring)
 *   detach NAME
 *   clear NAME				zero its counters and log, but not its violations
 *   fault NAME KIND			damage it
 *   send NAME WORD..			hand it bytes, in hex with A0 as bit 8
 *   drive NS LINE=LEVEL..		move lines NS after the last edge; level 2 releases
 *   host KEY=VALUE..			struct sim_host
 *   unload				remove the overlays that were written to "overlay"
 */
#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/vmalloc.h>

#include "sim.h"

#define MAX_OVERLAYS	8

bool sim_timed;
module_param_named(timed, sim_timed, bool, 0444);
MODULE_PARM_DESC(timed, "The guest runs on instruction-counted time");

struct option {
	const char *key;
	size_t offset;
};

#define WIRING(field)	{ #field, offsetof(struct sim_wiring, field) }
#define PIN(key, index)	{ key, offsetof(struct sim_wiring, pin[index]) }
#define HOST(field)	{ #field, offsetof(struct sim_host, field) }

static const struct option wiring_options[] = {
	PIN("d0", 0), PIN("d1", 1), PIN("d2", 2), PIN("d3", 3),
	PIN("d4", 4), PIN("d5", 5), PIN("d6", 6), PIN("d7", 7),
	PIN("a0", SIM_A0), PIN("wr", SIM_WR), PIN("rd", SIM_RD), PIN("rw", SIM_WR),
	PIN("e", SIM_RD), PIN("e2", SIM_E2), PIN("cs", SIM_CS), PIN("reset", SIM_RESET),
	PIN("power", SIM_POWER),
	WIRING(spi), WIRING(ce), WIRING(addr), WIRING(width), WIRING(height), WIRING(split),
	WIRING(tall), WIRING(osc_khz), WIRING(seg0), WIRING(com0), WIRING(flip_x), WIRING(flip_y),
	WIRING(bgr), WIRING(min_mv), WIRING(max_mv), WIRING(bias), WIRING(trace), WIRING(rom),
	WIRING(untrimmed), WIRING(variant), WIRING(duty), WIRING(supply_mv),
	{ }
};

static const struct option host_options[] = {
	HOST(spi_9bit), HOST(spi_max_transfer), HOST(fail_skip), HOST(fail_count), HOST(expanders),
	HOST(mcp23008), HOST(mcp23017), HOST(pressed), HOST(i2c_bus), HOST(mux_channel),
	HOST(led_chip), HOST(led_address), HOST(spare_reads), HOST(direct_gpio),
	{ }
};

static const struct sim_chip *const chips[] = { &sim_st7066u, &sim_st7567, &sim_st7628 };

static const char *const bus_names[] = {
	[SIM_SPI] = "spi", [SIM_SPI3] = "spi3", [SIM_I2C] = "i2c",
	[SIM_8080] = "8080", [SIM_6800] = "6800",
};

static struct dentry *root, *panels_dir;
static int overlay_ids[MAX_OVERLAYS];
static unsigned int overlays;
/* One command at a time, so a panel that was looked up stays. */
static DEFINE_MUTEX(control_lock);

static int parse_options(const struct option *options, void *base, char **words)
{
	for (; *words; words++) {
		char *value = *words, *key = strsep(&value, "=");
		const struct option *option = options;
		u16 number;

		while (option->key && strcmp(option->key, key))
			option++;
		if (!option->key || !value || kstrtou16(value, 0, &number)) {
			pr_err("lcdsim: bad option %s\n", key);
			return -EINVAL;
		}
		*(int *)(base + option->offset) = number;
	}
	return 0;
}

static struct sim_panel *find_panel(const char *name)
{
	struct sim_panel *p;

	list_for_each_entry(p, &sim_panels, node)
		if (!strcmp(p->name, name))
			return p;
	return NULL;
}

static void free_panel(struct sim_panel *p)
{
	vfree(p->trace);
	vfree(p->log);
	kfree(p->state);
	kfree(p);
}

static int describe_panel(struct sim_panel *p, char **words)
{
	unsigned int i;

	strscpy(p->name, words[0], sizeof(p->name));
	for (i = 0; i < ARRAY_SIZE(chips); i++)
		if (!strcmp(chips[i]->name, words[1]))
			p->chip = chips[i];
	p->wiring.bus = match_string(bus_names, ARRAY_SIZE(bus_names), words[2]);
	for (i = 0; i < SIM_PINS; i++)
		p->wiring.pin[i] = SIM_UNWIRED;
	if (!p->chip || p->wiring.bus < 0 || parse_options(wiring_options, &p->wiring, words + 3))
		return -EINVAL;

	for (i = 0; i < SIM_PINS; i++)
		if (p->wiring.pin[i] >= SIM_LINES)
			return -EINVAL;
	if (!p->wiring.width || !p->wiring.height || !p->chip->fits(&p->wiring))
		return -EINVAL;

	p->state = kzalloc(p->chip->state_size, GFP_KERNEL);
	p->log = vmalloc(SIM_LOG_BYTES * sizeof(*p->log));
	if (p->wiring.trace)
		p->trace = vmalloc(SIM_TRACE_EVENTS * sizeof(*p->trace));
	return p->state && p->log && (p->trace || !p->wiring.trace) ? 0 : -ENOMEM;
}

static int attach(char **words, int count)
{
	struct sim_panel *p;
	int ret;

	if (count < 3 || find_panel(words[0]))
		return -EINVAL;

	p = kzalloc(sizeof(*p), GFP_KERNEL);
	if (!p)
		return -ENOMEM;

	ret = describe_panel(p, words);
	if (ret) {
		free_panel(p);
		return ret;
	}

	spin_lock_irq(&sim_lock);
	sim_panel_plug(p);
	spin_unlock_irq(&sim_lock);
	sim_report_create(p, panels_dir);
	return 0;
}

static int detach(struct sim_panel *p)
{
	debugfs_remove_recursive(p->dir);
	spin_lock_irq(&sim_lock);
	list_del(&p->node);
	spin_unlock_irq(&sim_lock);
	free_panel(p);
	return 0;
}

static int send(struct sim_panel *p, char **words)
{
	u16 word;

	for (; *words; words++) {
		if (kstrtou16(*words, 16, &word))
			return -EINVAL;
		sim_panel_write(p, 0, word & BIT(8), word);
	}
	return 0;
}

static int fault(struct sim_panel *p, const char *kind)
{
	bool known;

	p->faulting = true;
	known = kind && (p->chip->fault(p, kind) || sim_panel_fault(p, kind));
	p->faulting = false;
	return known ? 0 : -EINVAL;
}

static int drive(char **words)
{
	unsigned int ns, line, level;

	if (kstrtouint(*words, 0, &ns))
		return -EINVAL;

	sim_clock_advance(ns);
	while (*++words) {
		if (sscanf(*words, "%u=%u", &line, &level) != 2 || line >= SIM_LINES)
			return -EINVAL;
		if (level > 1)
			sim_line_release(line);
		else
			sim_line_drive(line, level);
	}
	sim_lines_changed();
	return 0;
}

static int set_host(char **words)
{
	int ret = parse_options(host_options, &sim_host, words);

	sim_i2c_gpio_changed();
	sim_expanders_changed();
	sim_leds_changed();
	return ret;
}

/* Not of_overlay_remove_all(), which leaves freed overlays on its list. */
static int unload(void)
{
	int ret = 0;

	while (!ret && overlays)
		ret = of_overlay_remove(&overlay_ids[--overlays]);
	return ret;
}

static int run_locked(const char *verb, struct sim_panel *p, char **words)
{
	if (!strcmp(verb, "drive"))
		return drive(words);
	if (!strcmp(verb, "host"))
		return set_host(words);
	if (!p)
		return -ENODEV;

	p->now = sim_now();
	if (!strcmp(verb, "send"))
		return send(p, words + 1);
	if (!strcmp(verb, "fault"))
		return fault(p, words[1]);
	if (strcmp(verb, "clear"))
		return -EINVAL;
	sim_panel_clear(p);
	return 0;
}

static int run(char **words, int count)
{
	struct sim_panel *p;
	int ret;

	if (count == 1 && !strcmp(words[0], "unload"))
		return unload();
	if (count < 2)
		return -EINVAL;
	if (!strcmp(words[0], "attach"))
		return attach(words + 1, count - 1);

	p = find_panel(words[1]);
	if (p && !strcmp(words[0], "detach"))
		return detach(p);

	spin_lock_irq(&sim_lock);
	ret = run_locked(words[0], p, words + 1);
	spin_unlock_irq(&sim_lock);
	return ret;
}

static ssize_t control_write(struct file *file, const char __user *buf, size_t len, loff_t *pos)
{
	char *line = memdup_user_nul(buf, len), **words;
	int count, ret;

	if (IS_ERR(line))
		return PTR_ERR(line);
	words = argv_split(GFP_KERNEL, line, &count);
	kfree(line);
	if (!words)
		return -ENOMEM;

	mutex_lock(&control_lock);
	ret = run(words, count);
	mutex_unlock(&control_lock);
	argv_free(words);
	return ret ?: len;
}

static const struct file_operations control_fops = {
	.owner = THIS_MODULE,
	.write = control_write,
};

static int load(const void *blob, size_t len)
{
	int ret;

	if (overlays == MAX_OVERLAYS)
		return -ENOSPC;
#ifdef SIM_OVERLAY_BASE
	ret = of_overlay_fdt_apply(blob, len, &overlay_ids[overlays], NULL);
#else
	ret = of_overlay_fdt_apply(blob, len, &overlay_ids[overlays]);
#endif
	overlays += !ret;
	return ret;
}

static ssize_t overlay_write(struct file *file, const char __user *buf, size_t len, loff_t *pos)
{
	void *blob = memdup_user(buf, len);
	int ret;

	if (IS_ERR(blob))
		return PTR_ERR(blob);

	mutex_lock(&control_lock);
	ret = load(blob, len);
	mutex_unlock(&control_lock);
	kfree(blob);
	return ret ?: len;
}

static const struct file_operations overlay_fops = {
	.owner = THIS_MODULE,
	.write = overlay_write,
};

static struct platform_driver *const hosts[] = {
	&sim_gpio_driver, &sim_spi_driver, &sim_i2c_driver, &sim_pwm_driver,
};

/* The tests' own link sits out a suspend: on Linux 7.3 its port never reconnects. */
static void keep_link_awake(void)
{
	struct device_node *node;

	for_each_compatible_node(node, NULL, "virtio,mmio") {
		struct platform_device *pdev = of_find_device_by_node(node);

		if (pdev)
			dev_pm_syscore_device(&pdev->dev, true);
		platform_device_put(pdev);
	}
}

/* There is no exit: the module is the board, and stays until the guest ends. */
static int __init sim_init(void)
{
	int ret = platform_register_drivers(hosts, ARRAY_SIZE(hosts));

	if (ret)
		return ret;

	keep_link_awake();
	root = debugfs_create_dir("lcdsim", NULL);
	panels_dir = debugfs_create_dir("panels", root);
	debugfs_create_file("control", 0200, root, NULL, &control_fops);
	debugfs_create_file("overlay", 0200, root, NULL, &overlay_fops);
	debugfs_create_file("replay", 0200, root, NULL, &sim_replay_fops);
	return sim_report_init(root);
}
module_init(sim_init);

MODULE_DESCRIPTION("Simulated Raspberry Pi header with Sitronix LCD controllers, for tests");
MODULE_LICENSE("GPL");
