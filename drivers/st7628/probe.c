// SPDX-License-Identifier: GPL-2.0-only
/* The ST7628 driver: known boards, properties and registration. */
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "../bus/property.h"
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

#define STLCD_BOARD(name, vendor, ...) \
	{ .compatible = vendor "," name, .data = &(const struct st7628_board){ __VA_ARGS__ } },
const struct of_device_id st7628_of_match[] = {
#include "boards.h"
	{ }
};
MODULE_DEVICE_TABLE(of, st7628_of_match);

static int st7628_read_properties(struct st7628 *lcd, const struct st7628_board *m)
{
	struct stlcd_graphic *gfx = &lcd->gfx;
	struct device *dev = gfx->panel.dev;
	int ret;

	ret = devm_st7628_read_drive(lcd, m->min_vop_mv, m->max_vop_mv);
	if (ret)
		return ret;

	gfx->geometry.width = GLASS_WIDTH;
	gfx->geometry.height = GLASS_HEIGHT;
	gfx->width_mm = m->width_mm;
	gfx->height_mm = m->height_mm;
	gfx->panel.contrast = lcd->table.contrast;
	lcd->bgr = device_property_read_bool(dev, "sitronix,bgr");
	lcd->may_scroll = device_property_read_bool(dev, "sitronix,hardware-scroll");

	return stlcd_graphic_init(gfx, &st7628_graphic_chip) ?:
	       stlcd_read_contrast(&gfx->panel, ST7628_MAX_CONTRAST,
				   st7628_max_contrast(max(lcd->vop_mv, lcd->table.vop_mv)));
}

int st7628_probe(struct device *dev, const char *name, struct stlcd_bus *bus)
{
	const struct st7628_board *board = stlcd_match_board(dev, name);
	struct st7628 *lcd;

	if (IS_ERR(bus))
		return PTR_ERR(bus);
	if (!board)
		return -ENODEV;

	lcd = devm_stlcd_panel_alloc(dev, sizeof(*lcd), &st7628_chip);
	if (!lcd)
		return -ENOMEM;

	return st7628_read_properties(lcd, board) ?: devm_stlcd_panel_init(&lcd->gfx.panel, bus) ?:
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
