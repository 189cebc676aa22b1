// SPDX-License-Identifier: GPL-2.0-only
/* /dev/lcd0, /dev/lcd1 and so on: a panel as a text file. */
#include <linux/fs.h>
#include <linux/idr.h>
#include <linux/module.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "../text/cells.h"
#include "../text/stream.h"
#include "../uapi/sitronix-lcd.h"
#include "character.h"

/* This much of a write reaches the screen in one step. It is enough to fill the largest. */
#define CHUNK_BYTES	STLCD_TEXT_MAX_BYTES
/*
 * A driver sees only the offset of a write, and not whether the caller chose it. So until
 * lseek() is called, a file's offset is kept above this value, which no program would ask for.
 */
#define STREAM_OFFSET	((loff_t)BIT_ULL(56))
/* A new screen often comes in several writes. Closing the file ends the wait. */
#define REPLACE_HOLD_MS	50

static DEFINE_IDA(node_ids);

/**
 * struct opener - an open file. What changes in it is under the screen's lock.
 * @lcd: the panel, to which the file holds a reference
 * @truncating: it was opened with O_TRUNC, which has not acted yet
 * @stream: for writes with no position
 * @cells: for writes at a position
 * @changes_seen: what the panel's count would be if only this file had written since the open
 * @hold_until: until this jiffy, the flush waits for the rest of a new screen
 * @errors_seen: the last bus error that fsync has reported
 * @snapshot_len: the length of @snapshot
 * @snapshot: the screen at the first read, so that reading in pieces does not mix two screens
 */
struct opener {
	struct stlcd_character *lcd;
	bool truncating;
	struct stlcd_writer stream;
	struct stlcd_cell_writer cells;
	unsigned long changes_seen;
	unsigned long hold_until;
	errseq_t errors_seen;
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
	file->f_pos = STREAM_OFFSET;
	opener->lcd = lcd;
	opener->truncating = (file->f_mode & FMODE_WRITE) && (file->f_flags & O_TRUNC);
	opener->changes_seen = READ_ONCE(lcd->changes);
	opener->hold_until = jiffies;
	/* fsync on this file must not report an error from before the open. */
	opener->errors_seen = errseq_sample(&lcd->panel.errors_seen);
	errseq_check_and_advance(&lcd->panel.errors_seen, &opener->errors_seen);
	file->private_data = opener;
	return 0;
}

/*
 * O_TRUNC is delayed until the first write, so that no blank screen shows before the new one.
 * As in a regular file, it must not erase what others have written since the open, unless
 * this file now writes a @new_screen of its own.
 */
static void node_truncate(struct opener *opener, bool new_screen)
{
	if (opener->truncating && (new_screen || opener->changes_seen == opener->lcd->changes))
		stlcd_screen_clear(&opener->lcd->screen);
	opener->truncating = false;
}

static ssize_t node_write_cells(struct opener *opener, const u8 *bytes, size_t len, loff_t *ppos)
{
	struct stlcd_screen *screen = &opener->lcd->screen;
	struct stlcd_cell_writer *cells = &opener->cells;

	if (*ppos != cells->position) {
		stlcd_cells_finish(cells, screen);
		*cells = (struct stlcd_cell_writer){ .position = *ppos };
	}
	len = stlcd_cells_write(cells, screen, bytes, len);
	*ppos = cells->position;
	return len ?: -ENOSPC;
}

/* A position that the caller chose begins new text, even if the last text ended just there. */
static void node_restart_text(struct opener *opener)
{
	struct stlcd_character *lcd = opener->lcd;
	bool held;

	mutex_lock(&lcd->screen_lock);
	held = opener->cells.decoder.pending.len;
	stlcd_cells_finish(&opener->cells, &lcd->screen);
	opener->cells.last = 0;
	opener->cells.decoder.escape = 0;
	stlcd_unlock_screen(lcd);
	if (held)
		stlcd_flush_later(&lcd->panel, 0);
}

