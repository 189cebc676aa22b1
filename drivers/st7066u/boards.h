/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Generated from boards.toml. Edit that file, and run "make boards".
 * Whoever includes this defines STLCD_BOARD(name, vendor, members...).
 */

STLCD_BOARD("tm161fbcwvbya", "tianma", &st7066u, .columns = 16, .rows = 1)
STLCD_BOARD("161g", "displaytech", &st7066u, .columns = 16, .rows = 1)
STLCD_BOARD("c161clbsblw6wn55xaa", "focuslcds", &st7066u, .columns = 16, .rows = 1)
STLCD_BOARD("st7066u", "sitronix", &st7066u)
STLCD_BOARD("aip31068", "i-core", &aip31068, .columns = 16, .rows = 2)
STLCD_BOARD("aqm1602", "zettler", &st7032, .columns = 16, .rows = 2,
	    .drives = { { 5, 4, 32 }, { 5, 1, 36 } })
STLCD_BOARD("aqm0802", "zettler", &st7032, .columns = 8, .rows = 2,
	    .drives = { { 5, 4, 32 }, { 5, 1, 36 } })
STLCD_BOARD("dogm081", "displayvisions", &st7036, .columns = 8, .rows = 1,
	    .drives = { { 5, 5, 21 }, { 4, 2, 20 } })
STLCD_BOARD("dogm162", "displayvisions", &st7036, .columns = 16, .rows = 2,
	    .drives = { { 5, 5, 24 }, { 4, 1, 36 } })
STLCD_BOARD("dogm163", "displayvisions", &st7036, .columns = 16, .rows = 3,
	    .drives = { { 5, 6, 18 }, { 4, 4, 12 } })
STLCD_BOARD("display-o-tron", "pimoroni", &st7036, .columns = 16, .rows = 3,
	    .drives = { { 5, 3, 40 } })

#undef STLCD_BOARD
