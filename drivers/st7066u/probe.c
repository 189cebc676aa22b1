// SPDX-License-Identifier: GPL-2.0-only
/* The ST7066U driver: known boards, properties and registration. */
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "../bus/property.h"
#include "st7066u.h"

#define SPLIT_COLUMNS	16

static const struct stlcd_layout split_16x1 = { .columns = SPLIT_COLUMNS, .rows = 1 };

static const struct of_device_id st7066u_of_match[] = {
	{ .compatible = "tianma,tm161fbcwvbya", .data = &split_16x1 },
	{ .compatible = "displaytech,161g", .data = &split_16x1 },
	{ .compatible = "focuslcds,c161clbsblw6wn55xaa", .data = &split_16x1 },
	{ .compatible = "sitronix,st7066u" },
	{ }
};
MODULE_DEVICE_TABLE(of, st7066u_of_match);

static int read_layout(struct device *dev, struct stlcd_layout *layout, bool dual)
{
	static const u32 heights[] = { 1, 2, 4 };
	const struct stlcd_layout *board = device_get_match_data(dev);
	u32 columns = board ? board->columns : 0, rows = board ? board->rows : 0;
	int ret;

	ret = stlcd_read_range(dev, "display-width-chars", 1, STLCD_LINE_CELLS, &columns) ?:
	      stlcd_read_choice(dev, "display-height-chars", heights, ARRAY_SIZE(heights), &rows);
	if (ret)
		return ret;

	if (columns * rows > STLCD_DDRAM_CELLS && !dual)
		return dev_err_probe(dev, -EINVAL,
				     "enable-gpios must have 2 lines: %ux%u takes two controllers\n",
				     columns, rows);
	if (dual && rows != STLCD_MAX_ROWS)
		return dev_err_probe(dev, -EINVAL,
				     "enable-gpios must have 1 line, unless there are 4 rows\n");

	layout->columns = columns;
	layout->rows = rows;
	layout->dual = dual;
	/* Most 16x1 boards save a chip this way. */
	layout->split = columns == SPLIT_COLUMNS && rows == 1 &&
			!device_property_read_bool(dev, "sitronix,linear");
	layout->large_font = device_property_read_bool(dev, "sitronix,font-5x11");
	if (layout->large_font && (rows > 1 || layout->split))
		return dev_err_probe(dev, -EINVAL,
				     "sitronix,font-5x11 needs one row, and on a 16x1 sitronix,linear\n");
	return 0;
}

static int st7066u_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct stlcd_character *character;
	struct st7066u *lcd;
	int ret;

	lcd = devm_stlcd_panel_alloc(dev, sizeof(*lcd), &st7066u_chip);
	if (!lcd)
		return -ENOMEM;

	character = &lcd->character;
	ret = devm_stlcd_wire_init(dev, &lcd->wire) ?:
	      read_layout(dev, &character->screen.layout, lcd->wire.enables->ndescs > 1) ?:
	      stlcd_character_init(character) ?:
	      devm_stlcd_panel_init(&character->panel, &lcd->wire.bus) ?:
	      devm_stlcd_charlcd_attach(character) ?: devm_stlcd_node_register(character);
	if (ret)
		return ret;

	stlcd_set_blanked(&character->panel, false);
	return 0;
}

static void st7066u_shutdown(struct platform_device *pdev)
{
	stlcd_shutdown(&pdev->dev);
}

static struct platform_driver st7066u_driver = {
	.probe = st7066u_probe,
	.shutdown = st7066u_shutdown,
	.driver = {
		.name = "st7066u",
		.of_match_table = st7066u_of_match,
		.dev_groups = stlcd_character_groups,
		.pm = pm_sleep_ptr(&stlcd_pm_ops),
	},
};

static int __init st7066u_init(void)
{
	return platform_driver_register(&st7066u_driver);
}
module_init(st7066u_init);

static void __exit st7066u_exit(void)
{
	platform_driver_unregister(&st7066u_driver);
	stlcd_charlcd_exit();
}
module_exit(st7066u_exit);

MODULE_DESCRIPTION("Character LCD driver for the Sitronix ST7066U");
MODULE_LICENSE("GPL");