/* @ppos is NULL for a write with no position. Return: the bytes taken, or an error. */
static ssize_t node_write_chunk(struct opener *opener, const u8 *bytes, size_t len, bool more,
				loff_t *ppos)
{
	struct stlcd_character *lcd = opener->lcd;
	unsigned long hold;
	ssize_t ret = len;

	if (ppos && *ppos > stlcd_screen_size(&lcd->screen))
		return -EINVAL;

	stlcd_lock_to_change(lcd);
	if (opener->truncating)
		opener->hold_until = jiffies + msecs_to_jiffies(REPLACE_HOLD_MS);
	node_truncate(opener, !ppos);

	if (lcd->unplugged) {
		ret = -ENODEV;
	} else if (ppos) {
		ret = node_write_cells(opener, bytes, len, ppos);
	} else {
		stlcd_stream_sniff(&opener->stream, bytes, len, more);
		stlcd_stream_write(&opener->stream, &lcd->screen, bytes, len);
	}

	hold = opener->hold_until - jiffies;
	opener->changes_seen++;
	stlcd_unlock_changed(lcd, hold <= msecs_to_jiffies(REPLACE_HOLD_MS) ? hold : 0);
	return ret;
}

static ssize_t node_write(struct file *file, const char __user *buf, size_t count, loff_t *ppos)
{
	bool is_stream = *ppos >= STREAM_OFFSET || (file->f_flags & O_APPEND);
	bool is_pwrite = !is_stream && *ppos != file->f_pos;
	u8 bytes[CHUNK_BYTES];
	size_t done = 0;
	ssize_t ret = 0;

	if (is_pwrite)
		node_restart_text(file->private_data);

	while (done < count) {
		size_t len = min(count - done, sizeof(bytes));

		if (fatal_signal_pending(current))
			ret = -EINTR;
		else if (copy_from_user(bytes, buf + done, len))
			ret = -EFAULT;
		else
			ret = node_write_chunk(file->private_data, bytes, len, done + len < count,
					       is_stream ? NULL : ppos);
		if (ret < 0)
			break;
		done += ret;
		cond_resched();
	}

	/* No later write continues a pwrite(), so its last bytes cannot begin a character. */
	if (is_pwrite)
		node_restart_text(file->private_data);
	return done ? (ssize_t)done : ret;
}

/* Without lseek(), or after SEEK_END, writes append. Asking for the offset changes nothing. */
static loff_t node_llseek(struct file *file, loff_t offset, int whence)
{
	struct opener *opener = file->private_data;
	loff_t now = file->f_pos & (STREAM_OFFSET - 1);
	loff_t size = stlcd_screen_size(&opener->lcd->screen);

	if (whence == SEEK_CUR && !offset)
		return now;
	if (whence == SEEK_END && !offset) {
		file->f_pos = STREAM_OFFSET;
		return size;
	}

	if (whence > SEEK_END || offset >= STREAM_OFFSET)
		return -EINVAL;
	node_restart_text(opener);
	offset += whence == SEEK_CUR ? now : whence == SEEK_END ? size : 0;
	return vfs_setpos(file, offset, STREAM_OFFSET - 1);
}

/* A read returns the screen as lines of text, so its offset counts bytes and not cells. */
static ssize_t node_read(struct file *file, char __user *buf, size_t count, loff_t *ppos)
{
	struct opener *opener = file->private_data;
	struct stlcd_character *lcd = opener->lcd;
	char text[STLCD_TEXT_MAX_BYTES];
	loff_t offset = *ppos & (STREAM_OFFSET - 1);
	ssize_t len;

	mutex_lock(&lcd->screen_lock);
	if (!offset || !opener->snapshot_len)
		opener->snapshot_len = stlcd_stream_read(stlcd_character_compose(lcd),
							 opener->snapshot);
	memcpy(text, opener->snapshot, opener->snapshot_len);
	len = lcd->unplugged ? -ENODEV : opener->snapshot_len;
	mutex_unlock(&lcd->screen_lock);

	if (len >= 0)
		len = simple_read_from_buffer(buf, count, &offset, text, len);
	*ppos += max_t(ssize_t, len, 0);
	return len;
}

/* Bytes that were held back as the possible start of a UTF-8 character now show as Latin-1. */
static void node_finish(struct file *file)
{
	struct opener *opener = file->private_data;
	struct stlcd_screen *screen = &opener->lcd->screen;
	bool at_position = file->f_pos == opener->cells.position;

	/* Half of a UTF-16 unit must stay held back, or the rest would be garbled. */
	if (!opener->stream.decoder.utf16)
		stlcd_stream_finish(&opener->stream, screen);
	if (!opener->cells.decoder.utf16)
		stlcd_cells_finish(&opener->cells, screen);
	if (at_position)
		file->f_pos = opener->cells.position;
}

