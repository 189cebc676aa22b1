/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066U_CHARLCD_FILE_H
#define ST7066U_CHARLCD_FILE_H

struct charlcd;

/* Return: 0, -EBUSY if /dev/lcd is another driver's, or another error. */
int st7066u_file_register(struct charlcd *core, int (*sync)(void));
/* Until this is called, open() waits. */
void st7066u_file_admit(void);
void st7066u_file_unregister(struct charlcd *core);

#endif /* ST7066U_CHARLCD_FILE_H */
