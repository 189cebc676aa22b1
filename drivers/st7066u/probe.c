// SPDX-License-Identifier: GPL-2.0-only
/* The ST7066U driver: known modules, properties and registration. */
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "../bus/property.h"
#include "../text/stream.h"
#include "st7066u.h"

#define SPLIT_COLUMNS	16

static const struct st7066u_layout split_16x1 = { .columns = SPLIT_COLUMNS, .rows = 1 };

static const struct of_device_id st7066u_of_match[] = {
	{ .compatible = "tianma,tm161fbcwvbya", .data = &split_16x1 },
	{ .compatible = "displaytech,161g", .data = &split_16x1 },
	{ .compatible = "focuslcds,c161clbsblw6wn55xaa", .data = &split_16x1 },
	{ .compatible = "sitronix,st7066u" },
	{ }
};
MODULE_DEVICE_TABLE(of, st7066u_of_match);

static int read_layout(struct device *dev, struct st7066u_layout *layout, bool dual)
{
	static const u32 heights[] = { 1, 2, 4 };
	const struct st7066u_layout *module = device_get_match_data(dev);
	u32 columns = module ? module->columns : 0, rows = module ? module->rows : 0;
	int ret;

	ret = stlcd_read_range(dev, "display-width-chars", 1, ST7066U_LINE_CELLS, &columns) ?:
	      stlcd_read_choice(dev, "display-height-chars", heights, ARRAY_SIZE(heights), &rows);
	if (ret)
		return ret;

	if (columns * rows > ST7066U_DDRAM_CELLS && !dual)
		return dev_err_probe(dev, -EINVAL,
				     "enable-gpios must have 2 lines: %ux%u takes two controllers\n",
				     columns, rows);
	if (dual && rows != ST7066U_MAX_ROWS)
		return dev_err_probe(dev, -EINVAL,
				     "enable-gpios must have 1 line, unless there are 4 rows\n");

	layout->columns = columns;
	layout->rows = rows;
	layout->dual = dual;
	/* Most 16x1 modules save a chip this way. */
	layout->split = columns == SPLIT_COLUMNS && rows == 1 &&
			!device_property_read_bool(dev, "sitronix,linear");
	layout->large_font = device_property_read_bool(dev, "sitronix,font-5x11");
	if (layout->large_font && (rows > 1 || layout->split))
		return dev_err_probe(dev, -EINVAL,
				     "sitronix,font-5x11 needs one row, and on a 16x1 sitronix,linear\n");
	return 0;
}

static int read_rom(struct device *dev, struct st7066u_screen *screen)
{
	const char *name;
	int rom = -EINVAL;

	if (!device_property_present(dev, "sitronix,rom"))
		return 0;

	if (!device_property_read_string(dev, "sitronix,rom", &name))
		rom = st7066u_parse_rom(name);
	if (rom < 0)
		return dev_err_probe(dev, rom, "sitronix,rom must be 0a, 0b, a02 or cyrillic\n");
	screen->rom = rom;
	return 0;
}

static int read_banner(struct device *dev, struct st7066u_screen *screen)
{
	struct st7066u_writer writer = { };
	const char *banner;

	if (!device_property_present(dev, "sitronix,banner"))
		return 0;

	if (device_property_read_string(dev, "sitronix,banner", &banner) ||
	    st7066u_text_write(&writer, screen, banner, strlen(banner)))
		return dev_err_probe(dev, -EINVAL, "sitronix,banner must be a UTF-8 string\n");
	st7066u_text_finish(&writer, screen);
	screen->banner = true;
	return 0;
}

static int st7066u_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct st7066u *lcd;
	int ret;

	lcd = devm_stlcd_panel_alloc(dev, sizeof(*lcd), &st7066u_chip);
	if (!lcd)
		return -ENOMEM;

	mutex_init(&lcd->screen_lock);
	ret = devm_st7066u_wire_init(dev, &lcd->wire) ?:
	      read_layout(dev, &lcd->screen.layout, lcd->wire.enables->ndescs > 1);
	if (ret)
		return ret;

	st7066u_screen_reset(&lcd->screen);
	ret = read_rom(dev, &lcd->screen) ?: read_banner(dev, &lcd->screen) ?:
	      devm_stlcd_panel_init(&lcd->panel, &lcd->wire.bus, false) ?:
	      devm_st7066u_charlcd_attach(lcd) ?: devm_st7066u_node_register(lcd);
	if (ret)
		return ret;

	/* A bus error is logged and retried, so a panel may be plugged in later. */
	stlcd_set_dark(&lcd->panel, STLCD_BLANKED, false);
	return 0;
}

/* The glass keeps charlcd's last words, such as "Power off.". */
static void st7066u_shutdown(struct platform_device *pdev)
{
	stlcd_shutdown(&pdev->dev, true);
}

static struct platform_driver st7066u_driver = {
	.probe = st7066u_probe,
	.shutdown = st7066u_shutdown,
	.driver = {
		.name = "st7066u",
		.of_match_table = st7066u_of_match,
		.dev_groups = st7066u_groups,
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
	st7066u_charlcd_exit();
}
module_exit(st7066u_exit);

MODULE_DESCRIPTION("Character LCD driver for the Sitronix ST7066U");
MODULE_LICENSE("GPL");
