/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Generated from boards.toml. Edit that file, and run "make boards".
 * Whoever includes this defines STLCD_BOARD(name, vendor, members...).
 */

STLCD_BOARD("tm9664a2kfwg", "tianma", .width = 96, .height = 64, .width_mm = 20, .height_mm = 13,
	    .rated_min_mv = 9200, .rated_max_mv = 9800)
STLCD_BOARD("1600-lcd", "nokia", .width = 96, .height = 68, .x_offset = 1, .y_offset = 1,
	    .contrast = 57)
STLCD_BOARD("st7628", "sitronix", .width = 96, .height = 64)

#undef STLCD_BOARD
