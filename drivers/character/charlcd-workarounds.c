// SPDX-License-Identifier: GPL-2.0-only
/*
 * Registers /dev/lcd with the kernel's charlcd core, and works around that core's faults.
 * Each comment that begins with "Without" names the fault that a user would see. In the
 * kernel's tree, these fixes would go into the core itself.
 */
#include <linux/completion.h>
#include <linux/ctype.h>
#include <linux/fs.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/reboot.h>
#include <linux/sched/signal.h>
#include <linux/uaccess.h>

#include "../compat/class.h"
#include "charlcd-internal.h"

#define PIECE_BYTES	256
#define ESC		0x1b
/* "ESC [ L", which begins each of the core's own escapes, as it stands in last_bytes. */
#define CORE_PREFIX	(ESC << 16 | '[' << 8 | 'L')

/* Guards the registration, which is the next six. */
static DEFINE_MUTEX(attach_lock);
static struct charlcd *core;
static struct charlcd_ops ops;
static const struct file_operations *core_fops;
static struct task_struct *registering_task;
static struct miscdevice *core_node, *live_node;

static DECLARE_COMPLETION(registered);
static atomic_t skip_clear;

/* Guards the core's escape parser, and the next two. */
static DEFINE_MUTEX(write_lock);
static u32 last_bytes;
static bool in_title;

/* Without this, an erase after a move to a huge column hangs the writer for 2^31 steps. */
static int limited_gotoxy(struct charlcd *lcd, unsigned int column, unsigned int row)
{
	if (lcd->addr.x > STLCD_LINE_CELLS) {
		lcd->addr.x = STLCD_LINE_CELLS;
		column = STLCD_LINE_CELLS;
	}
	return stlcd_charlcd_ops.gotoxy(lcd, column, row);
}

/*
 * Without this, the first open of /dev/lcd erases text that was written through /dev/lcdN.
 * The core only means to remove the banner then, and every operation does that anyway.
 */
static int clear_unless_first(struct charlcd *lcd)
{
	return atomic_xchg(&skip_clear, 0) ? ops.home(lcd) : stlcd_charlcd_ops.clear_display(lcd);
}

/*
 * Without the extra column, a UTF-8 character in the last column shows as a wrong one, since
 * the core drops all bytes once the row is full. Nothing is ever put in that column.
 */
static void set_core_size(struct charlcd *lcd, const struct stlcd_layout *layout)
{
	lcd->width = layout->columns + 1;
	lcd->height = layout->rows;
}

/* Without this, the core's shutdown message replaces the text that the user asked to keep. */
static int before_reboot(struct notifier_block *block, unsigned long event, void *command)
{
	atomic_set(&skip_clear, 0);
	stlcd_charlcd_close();
	return NOTIFY_DONE;
}

/* The priority puts it before the core's notifier. */
static struct notifier_block reboot_notifier = { .notifier_call = before_reboot, .priority = 1 };

/*
 * Without this, the core swallows the text after a terminal escape that it does not know,
 * such as a colour. If the string @text begins with one, this carries it out or drops it.
 * Return: its length, or 0.
 */
static size_t stlcd_charlcd_take_escape(const char *text)
{
	bool is_control = text[0] == ESC && text[1] == '[';
	const char *end = text + 1 + is_control;
	unsigned int numbers[2] = { }, count = 0;

	if (text[0] != ESC || str_has_prefix(text + 1, "[L") || str_has_prefix(text + 1, "[H") ||
	    str_has_prefix(text + 1, "[2J"))
		return 0;

	for (; *end >= ' ' && *end < (is_control ? '@' : '0'); end++) {
		count += *end == ';';
		if (isdigit(*end) && count < ARRAY_SIZE(numbers))
			numbers[count] = 10 * numbers[count] + *end - '0';
	}
	if (*end < '0' || *end > '~')
		return 0;

	if (is_control && (*end == 'J' || *end == 'K')) {
		stlcd_charlcd_erase(core, *end == 'J', numbers[0]);
	} else if (is_control && *end == 'H') {
		/* The numbers are a row and a column, counted from 1. */
		core->addr.y = numbers[0] - !!numbers[0];
		core->addr.x = numbers[1] - !!numbers[1];
		limited_gotoxy(core, core->addr.x, core->addr.y);
	}
	in_title = text[1] == ']';
	return end + 1 - text;
}

