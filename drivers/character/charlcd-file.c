// SPDX-License-Identifier: GPL-2.0-only
/*
 * File operations around the charlcd core's own. Those pin no module, so a write
 * after an unload would oops, as would an open() before registering is over. They
 * also ignore SIGKILL, let writers that share a file into the escape parser
 * together, and have no fsync. And that parser swallows the text after an escape
 * that it does not know, and passes on only what it believes to be a change.
 */
#include <linux/completion.h>
#include <linux/ctype.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/sched/signal.h>
#include <linux/uaccess.h>

#include "charlcd-internal.h"

#define CHUNK_BYTES	256
#define ESC		0x1b
/* "ESC [ L", which begins each of the core's own escapes, as it stands in last_bytes. */
#define CORE_PREFIX	(ESC << 16 | '[' << 8 | 'L')

static const struct file_operations *core_fops;
static DECLARE_COMPLETION(admitted);
/* Guards the core's parser, and the next two. */
static DEFINE_MUTEX(write_lock);
static u32 last_bytes;
static bool in_title;

static int stlcd_charlcd_open(struct inode *inode, struct file *file)
{
	return wait_for_completion_killable(&admitted) ?: core_fops->open(inode, file);
}

/*
 * Carries out or drops a whole terminal's escape that the core does not know, if
 * @text, which ends with a NUL, begins with one. Return: its length, or 0.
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

	if (is_control)
		stlcd_charlcd_control(*end, numbers[0], numbers[1]);
	in_title = text[1] == ']';
	return end + 1 - text;
}

/*
 * "ESC ]" is followed by a string, such as a window's title, up to a bell or an escape.
 * A line end stops it too, so a broken one costs a line at most. Return: the bytes to drop.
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

/* The core reads from the user's memory itself, so it is given the bytes up to the next escape. */
static ssize_t stlcd_charlcd_write_piece(struct file *file, const char __user *buf, size_t len,
					 loff_t *ppos)
{
	char text[CHUNK_BYTES + 1];
	const char *next_escape;
	ssize_t done, i;

	if (copy_from_user(text, buf, len))
		return -EFAULT;
	text[len] = '\0';

	done = stlcd_charlcd_take_title(text) ?: stlcd_charlcd_take_escape(text);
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
		size_t len = min_t(size_t, count - done, CHUNK_BYTES);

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

static int stlcd_charlcd_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	return stlcd_charlcd_sync();
}

static int stlcd_charlcd_release(struct inode *inode, struct file *file)
{
	return core_fops->release(inode, file);
}

static const struct file_operations stlcd_charlcd_fops = {
	.owner = THIS_MODULE,
	.open = stlcd_charlcd_open,
	.write = stlcd_charlcd_write,
	.fsync = stlcd_charlcd_fsync,
	.release = stlcd_charlcd_release,
};

const struct file_operations *stlcd_charlcd_wrap(const struct file_operations *core)
{
	core_fops = core;
	/* A core that is built otherwise keeps its own. */
	return core->open && core->write && core->release ? &stlcd_charlcd_fops : core;
}

void stlcd_charlcd_admit(void)
{
	complete_all(&admitted);
}
