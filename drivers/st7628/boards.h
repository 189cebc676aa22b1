/* SPDX-License-Identifier: GPL-2.0-only */
/* The known boards. Whoever includes this defines STLCD_BOARD(name, vendor, members...). */

STLCD_BOARD("tm9664a2kfwg", "tianma",
	    .min_vop_mv = 9200, .max_vop_mv = 9800, .width_mm = 20, .height_mm = 13)

/* Of an unknown glass, only the chip's own limits are known. */
STLCD_BOARD("st7628", "sitronix", .min_vop_mv = ST7628_VOP_BASE_MV, .max_vop_mv = ST7628_MAX_VOP_MV)

#undef STLCD_BOARD