/*
 * "ESC ]" is followed by a string, such as a window's title, up to a bell or an escape.
 * A line end stops it too, so a broken one loses a line at most. Return: the bytes to drop.
 */
static size_t stlcd_charlcd_take_title(const char *text)
{
	size_t len;

	if (!in_title)
		return 0;

	len = strcspn(text, "\a\e\n\f");
	in_title = len && !text[len];
	return len + (text[len] == '\a');
}

/*
 * Without this, a backlight or font escape does nothing when the core wrongly believes that it
 * is in effect already. The core does not know about sysfs or the device tree's settings.
 */
static void stlcd_charlcd_follow(u8 letter)
{
	if (letter == 'f')
		ops.fontsize(core, CHARLCD_FONTSIZE_SMALL);
	else if (letter == '+' || letter == '-' || letter == '*')
		stlcd_charlcd_set_backlight(letter);
}

/* The core reads from the user's memory itself, so it is given the bytes up to the next escape. */
static ssize_t stlcd_charlcd_write_piece(struct file *file, const char __user *buf, size_t len,
					 loff_t *ppos)
{
	char text[PIECE_BYTES + 1];
	const char *next_escape;
	ssize_t done, i;

	if (copy_from_user(text, buf, len))
		return -EFAULT;
	text[len] = '\0';

	done = stlcd_charlcd_take_title(text);
	if (!done)
		done = stlcd_charlcd_take_escape(text);
	if (done)
		return done;

	next_escape = memchr(text + 1, ESC, len - 1);
	done = core_fops->write(file, buf, next_escape ? next_escape - text : len, ppos);
	for (i = 0; i < done; i++) {
		last_bytes = last_bytes << 8 | (u8)text[i];
		if (last_bytes >> 8 == CORE_PREFIX)
			stlcd_charlcd_follow(text[i]);
	}
	return done;
}

/*
 * Without the lock, writers that share a file corrupt each other's escapes. Without the
 * pieces, a huge write cannot be killed.
 */
static ssize_t stlcd_charlcd_write(struct file *file, const char __user *buf, size_t count,
				   loff_t *ppos)
{
	size_t done = 0;
	ssize_t ret = 0;

	if (mutex_lock_killable(&write_lock))
		return -EINTR;

	in_title = false;
	stlcd_charlcd_set_writing(true);
	while (done < count) {
		size_t len = min_t(size_t, count - done, PIECE_BYTES);

		if (fatal_signal_pending(current))
			ret = -EINTR;
		else
			ret = stlcd_charlcd_write_piece(file, buf + done, len, ppos);
		if (ret <= 0)
			break;
		done += ret;
		cond_resched();
	}
	stlcd_charlcd_set_writing(false);

	mutex_unlock(&write_lock);
	return done ? (ssize_t)done : ret;
}

/* Without this, a program that opens /dev/lcd while it is being registered oopses the kernel. */
static int stlcd_charlcd_open(struct inode *inode, struct file *file)
{
	int ret = wait_for_completion_killable(&registered);

	return ret ? ret : core_fops->open(inode, file);
}

/* Without this, a program cannot wait for its text to show, or learn of a bus error. */
static int stlcd_charlcd_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	return stlcd_charlcd_sync();
}

static int stlcd_charlcd_release(struct inode *inode, struct file *file)
{
	return core_fops->release(inode, file);
}

/* Without the owner, the module can be unloaded under an open file, and the next write oopses. */
static const struct file_operations stlcd_charlcd_fops = {
	.owner = THIS_MODULE,
	.open = stlcd_charlcd_open,
	.write = stlcd_charlcd_write,
	.fsync = stlcd_charlcd_fsync,
	.release = stlcd_charlcd_release,
};

/*
 * The core has one struct miscdevice for all its users. Without the rest of this file, loading
 * hd44780 as well registers that twice, which corrupts the kernel's list of misc devices. So
 * this driver never registers second, and afterwards replaces the core's node with its own,
 * which makes a later user fail cleanly.
 */
static struct miscdevice own_node = { .minor = LCD_MINOR, .name = "lcd" };

/* It need not be bound yet, since the two drivers load in no fixed order at boot. */
static bool hd44780_is_declared(void)
{
	struct device_node *node;

	for_each_compatible_node(node, NULL, "hit,hd44780") {
		if (of_device_is_available(node)) {
			of_node_put(node);
			return true;
		}
	}
	return false;
}

