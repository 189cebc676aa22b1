// SPDX-License-Identifier: GPL-2.0-only
/* The ST7567 driver: known boards, properties and registration. */
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "../bus/property.h"
#include "../graphic/drm.h"
#include "../graphic/fbdev.h"
#include "st7567.h"

#define GLASS_WIDTH	128

/* The chip has 132 columns and the glass 128, so reversing SEG moves column 0 by four. */
#define SEG_REVERSED	.seg_reversed = true, .x_offset = ST7567_COLUMNS - GLASS_WIDTH

/* 8.98 V, for a glass that wants 8.8 to 9.2. */
static const struct st7567_board tianma = {
	.bias = 9, .ratio = 5, .contrast = 27, .booster = 4, .com_reversed = true,
	.width_mm = 55, .height_mm = 27,
};

/* These boards have no spec. Each is driven as the usual library for it does. */
static const struct st7567_board gfx_hat = {
	.bias = 7, .ratio = 3, .contrast = 58, .booster = 4, .com_reversed = true,
};

static const struct st7567_board jlx12864 = {
	.bias = 7, .ratio = 3, .contrast = 10, .booster = 4, SEG_REVERSED,
};

static const struct st7567_board erc12864 = {
	.bias = 7, .ratio = 6, .contrast = 39, .booster = 4, SEG_REVERSED,
};

static const struct st7567_board mini12864 = {
	.bias = 9, .ratio = 3, .contrast = 39, .booster = 4, .com_reversed = true,
};

/* Not "sitronix,st7567": that is mainline's st7571 driver's, with other properties. */
const struct of_device_id st7567_of_match[] = {
	{ .compatible = "tianma,tm12864j1ccwgwa", .data = &tianma },
	{ .compatible = "pimoroni,gfx-hat", .data = &gfx_hat },
	{ .compatible = "jlx,jlx12864", .data = &jlx12864 },
	{ .compatible = "eastrising,erc12864", .data = &erc12864 },
	{ .compatible = "sitronix,st7567-mini12864", .data = &mini12864 },
	{ .compatible = "sitronix,st7567-fb", .data = &tianma },
	{ }
};
MODULE_DEVICE_TABLE(of, st7567_of_match);

static ssize_t dither_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct st7567 *lcd = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%d\n", READ_ONCE(lcd->dither));
}

static ssize_t dither_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	struct st7567 *lcd = dev_get_drvdata(dev);

	return stlcd_store_flag(&lcd->gfx.panel, &lcd->dither, buf) ?: count;
}
static DEVICE_ATTR_RW(dither);

static struct attribute *st7567_attrs[] = { &dev_attr_dither.attr, NULL };
static const struct attribute_group st7567_group = { .attrs = st7567_attrs };

const struct attribute_group *st7567_groups[] = {
	&stlcd_panel_group, &stlcd_graphic_group, &st7567_group, NULL
};

static int read_properties(struct st7567 *lcd)
{
	static const u32 biases[] = { 7, 9 };
	struct st7567_board *m = &lcd->board;
	struct stlcd_graphic *gfx = &lcd->gfx;
	struct device *dev = gfx->panel.dev;
	const struct st7567_board *preset = device_get_match_data(dev);

	*m = preset ? *preset : tianma;
	gfx->geometry.width = GLASS_WIDTH;
	gfx->geometry.height = ST7567_ROWS;
	gfx->geometry.x_offset = m->x_offset;
	gfx->width_mm = m->width_mm;
	gfx->height_mm = m->height_mm;
	gfx->contrast = m->contrast;
	gfx->max_contrast = ST7567_MAX_VOLUME;

	return stlcd_graphic_init(gfx, &st7567_graphic_chip) ?:
	       stlcd_read_choice(dev, "sitronix,bias", biases, ARRAY_SIZE(biases), &m->bias) ?:
	       stlcd_read_range(dev, "sitronix,ratio", 0, ST7567_MAX_RATIO, &m->ratio) ?:
	       stlcd_read_range(dev, "sitronix,booster", 4, 5, &m->booster);
}

int st7567_probe(struct device *dev, struct stlcd_bus *bus)
{
	struct st7567 *lcd;
	int ret;

	if (IS_ERR(bus))
		return PTR_ERR(bus);

	lcd = devm_stlcd_panel_alloc(dev, sizeof(*lcd), &st7567_chip);
	if (!lcd)
		return -ENOMEM;

	ret = read_properties(lcd) ?: devm_stlcd_panel_init(&lcd->gfx.panel, bus) ?:
	      devm_stlcd_fb_register(&lcd->gfx);
	/* Only on request, since a further card would change the numbers of the others. */
	if (ret || !device_property_read_bool(dev, "sitronix,drm"))
		return ret;
	return devm_stlcd_drm_register(&lcd->gfx);
}

static int __init st7567_init(void)
{
	int ret;

	ret = spi_register_driver(&st7567_spi_driver);
	if (ret)
		return ret;

	ret = i2c_add_driver(&st7567_i2c_driver);
	if (ret)
		goto unregister_spi;

	ret = platform_driver_register(&st7567_parallel_driver);
	if (!ret)
		return 0;

	i2c_del_driver(&st7567_i2c_driver);
unregister_spi:
	spi_unregister_driver(&st7567_spi_driver);
	return ret;
}
module_init(st7567_init);

static void __exit st7567_exit(void)
{
	platform_driver_unregister(&st7567_parallel_driver);
	i2c_del_driver(&st7567_i2c_driver);
	spi_unregister_driver(&st7567_spi_driver);
}
module_exit(st7567_exit);

MODULE_DESCRIPTION("Framebuffer driver for the Sitronix ST7567");
MODULE_LICENSE("GPL");
