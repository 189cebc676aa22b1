/* SPDX-License-Identifier: GPL-2.0-only */
/* Between the files of /dev/lcd. */
#ifndef STLCD_CHARLCD_INTERNAL_H
#define STLCD_CHARLCD_INTERNAL_H

#include <linux/fs.h>

struct charlcd;

/* charlcd.c. These act on the panel without the core. */
void stlcd_charlcd_set_writing(bool writing);
int stlcd_charlcd_sync(void);
/* Follows "ESC [ L @letter", which the core has seen too. */
void stlcd_charlcd_follow(u8 letter);
/* Carries out "ESC [ @first ; @second @letter", which the core has not seen. */
void stlcd_charlcd_control(u8 letter, unsigned int first, unsigned int second);

/* charlcd-file.c */
const struct file_operations *stlcd_charlcd_wrap(const struct file_operations *core);
/* Until this is called, open() waits. */
void stlcd_charlcd_admit(void);

/* charlcd-node.c. Return: 0, -EBUSY if /dev/lcd is another driver's, or another error. */
int stlcd_charlcd_register(struct charlcd *core);
/* Only once open() is admitted, since a waiting one holds the lock of all misc devices. */
void stlcd_charlcd_replace_node(void);
void stlcd_charlcd_unregister(struct charlcd *core);

#endif /* STLCD_CHARLCD_INTERNAL_H */