/* Also points @watcher at the class of misc devices, which the kernel does not export. */
static int stlcd_charlcd_try_minor(struct class_interface *watcher)
{
	static const struct file_operations none = { };
	struct miscdevice trial = { .minor = LCD_MINOR, .name = "st7066u-trial", .fops = &none };
	int ret = misc_register(&trial);

	if (ret)
		return ret;

	watcher->class = trial.this_device->class;
	misc_deregister(&trial);
	return 0;
}

/* This runs inside misc_register(), whose lock blocks open(), so every file gets our operations. */
static int stlcd_charlcd_catch_node(STLCD_ADD_DEV_PARAMS(dev))
{
	if (current == READ_ONCE(registering_task)) {
		core_node = dev_get_drvdata(dev);
		core_fops = core_node->fops;
		/* A future core with other operations keeps its own. */
		if (core_fops->open && core_fops->write && core_fops->release)
			core_node->fops = &stlcd_charlcd_fops;
	}
	return 0;
}

static int stlcd_charlcd_register(struct charlcd *lcd)
{
	struct class_interface watcher = { .add_dev = stlcd_charlcd_catch_node };
	int ret;

	if (hd44780_is_declared())
		return -EBUSY;

	ret = stlcd_charlcd_try_minor(&watcher);
	if (ret)
		return ret;

	ret = class_interface_register(&watcher);
	if (ret)
		return ret;

	WRITE_ONCE(registering_task, current);
	ret = charlcd_register(lcd);
	WRITE_ONCE(registering_task, NULL);
	class_interface_unregister(&watcher);
	live_node = core_node;
	return ret;
}

static void stlcd_charlcd_switch_to(struct miscdevice *node)
{
	if (live_node == node)
		return;
	if (live_node)
		misc_deregister(live_node);
	live_node = misc_register(node) ? NULL : node;
}

/*
 * The registration lasts until the module is unloaded, and panels come and go behind it.
 * Without that, a write to an open /dev/lcd oopses after its panel has been unbound.
 */
static int stlcd_charlcd_create(const struct stlcd_layout *layout)
{
	struct charlcd *lcd = charlcd_alloc(0);
	int ret;

	if (!lcd)
		return -ENOMEM;

	stlcd_charlcd_init(layout);
	ops = stlcd_charlcd_ops;
	ops.gotoxy = limited_gotoxy;
	ops.clear_display = clear_unless_first;
	lcd->ops = &ops;
	set_core_size(lcd, layout);
	ret = stlcd_charlcd_register(lcd);
	if (ret) {
		charlcd_free(lcd);
		return ret;
	}

	core = lcd;
	atomic_set(&skip_clear, 1);
	register_reboot_notifier(&reboot_notifier);
	return 0;
}

static int stlcd_charlcd_attach(struct stlcd_character *lcd)
{
	bool first = !core;
	int ret;

	ret = first ? stlcd_charlcd_create(&lcd->screen.layout) : 0;
	if (ret)
		return ret;

	ret = stlcd_charlcd_connect(core, lcd, first);
	if (ret)
		return ret;

	set_core_size(core, &lcd->screen.layout);
	/* A waiting open() holds the lock of all misc devices, so it must be let go first. */
	complete_all(&registered);
	own_node.fops = core_node->fops;
	stlcd_charlcd_switch_to(&own_node);
	/* If there was no memory for our own node, the core's is better than none. */
	if (!live_node)
		stlcd_charlcd_switch_to(core_node);
	return 0;
}

/* The first panel gets /dev/lcd, unless another driver has it. */
int devm_stlcd_charlcd_attach(struct stlcd_character *lcd)
{
	int ret;

	mutex_lock(&attach_lock);
	ret = stlcd_charlcd_attach(lcd);
	mutex_unlock(&attach_lock);
	if (ret == -EBUSY) {
		dev_info(lcd->panel.dev, "/dev/lcd belongs to another panel\n");
		return 0;
	}
	if (ret)
		return ret;

	return devm_add_action_or_reset(lcd->panel.dev, stlcd_charlcd_disconnect, lcd);
}

void stlcd_charlcd_exit(void)
{
	if (!core)
		return;

	unregister_reboot_notifier(&reboot_notifier);
	/* The core removes its own node, so that must be the registered one. */
	stlcd_charlcd_switch_to(core_node);
	charlcd_unregister(core);
	/* hd44780 may use the node next. */
	core_node->fops = core_fops;
	charlcd_free(core);
}
