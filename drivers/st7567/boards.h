/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Generated from boards.toml. Edit that file, and run "make boards".
 * Whoever includes this defines STLCD_BOARD(name, vendor, members...).
 */

STLCD_BOARD("tm12864j1ccwgwa", "tianma", ST7567, .ratio = 5, .contrast = 27, .com_reversed = true,
	    .width_mm = 55, .height_mm = 27, .rated_min_mv = 8800, .rated_max_mv = 9200)
STLCD_BOARD("st7567-fb", "sitronix", ST7567, .ratio = 5, .contrast = 27, .com_reversed = true,
	    .width_mm = 55, .height_mm = 27)
STLCD_BOARD("st7567s-i2c12864", "sitronix", ST7567S, .ratio = 5, .contrast = 32,
	    .com_reversed = true)
STLCD_BOARD("gfx-hat", "pimoroni", ST7567, .high_bias = true, .ratio = 3, .contrast = 58,
	    .com_reversed = true)
STLCD_BOARD("jlx12864", "jlx", ST7567, .high_bias = true, .ratio = 3, .contrast = 10,
	    .seg_reversed = true, .x_offset = 4)
STLCD_BOARD("erc12864", "eastrising", ST7567, .high_bias = true, .ratio = 6, .contrast = 39,
	    .seg_reversed = true, .x_offset = 4)
STLCD_BOARD("erc12864-1", "eastrising", ST7565R, .ratio = 7, .contrast = 5, .com_reversed = true)
STLCD_BOARD("st7565-gmg12864", "sitronix", ST7565R, .ratio = 7, .contrast = 18,
	    .com_reversed = true)
STLCD_BOARD("dogm128", "displayvisions", ST7565R, .ratio = 7, .contrast = 24, .seg_reversed = true)
STLCD_BOARD("dogm132", "displayvisions", ST7565R, .width = 132, .height = 32, .duty = 33,
	    .ratio = 3, .contrast = 31, .seg_reversed = true)
STLCD_BOARD("nhd-c12832", "newhaven", ST7565P, .height = 32, .duty = 33, .ratio = 3, .contrast = 10,
	    .seg_reversed = true, .x_offset = 4)
STLCD_BOARD("nhd-c12864", "newhaven", ST7565P, .ratio = 5, .contrast = 42, .seg_reversed = true,
	    .x_offset = 4)
STLCD_BOARD("st7567-mini12864", "sitronix", UC1701, .ratio = 3, .contrast = 39,
	    .com_reversed = true)
STLCD_BOARD("dogs102", "displayvisions", UC1701, .width = 102, .ratio = 7, .contrast = 14,
	    .seg_reversed = true)
STLCD_BOARD("os12864", "opensmart", ST7567, .high_bias = true, .ratio = 6, .contrast = 12,
	    .seg_reversed = true, .x_offset = 4)
STLCD_BOARD("dg128064i", "enh", ST7567, .ratio = 3, .contrast = 50, .seg_reversed = true,
	    .x_offset = 4)
STLCD_BOARD("64128n", "displaytech", ST7565P, .ratio = 4, .contrast = 30, .seg_reversed = true,
	    .x_offset = 4)

#undef STLCD_BOARD
