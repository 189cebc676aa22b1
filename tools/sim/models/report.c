// SPDX-License-Identifier: GPL-2.0-only
/* What tests can see: each panel's glass, state, log and trace; the lines; the clocks. */
#include <linux/debugfs.h>
#include <linux/fs.h>
#include <linux/module.h>
#include <linux/reboot.h>
#include <linux/sizes.h>

#include "sim.h"

/* A binary PPM picture. */
static void glass_show(const struct sim_panel *p, struct seq_file *m)
{
	unsigned int width, height, x, y;

	p->chip->size(p, &width, &height);
	seq_printf(m, "P6\n%u %u\n255\n", width, height);
	for (y = 0; y < height; y++) {
		for (x = 0; x < width; x++) {
			u32 dot = p->powered ? p->chip->dot(p, x, y) : 0;
			u8 rgb[] = { dot >> 16, dot >> 8, dot };

			seq_write(m, rgb, sizeof(rgb));
		}
	}
}

/* As in "violation:write-while-busy 2 at 1500000 ns: c80 d48 ! d69". See simulator.md. */
static void breach_show(const struct sim_breach *breach, struct seq_file *m)
{
	unsigned int i;

	seq_printf(m, "violation:%s %u at %llu ns:", breach->name, breach->count, breach->ns);
	for (i = 0; i <= breach->before + breach->after; i++) {
		u16 word = breach->words[i - (i > breach->before)];

		if (i == breach->before)
			seq_puts(m, " !");
		else
			seq_printf(m, " %c%02x%s", word & BIT(8) ? 'd' : 'c', (u8)word,
				   word & BIT(9) ? "'" : "");
	}
	seq_putc(m, '\n');
}

static void state_show(const struct sim_panel *p, struct seq_file *m)
{
	unsigned int i;

	seq_printf(m, "chip %s\npowered %d\nin_reset %d\n", p->chip->name, p->powered, p->in_reset);
	seq_printf(m, "commands %llu\ndata %llu\nreads %llu\n", p->commands, p->data, p->reads);
	seq_printf(m, "transfers %llu\nwire_bytes %llu\n", p->transfers, p->wire_bytes);
	seq_printf(m, "read_bytes %llu\n", p->read_bytes);
	seq_printf(m, "bus_ns %llu\nfirst_ns %llu\nlast_ns %llu\n",
		   p->bus_ns, p->first_ns, p->last_ns);
	seq_printf(m, "select_ns %u\nlongest_message_ns %llu\n", p->select_ns,
		   p->longest_message_ns);
	seq_printf(m, "edge_span_ns %llu\n", p->first_ns ? p->last_edge - p->first_edge : 0);
	for (i = 0; i < SIM_MAX_BREACHES && p->breaches[i].name; i++)
		breach_show(&p->breaches[i], m);
	p->chip->show(p, m);
}

static void log_show(const struct sim_panel *p, struct seq_file *m)
{
	seq_write(m, p->log, p->log_len * sizeof(*p->log));
}

static void trace_show(const struct sim_panel *p, struct seq_file *m)
{
	if (p->trace)
		seq_write(m, p->trace, p->trace_len * sizeof(*p->trace));
}

static const struct report {
	const char *name;
	void (*show)(const struct sim_panel *p, struct seq_file *m);
} reports[] = {
	{ "glass", glass_show },
	{ "state", state_show },
	{ "log", log_show },
	{ "trace", trace_show },
};

static int report_show(struct seq_file *m, void *unused)
{
	const char *name = m->file->f_path.dentry->d_name.name;
	unsigned int i;

	spin_lock_irq(&sim_lock);
	sim_panel_check_levels(m->private);
	for (i = 0; i < ARRAY_SIZE(reports); i++)
		if (!strcmp(name, reports[i].name))
			reports[i].show(m->private, m);
	spin_unlock_irq(&sim_lock);
	return 0;
}

/* Start with room for any glass: seq_file renders it again each time it grows. */
static int report_open(struct inode *inode, struct file *file)
{
	return single_open_size(file, report_show, inode->i_private, SZ_32K);
}

static const struct file_operations report_fops = {
	.owner = THIS_MODULE,
	.open = report_open,
	.read = seq_read,
	.llseek = seq_lseek,
	.release = single_release,
};

void sim_report_create(struct sim_panel *p, struct dentry *parent)
{
	unsigned int i;

	p->dir = debugfs_create_dir(p->name, parent);
	for (i = 0; i < ARRAY_SIZE(reports); i++)
		debugfs_create_file(reports[i].name, 0444, p->dir, p, &report_fops);
}

/* 0 or 1 if the host drives it, else z. */
static char line_state(unsigned int line)
{
	return sim_line_driven(line) ? '0' + sim_levels[line] : 'z';
}

static int lines_show(struct seq_file *m, void *unused)
{
	unsigned int line;

	spin_lock_irq(&sim_lock);
	for (line = 0; line < SIM_LINES; line++)
		seq_putc(m, line_state(line));
	spin_unlock_irq(&sim_lock);
	seq_putc(m, '\n');
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(lines);

static int leds_show(struct seq_file *m, void *unused)
{
	spin_lock_irq(&sim_lock);
	sim_leds_show(m);
	spin_unlock_irq(&sim_lock);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(leds);

/* The guest's time in ns, the instructions that it has run outside the models, and their time. */
static int clocks_show(struct seq_file *m, void *unused)
{
	seq_printf(m, "%llu %u %llu\n", ktime_get_ns(), sim_instructions(), sim_own_ns());
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(clocks);

/* After the drivers have shut down no file can be read, so the states go to the log. */
static int last_words(struct notifier_block *block, unsigned long mode, void *command)
{
	static char text[SZ_8K];
	unsigned int line;
	struct sim_panel *p;

	list_for_each_entry(p, &sim_panels, node) {
		struct seq_file m = { .buf = text, .size = sizeof(text) - 1 };
		char *rest = text;

		state_show(p, &m);
		text[m.count] = '\0';
		while (rest && *rest)
			pr_warn("lcdsim: %s %.64s\n", p->name, strsep(&rest, "\n"));
	}
	for (line = 0; line < SIM_LINES; line++)
		text[line] = line_state(line);
	pr_warn("lcdsim: host lines %.*s\n", SIM_LINES, text);
	return NOTIFY_DONE;
}

static struct notifier_block restart_notifier = { .notifier_call = last_words, .priority = 255 };

int sim_report_init(struct dentry *root)
{
	debugfs_create_file("lines", 0444, root, NULL, &lines_fops);
	debugfs_create_file("leds", 0444, root, NULL, &leds_fops);
	debugfs_create_file("clocks", 0444, root, NULL, &clocks_fops);
	return register_restart_handler(&restart_notifier);
}
