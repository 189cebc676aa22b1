/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Generated from boards.toml. Edit that file, and run "make boards".
 * Whoever includes this defines STLCD_BOARD(name, vendor, members...).
 */

STLCD_BOARD("tm9664a2kfwg", "tianma", .min_vop_mv = 9200, .max_vop_mv = 9800, .width_mm = 20,
	    .height_mm = 13)
STLCD_BOARD("st7628", "sitronix", .min_vop_mv = ST7628_VOP_BASE_MV, .max_vop_mv = ST7628_MAX_VOP_MV)

#undef STLCD_BOARD
