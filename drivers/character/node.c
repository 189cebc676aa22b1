// SPDX-License-Identifier: GPL-2.0-only
/* /dev/lcd0, /dev/lcd1 and so on: a panel as a text file. */
#include <linux/fs.h>
#include <linux/idr.h>
#include <linux/module.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "../text/stream.h"
#include "character.h"

#define CHUNK_BYTES	256
/* A new screen often comes in several writes. Closing the file ends the wait. */
#define REPLACE_HOLD_MS	50

static DEFINE_IDA(node_ids);

/* What changes in it is under the screen's lock. */
struct opener {
	struct stlcd_character *lcd;
	struct stlcd_writer writer;
	unsigned long hold_until;
	errseq_t errors_seen;
	bool reported;
	/* Reads in pieces must not see two screens. */
	size_t snapshot_len;
	char snapshot[STLCD_TEXT_MAX_BYTES];
};

static int node_open(struct inode *inode, struct file *file)
{
	struct stlcd_character *lcd = container_of(file->private_data, typeof(*lcd), node);
	struct opener *opener = kzalloc(sizeof(*opener), GFP_KERNEL);

	if (!opener)
		return -ENOMEM;

	stlcd_panel_get(&lcd->panel);
	opener->lcd = lcd;
	opener->writer.replace = (file->f_mode & FMODE_WRITE) && (file->f_flags & O_TRUNC);
	opener->hold_until = jiffies;
	/* An error that was made good before this open is not this file's. */
	opener->errors_seen = errseq_sample(&lcd->panel.errors_seen);
	errseq_check_and_advance(&lcd->panel.errors_seen, &opener->errors_seen);
	file->private_data = opener;
	return 0;
}

static int write_chunk(struct opener *opener, const u8 *bytes, size_t len)
{
	struct stlcd_character *lcd = opener->lcd;
	unsigned long hold;
	int ret = -ENODEV;

	mutex_lock(&lcd->screen_lock);
	if (opener->writer.replace)
		opener->hold_until = jiffies + msecs_to_jiffies(REPLACE_HOLD_MS);
	if (!lcd->unplugged)
		ret = stlcd_stream_write(&opener->writer, &lcd->screen, bytes, len);
	if (ret == -EILSEQ && !opener->reported) {
		dev_warn_ratelimited(lcd->panel.dev, "refused UTF-16 text; save it as UTF-8\n");
		opener->reported = true;
	}

	hold = opener->hold_until - jiffies;
	stlcd_unlock_changed(lcd, hold <= msecs_to_jiffies(REPLACE_HOLD_MS) ? hold : 0);
	return ret;
}

static ssize_t node_write(struct file *file, const char __user *buf, size_t count, loff_t *ppos)
{
	u8 bytes[CHUNK_BYTES];
	size_t done = 0;
	int ret = 0;

	while (done < count) {
		size_t len = min(count - done, sizeof(bytes));

		if (fatal_signal_pending(current))
			ret = -EINTR;
		else if (copy_from_user(bytes, buf + done, len))
			ret = -EFAULT;
		else
			ret = write_chunk(file->private_data, bytes, len);
		if (ret)
			break;
		done += len;
		cond_resched();
	}
	return done ? (ssize_t)done : ret;
}

static ssize_t node_read(struct file *file, char __user *buf, size_t count, loff_t *ppos)
{
	struct opener *opener = file->private_data;
	struct stlcd_character *lcd = opener->lcd;
	char text[STLCD_TEXT_MAX_BYTES];
	ssize_t len;

	mutex_lock(&lcd->screen_lock);
	if (!*ppos || !opener->snapshot_len)
		opener->snapshot_len = stlcd_stream_read(&lcd->screen, opener->snapshot);
	memcpy(text, opener->snapshot, opener->snapshot_len);
	len = lcd->unplugged ? -ENODEV : opener->snapshot_len;
	mutex_unlock(&lcd->screen_lock);

	return len < 0 ? len : simple_read_from_buffer(buf, count, ppos, text, len);
}

static int node_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct opener *opener = file->private_data;
	struct stlcd_character *lcd = opener->lcd;
	int now = stlcd_sync(&lcd->panel), earlier;

	mutex_lock(&lcd->screen_lock);
	opener->hold_until = jiffies;
	earlier = errseq_check_and_advance(&lcd->panel.errors_seen, &opener->errors_seen);
	mutex_unlock(&lcd->screen_lock);
	return now ?: earlier;
}

static int node_release(struct inode *inode, struct file *file)
{
	struct opener *opener = file->private_data;
	struct stlcd_character *lcd = opener->lcd;

	if (file->f_mode & FMODE_WRITE) {
		mutex_lock(&lcd->screen_lock);
		stlcd_stream_finish(&opener->writer, &lcd->screen);
		mutex_unlock(&lcd->screen_lock);
		stlcd_flush(&lcd->panel);
	}

	stlcd_panel_put(&lcd->panel);
	kfree(opener);
	return 0;
}

static const struct file_operations node_fops = {
	.owner = THIS_MODULE,
	.open = node_open,
	.write = node_write,
	.read = node_read,
	.llseek = default_llseek,
	.fsync = node_fsync,
	.release = node_release,
};

static void unregister_action(void *data)
{
	struct stlcd_character *lcd = data;

	misc_deregister(&lcd->node);
	ida_free(&node_ids, lcd->node_id);

	mutex_lock(&lcd->screen_lock);
	lcd->unplugged = true;
	mutex_unlock(&lcd->screen_lock);
}

int devm_stlcd_node_register(struct stlcd_character *lcd)
{
	struct device *dev = lcd->panel.dev;
	int ret;

	lcd->node_id = ida_alloc(&node_ids, GFP_KERNEL);
	if (lcd->node_id < 0)
		return lcd->node_id;

	snprintf(lcd->node_name, sizeof(lcd->node_name), "lcd%d", lcd->node_id);
	lcd->node.minor = MISC_DYNAMIC_MINOR;
	lcd->node.name = lcd->node_name;
	lcd->node.fops = &node_fops;
	lcd->node.parent = dev;
	ret = misc_register(&lcd->node);
	if (ret) {
		ida_free(&node_ids, lcd->node_id);
		return dev_err_probe(dev, ret, "cannot register /dev/%s\n", lcd->node_name);
	}
	return devm_add_action_or_reset(dev, unregister_action, lcd);
}