static int node_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct opener *opener = file->private_data;
	struct stlcd_character *lcd = opener->lcd;
	int now, earlier;

	mutex_lock(&lcd->screen_lock);
	node_finish(file);
	node_truncate(opener, false);
	stlcd_unlock_screen(lcd);
	now = stlcd_sync(&lcd->panel);

	mutex_lock(&lcd->screen_lock);
	opener->hold_until = jiffies;
	earlier = errseq_check_and_advance(&lcd->panel.errors_seen, &opener->errors_seen);
	mutex_unlock(&lcd->screen_lock);
	return now ?: earlier;
}

/* The cells are compared before the banner goes, and a call that changes none leaves it. */
static int node_exchange_cells(struct stlcd_character *lcd, struct stlcd_exchange *cells)
{
	struct stlcd_screen *screen = &lcd->screen;
	unsigned int size = stlcd_screen_size(screen), i;
	DECLARE_BITMAP(matches, STLCD_MAX_CELLS) = { };

	BUILD_BUG_ON(STLCD_EXCHANGE_CELLS < STLCD_MAX_CELLS);
	BUILD_BUG_ON(STLCD_CELL_MARK != STLCD_MARK || STLCD_CELL_RAW != STLCD_RAW);
	for (i = 0; i < size; i++)
		if (cells->expected[i] && !stlcd_cell_is_valid(cells->wanted[i] & ~STLCD_MARK))
			return -EINVAL;
	if (READ_ONCE(lcd->unplugged))
		return -ENODEV;

	mutex_lock(&lcd->screen_lock);
	for (i = 0; i < size; i++) {
		u32 old = screen->cells[stlcd_screen_index_at(screen, i)] & ~STLCD_SEEN;

		__assign_bit(i, matches, old == cells->expected[i]);
		cells->expected[i] = old;
	}
	if (bitmap_empty(matches, size)) {
		mutex_unlock(&lcd->screen_lock);
		return 0;
	}

	stlcd_remove_banner(lcd);
	for_each_set_bit(i, matches, size)
		screen->cells[stlcd_screen_index_at(screen, i)] = cells->wanted[i];
	stlcd_unlock_changed(lcd, 0);
	return 0;
}

static int node_exchange(struct stlcd_character *lcd, void __user *buf)
{
	struct stlcd_exchange *cells = memdup_user(buf, sizeof(*cells));
	int ret;

	if (IS_ERR(cells))
		return PTR_ERR(cells);

	ret = node_exchange_cells(lcd, cells);
	if (!ret && copy_to_user(buf, cells->expected, sizeof(cells->expected)))
		ret = -EFAULT;
	kfree(cells);
	return ret;
}

static long node_ioctl(struct file *file, unsigned int cmd, unsigned long arg)
{
	struct opener *opener = file->private_data;
	bool writable = file->f_mode & FMODE_WRITE;
	void __user *buf = (void __user *)arg;

	switch (cmd) {
	case STLCD_IOC_NEW_LAYER:
		return writable ? stlcd_layers_open(&opener->lcd->layers, buf) : -EBADF;
	case STLCD_IOC_EXCHANGE:
		return writable ? node_exchange(opener->lcd, buf) : -EBADF;
	default:
		return -ENOTTY;
	}
}

static int node_release(struct inode *inode, struct file *file)
{
	struct opener *opener = file->private_data;
	struct stlcd_character *lcd = opener->lcd;

	if (file->f_mode & FMODE_WRITE) {
		mutex_lock(&lcd->screen_lock);
		stlcd_stream_finish(&opener->stream, &lcd->screen);
		stlcd_cells_finish(&opener->cells, &lcd->screen);
		node_truncate(opener, false);
		stlcd_unlock_screen(lcd);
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
	.llseek = node_llseek,
	.fsync = node_fsync,
	.unlocked_ioctl = node_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
	.release = node_release,
};

static void unregister_action(void *data)
{
	struct stlcd_character *lcd = data;

	misc_deregister(&lcd->node);
	ida_free(&node_ids, lcd->node_id);

	mutex_lock(&lcd->screen_lock);
	WRITE_ONCE(lcd->unplugged, true);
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
