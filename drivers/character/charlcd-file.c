// SPDX-License-Identifier: GPL-2.0-only
/*
 * File operations around the charlcd core's own. Those pin no module, so a write
 * after an unload would oops, as would an open() before registering is over. They
 * also ignore SIGKILL, let writers that share a file into the escape parser
 * together, and have no fsync.
 */
#include <linux/completion.h>
#include <linux/fs.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/sched/signal.h>

#include "../compat/charlcd.h"
#include "../compat/class.h"
#include "charlcd-file.h"
#include "claim.h"

#define CHUNK_BYTES	256

static struct task_struct *registrar;
static struct miscdevice *wrapped;
static const struct file_operations *core_fops;
static int (*sync_glass)(void);
static DECLARE_COMPLETION(admitted);
static DEFINE_MUTEX(write_lock);

static int file_open(struct inode *inode, struct file *file)
{
	return wait_for_completion_killable(&admitted) ?: core_fops->open(inode, file);
}

static ssize_t file_write(struct file *file, const char __user *buf, size_t count, loff_t *ppos)
{
	size_t done = 0;
	ssize_t ret = 0;

	if (mutex_lock_killable(&write_lock))
		return -EINTR;

	while (done < count) {
		size_t len = min_t(size_t, count - done, CHUNK_BYTES);

		if (fatal_signal_pending(current))
			ret = -EINTR;
		else
			ret = core_fops->write(file, buf + done, len, ppos);
		if (ret <= 0)
			break;
		done += ret;
	}

	mutex_unlock(&write_lock);
	return done ? (ssize_t)done : ret;
}

static int file_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	return sync_glass();
}

static int file_release(struct inode *inode, struct file *file)
{
	return core_fops->release(inode, file);
}

static const struct file_operations fops = {
	.owner = THIS_MODULE,
	.open = file_open,
	.write = file_write,
	.fsync = file_fsync,
	.release = file_release,
};

/* Runs inside misc_register(), whose lock keeps open() out, so no file gets the bare operations. */
static int wrap_core_node(STLCD_ADD_DEV_PARAMS(dev))
{
	struct miscdevice *node = dev_get_drvdata(dev);

	if (current != READ_ONCE(registrar))
		return 0;

	/* A core that is built otherwise keeps its own. */
	if (node->fops->open && node->fops->write && node->fops->release) {
		wrapped = node;
		core_fops = node->fops;
		node->fops = &fops;
	}
	return 0;
}

int stlcd_charlcd_file_register(struct charlcd *core, int (*sync)(void))
{
	struct class_interface misc_watcher = { .add_dev = wrap_core_node };
	int ret = stlcd_claim(&misc_watcher);

	if (ret)
		return ret;

	sync_glass = sync;
	ret = class_interface_register(&misc_watcher);
	if (!ret) {
		WRITE_ONCE(registrar, current);
		ret = charlcd_register(core);
		WRITE_ONCE(registrar, NULL);
		class_interface_unregister(&misc_watcher);
	}
	if (ret)
		stlcd_unclaim();
	return ret;
}

void stlcd_charlcd_file_admit(void)
{
	complete_all(&admitted);
}

void stlcd_charlcd_file_unregister(struct charlcd *core)
{
	charlcd_unregister(core);
	/* The node is the core's, and may go on to serve hd44780. */
	if (wrapped)
		wrapped->fops = core_fops;
	stlcd_unclaim();
}
