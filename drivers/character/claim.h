/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef STLCD_CLAIM_H
#define STLCD_CLAIM_H

struct class_interface;

/*
 * Also points @interface at the class of misc devices, which the kernel does not export.
 * Return: 0 if charlcd_register() may be called, or -EBUSY if /dev/lcd is another driver's.
 */
int stlcd_claim(struct class_interface *interface);
void stlcd_unclaim(void);

#endif /* STLCD_CLAIM_H */
