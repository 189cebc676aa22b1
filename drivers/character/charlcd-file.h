/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef STLCD_CHARLCD_FILE_H
#define STLCD_CHARLCD_FILE_H

struct charlcd;

/* Return: 0, -EBUSY if /dev/lcd is another driver's, or another error. */
int stlcd_charlcd_file_register(struct charlcd *core, int (*sync)(void));
/* Until this is called, open() waits. */
void stlcd_charlcd_file_admit(void);
void stlcd_charlcd_file_unregister(struct charlcd *core);

#endif /* STLCD_CHARLCD_FILE_H */
