// SPDX-License-Identifier: GPL-2.0-only
/* The ST7628 driver: known boards, properties and registration. */
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "../graphic/drm.h"
#include "../graphic/fbdev.h"
#include "st7628.h"

#define GLASS_WIDTH	96
#define GLASS_HEIGHT	64

struct st7628_board {
	u32 min_vop_mv;
	u32 max_vop_mv;
	u32 width_mm;
	u32 height_mm;
};

static const struct st7628_board tianma = {
	.min_vop_mv = 9200, .max_vop_mv = 9800, .width_mm = 20, .height_mm = 13,
};

/* Of an unknown glass, only the chip's own limits are known. */
static const struct st7628_board generic = {
	.min_vop_mv = ST7628_VOP_BASE_MV, .max_vop_mv = ST7628_MAX_VOP_MV,
};

const struct of_device_id st7628_of_match[] = {
	{ .compatible = "tianma,tm9664a2kfwg", .data = &tianma },
	{ .compatible = "sitronix,st7628", .data = &generic },
	{ }
};
MODULE_DEVICE_TABLE(of, st7628_of_match);

static int read_properties(struct st7628 *lcd)
{
	struct stlcd_graphic *gfx = &lcd->gfx;
	struct device *dev = gfx->panel.dev;
	const struct st7628_board *m = device_get_match_data(dev) ?: &generic;
	int ret;

	ret = devm_st7628_read_drive(lcd, m->min_vop_mv, m->max_vop_mv);
	if (ret)
		return ret;

	gfx->geometry.width = GLASS_WIDTH;
	gfx->geometry.height = GLASS_HEIGHT;
	gfx->width_mm = m->width_mm;
	gfx->height_mm = m->height_mm;
	gfx->contrast = lcd->table.contrast;
	gfx->max_contrast = ST7628_MAX_CONTRAST;
	lcd->bgr = device_property_read_bool(dev, "sitronix,bgr");
	lcd->may_scroll = device_property_read_bool(dev, "sitronix,hardware-scroll");

	ret = stlcd_graphic_init(gfx, &st7628_graphic_chip);
	if (ret)
		return ret;

	/* Device trees may give any contrast that the chip knows, so too much is not refused. */
	gfx->max_contrast = st7628_max_contrast(max(lcd->vop_mv, lcd->table.vop_mv));
	if (gfx->contrast > gfx->max_contrast) {
		gfx->contrast = gfx->max_contrast;
		dev_warn(dev, "the contrast is held to %u, for 18 V\n", gfx->contrast);
	}
	return 0;
}

int st7628_probe(struct device *dev, struct stlcd_bus *bus)
{
	struct st7628 *lcd;

	if (IS_ERR(bus))
		return PTR_ERR(bus);

	lcd = devm_stlcd_panel_alloc(dev, sizeof(*lcd), &st7628_chip);
	if (!lcd)
		return -ENOMEM;

	return read_properties(lcd) ?: devm_stlcd_panel_init(&lcd->gfx.panel, bus) ?:
	       devm_stlcd_fb_register(&lcd->gfx) ?: devm_stlcd_drm_register(&lcd->gfx);
}

static int __init st7628_init(void)
{
	int ret;

	ret = spi_register_driver(&st7628_spi_driver);
	if (ret)
		return ret;

	ret = platform_driver_register(&st7628_parallel_driver);
	if (ret)
		spi_unregister_driver(&st7628_spi_driver);
	return ret;
}
module_init(st7628_init);

static void __exit st7628_exit(void)
{
	platform_driver_unregister(&st7628_parallel_driver);
	spi_unregister_driver(&st7628_spi_driver);
}
module_exit(st7628_exit);

MODULE_DESCRIPTION("DRM driver for the Sitronix ST7628");
MODULE_LICENSE("GPL");
