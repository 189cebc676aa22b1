// SPDX-License-Identifier: GPL-2.0-only
/* The ST7567 driver: known boards, properties and registration. */
#include <linux/property.h>

#include "../bus/property.h"
#include "../core/driver.h"
#include "../graphic/front-ends.h"
#include "st7567.h"
#include "timing.h"

#define USUAL_WIDTH	128
#define USUAL_DUTY	65

#define STLCD_BOARD(name, vendor, ...) \
	{ .compatible = vendor "," name, .data = &(const struct st7567_board){ __VA_ARGS__ } },
static const struct of_device_id st7567_of_match[] = {
#include "boards.h"
	{ }
};
MODULE_DEVICE_TABLE(of, st7567_of_match);

STLCD_FLAG_ATTR(dither, offsetof(struct st7567, dither));

static struct attribute *st7567_attrs[] = { &dev_attr_dither.attr, NULL };
static const struct attribute_group st7567_group = { .attrs = st7567_attrs };

static const struct attribute_group *st7567_groups[] = {
	&stlcd_panel_group, &stlcd_graphic_group, &stlcd_voltage_group, &st7567_group, NULL
};

/* What the two bias commands mean depends on the duty. */
static int st7567_read_bias(struct device *dev, struct st7567_board *board)
{
	static const u32 duties[] = { 33, 49, 53, 55, USUAL_DUTY };
	u32 biases[] = { 6, 8 }, bias;
	int ret;

	ret = stlcd_read_choice(dev, "sitronix,duty", duties, ARRAY_SIZE(duties), &board->duty);
	if (ret)
		return ret;

	if (board->duty == USUAL_DUTY || board->duty == duties[0]) {
		biases[0] = board->duty == USUAL_DUTY ? 7 : 5;
		biases[1] = board->duty == USUAL_DUTY ? 9 : 6;
	}
	bias = biases[!board->high_bias];
	ret = stlcd_read_choice(dev, "sitronix,bias", biases, ARRAY_SIZE(biases), &bias);
	board->high_bias = bias == biases[0];
	return ret;
}

static int st7567_read_contrast(struct st7567 *lcd)
{
	const struct st7567_board *board = &lcd->board;
	struct stlcd_voltage *v = &lcd->gfx.voltage;

	v->base_uv = st7567_microvolts(board->ratio, 0);
	v->step_uv = st7567_microvolts(board->ratio, 1) - v->base_uv;
	/* With another chip it is another board, so the rating does not apply. */
	if (lcd->variant == &st7567_variants[board->model]) {
		v->rated_min_mv = board->rated_min_mv;
		v->rated_max_mv = board->rated_max_mv;
	}
	lcd->gfx.panel.contrast = board->contrast;
	return stlcd_voltage_init(&lcd->gfx, ST7567_MAX_VOLUME, lcd->variant->max_mv);
}

static int st7567_read_properties(struct st7567 *lcd)
{
	const struct st7567_variant *variant = lcd->variant;
	struct stlcd_geometry *g = &lcd->gfx.geometry;
	struct st7567_board *board = &lcd->board;
	struct device *dev = lcd->gfx.panel.dev;
	int ret;

	board->duty = board->duty ?: USUAL_DUTY;
	g->width = board->width ?: USUAL_WIDTH;
	g->height = board->height ?: ST7567_ROWS;
	g->x_offset = board->x_offset;
	lcd->gfx.width_mm = board->width_mm;
	lcd->gfx.height_mm = board->height_mm;
	ret = stlcd_graphic_init(&lcd->gfx, &st7567_graphic_chip);
	if (ret)
		return ret;

	lcd->booster = ST7567_MIN_BOOSTER;
	ret = st7567_read_bias(dev, board) ?:
	      stlcd_read_range(dev, "sitronix,ratio", 0, ST7567_MAX_RATIO, &board->ratio) ?:
	      stlcd_read_range(dev, "sitronix,booster", ST7567_MIN_BOOSTER,
			       variant->max_booster ?: ST7567_MIN_BOOSTER, &lcd->booster);
	if (ret)
		return ret;

	ret = st7567_read_contrast(lcd);
	if (!ret && g->y_offset + g->height >= board->duty)
		return dev_err_probe(dev, -EINVAL,
				     "sitronix,duty must be more than the %u rows in use\n",
				     g->y_offset + g->height);
	return ret;
}

static const struct st7567_variant *st7567_read_variant(struct device *dev,
							const struct st7567_board *board)
{
	const char *name = st7567_variants[board->model].name;
	const struct st7567_variant *variant;

	device_property_read_string(dev, "sitronix,chip", &name);
	for (variant = st7567_variants; variant < st7567_variants + ST7567_MODELS; variant++) {
		if (strcasecmp(name, variant->name))
			continue;
		if (variant->three_wire || !device_property_read_bool(dev, "sitronix,three-wire"))
			return variant;
		dev_err(dev, "sitronix,three-wire: this chip needs dc-gpios\n");
		return NULL;
	}
	dev_err(dev, "sitronix,chip must be st7567, st7567a, st7567s, st7565r, st7565p or uc1701\n");
	return NULL;
}

static int st7567_probe(struct device *dev, const void *data)
{
	/* These are the limits of the slowest chip, at 3.0 V. */
	static const struct stlcd_bus_limits limits = {
		.max_hz = 10000000, .select_ns = 60, .three_wire = true, .nop = ST7567_NOP,
		.mode_8080 = &st7567_8080, .mode_6800 = &st7567_6800,
	};
	struct stlcd_bus *bus = devm_stlcd_bus(dev, &limits);
	const struct st7567_board *board = data;
	const struct st7567_variant *variant;
	struct st7567 *lcd;
	int ret;

	if (IS_ERR(bus))
		return PTR_ERR(bus);

	variant = st7567_read_variant(dev, board);
	if (!variant)
		return -EINVAL;

	lcd = devm_stlcd_panel_alloc(dev, sizeof(*lcd), &variant->chip);
	if (!lcd)
		return -ENOMEM;

	lcd->variant = variant;
	lcd->board = *board;
	ret = st7567_read_properties(lcd);
	if (ret)
		return ret;

	/* DRM is only on request, since another card would change the numbers of the others. */
	return devm_stlcd_graphic_register(&lcd->gfx, bus,
					   device_property_read_bool(dev, "sitronix,drm"));
}

#define STLCD_BOARD(board, ...) { .name = board },
static const struct spi_device_id st7567_spi_ids[] = {
#include "boards.h"
	{ }
};
MODULE_DEVICE_TABLE(spi, st7567_spi_ids);

static struct stlcd_driver st7567_driver = {
	.common = {
		.name = "st7567-fb",
		.owner = THIS_MODULE,
		.of_match_table = st7567_of_match,
		.dev_groups = st7567_groups,
	},
	.spi_ids = st7567_spi_ids,
	.probe = st7567_probe,
	.buses = { STLCD_SPI, STLCD_I2C, STLCD_GPIO },
};
module_driver(st7567_driver, stlcd_driver_register, stlcd_driver_unregister);

MODULE_DESCRIPTION("Framebuffer driver for the Sitronix ST7567");
MODULE_LICENSE("GPL");
