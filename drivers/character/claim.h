/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066U_CLAIM_H
#define ST7066U_CLAIM_H

struct class_interface;

/*
 * Also points @interface at the class of misc devices, which the kernel does not export.
 * Return: 0 if charlcd_register() may be called, or -EBUSY if /dev/lcd is another driver's.
 */
int st7066u_claim(struct class_interface *interface);
void st7066u_unclaim(void);

#endif /* ST7066U_CLAIM_H */
