/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066U_CLAIM_H
#define ST7066U_CLAIM_H

/* Return: 0 if charlcd_register() may be called, or -EBUSY if /dev/lcd is another driver's. */
int st7066u_claim(void);
void st7066u_unclaim(void);

#endif /* ST7066U_CLAIM_H */
