// SPDX-License-Identifier: GPL-2.0-only
/* The ST7628 driver: known boards, properties and registration. */
#include <linux/property.h>

#include "../core/driver.h"
#include "../graphic/front-ends.h"
#include "st7628.h"
#include "timing.h"

/*
 * The size and the offsets are in dots. The rating and the size in millimetres are 0 if unknown.
 * @contrast suits the voltage that the maker has stored, and is 0 for the neutral one.
 */
struct st7628_board {
	u32 width;
	u32 height;
	u32 x_offset;
	u32 y_offset;
	u32 contrast;
	u32 rated_min_mv;
	u32 rated_max_mv;
	u32 width_mm;
	u32 height_mm;
};

#define STLCD_BOARD(name, vendor, ...) \
	{ .compatible = vendor "," name, .data = &(const struct st7628_board){ __VA_ARGS__ } },
static const struct of_device_id st7628_of_match[] = {
#include "boards.h"
	{ }
};
MODULE_DEVICE_TABLE(of, st7628_of_match);

static int st7628_probe(struct device *dev, const void *data)
{
	/* An SPI cycle may be 100 ns, but the data's set-up and hold times are 60 ns each. */
	static const struct stlcd_bus_limits limits = {
		.max_hz = NSEC_PER_SEC / 120, .select_ns = 65, .three_wire = true,
		.nop = ST7628_NOP, .mode_8080 = &st7628_8080, .mode_6800 = &st7628_6800,
	};
	struct stlcd_bus *bus = devm_stlcd_bus(dev, &limits);
	const struct st7628_board *board = data;
	struct st7628 *lcd;
	int ret;

	if (IS_ERR(bus))
		return PTR_ERR(bus);

	lcd = devm_stlcd_panel_alloc(dev, sizeof(*lcd), &st7628_chip);
	if (!lcd)
		return -ENOMEM;

	lcd->gfx.geometry = (struct stlcd_geometry){
		.width = board->width, .height = board->height,
		.x_offset = board->x_offset, .y_offset = board->y_offset,
	};
	lcd->table.contrast = board->contrast ?: ST7628_NEUTRAL_CONTRAST;
	lcd->gfx.voltage.rated_min_mv = board->rated_min_mv;
	lcd->gfx.voltage.rated_max_mv = board->rated_max_mv;
	lcd->gfx.width_mm = board->width_mm;
	lcd->gfx.height_mm = board->height_mm;
	lcd->bgr = device_property_read_bool(dev, "sitronix,bgr");
	lcd->may_scroll = device_property_read_bool(dev, "sitronix,hardware-scroll");
	ret = stlcd_graphic_init(&lcd->gfx, &st7628_graphic_chip);
	if (ret)
		return ret;

	ret = devm_st7628_read_drive(lcd);
	if (ret)
		return ret;

	return devm_stlcd_graphic_register(&lcd->gfx, bus, true);
}

#define STLCD_BOARD(board, ...) { .name = board },
static const struct spi_device_id st7628_spi_ids[] = {
#include "boards.h"
	{ }
};
MODULE_DEVICE_TABLE(spi, st7628_spi_ids);

static struct stlcd_driver st7628_driver = {
	.common = {
		.name = "st7628",
		.owner = THIS_MODULE,
		.of_match_table = st7628_of_match,
		.dev_groups = st7628_groups,
	},
	.spi_ids = st7628_spi_ids,
	.probe = st7628_probe,
	.buses = { STLCD_SPI, STLCD_GPIO },
};
module_driver(st7628_driver, stlcd_driver_register, stlcd_driver_unregister);

MODULE_DESCRIPTION("DRM driver for the Sitronix ST7628");
MODULE_LICENSE("GPL");
