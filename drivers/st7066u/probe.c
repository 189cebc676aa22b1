// SPDX-License-Identifier: GPL-2.0-only
/* The ST7066U driver: known boards, properties and registration. */
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "../bus/property.h"
#include "st7066u.h"

#define SPLIT_COLUMNS	16
#define MAX_EXEC_US	10000
#define LOW_SUPPLY_MV	3300
#define HIGH_SUPPLY_MV	5000

/**
 * struct st7066u_variant - how a chip of this instruction set differs from the others
 * @exec_us: the time to allow for an instruction
 * @min_exec_us: what one takes at the nominal oscillator
 * @rom: the usual one
 * @has_drive: it makes the drive voltage itself, and has a second table of instructions for that
 * @narrow: its libraries send the width bit clear, although its bus carries whole bytes
 */
struct st7066u_variant {
	u32 exec_us;
	u32 min_exec_us;
	enum stlcd_rom rom;
	bool has_drive;
	bool narrow;
};

struct st7066u_board {
	const struct st7066u_variant *variant;
	u8 columns;
	u8 rows;
	struct st703x_drive drives[2];
};

/* The slowest spec's 43 us at the slowest oscillator (190 kHz), and the address counter's 8. */
static const struct st7066u_variant st7066u = { .exec_us = 70, .min_exec_us = 37 };
static const struct st7066u_variant aip31068 = { .exec_us = 70, .min_exec_us = 37, .narrow = true };
/* The ST7032 and the ST7036, which takes 26.3 us at its slowest. */
static const struct st7066u_variant st7032 = {
	.exec_us = 30, .min_exec_us = 19, .rom = STLCD_ROM_KATAKANA, .has_drive = true,
};

static const struct st7066u_variant st7036 = {
	.exec_us = 30, .min_exec_us = 19, .rom = STLCD_ROM_ASCII, .has_drive = true,
};

#define STLCD_BOARD(name, vendor, ...) \
	{ .compatible = vendor "," name, .data = &(const struct st7066u_board){ __VA_ARGS__ } },
const struct of_device_id st7066u_of_match[] = {
#include "boards.h"
	{ }
};
MODULE_DEVICE_TABLE(of, st7066u_of_match);

static int st7066u_read_layout(struct st7066u *lcd, bool dual)
{
	static const u32 heights[] = { 1, 2, 4 }, st7036_heights[] = { 1, 2, ST7036_ROWS };
	struct stlcd_layout *layout = &lcd->character.screen.layout;
	u32 columns = layout->columns, rows = layout->rows;
	struct device *dev = lcd->character.panel.dev;
	int ret;

	ret = stlcd_read_choice(dev, "display-height-chars",
				lcd->variant->has_drive ? st7036_heights : heights,
				ARRAY_SIZE(heights), &rows) ?:
	      stlcd_read_range(dev, "display-width-chars", 1,
			       rows == ST7036_ROWS ? ST7036_ROW_CELLS : STLCD_LINE_CELLS, &columns);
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
	/* Their function set has double height where the others have the font. */
	layout->one_font = lcd->variant->has_drive;
	layout->large_font = device_property_read_bool(dev, "sitronix,font-5x11");
	if (layout->large_font && (rows > 1 || layout->split || layout->one_font))
		return dev_err_probe(dev, -EINVAL,
				     "sitronix,font-5x11 needs one row, and on a 16x1 sitronix,linear\n");
	return 0;
}

static int st7066u_read_drive(struct st7066u *lcd, const struct st7066u_board *board)
{
	static const u32 supplies[] = { LOW_SUPPLY_MV, HIGH_SUPPLY_MV };
	struct stlcd_panel *panel = &lcd->character.panel;
	u32 supply_mv = LOW_SUPPLY_MV;
	int ret;

	if (!board->variant->has_drive)
		return 0;

	ret = stlcd_read_choice(panel->dev, "sitronix,supply-millivolt", supplies,
				board->drives[1].bias ? 2 : 1, &supply_mv);
	if (ret)
		return ret;

	lcd->booster = supply_mv == LOW_SUPPLY_MV;
	lcd->drive = board->drives[!lcd->booster];
	panel->contrast = lcd->drive.contrast;
	return stlcd_read_contrast(panel, ST703X_MAX_CONTRAST, ST703X_MAX_CONTRAST);
}

struct st7066u *devm_st7066u_alloc(struct device *dev, const char *name)
{
	const struct st7066u_board *board = stlcd_match_board(dev, name);
	struct st7066u *lcd;
	int ret;

	if (!board)
		return ERR_PTR(-ENODEV);

	lcd = devm_stlcd_panel_alloc(dev, sizeof(*lcd), &st7066u_chip);
	if (!lcd)
		return ERR_PTR(-ENOMEM);

	lcd->variant = board->variant;
	lcd->character.screen.layout.columns = board->columns;
	lcd->character.screen.layout.rows = board->rows;
	lcd->character.screen.rom = board->variant->rom;
	lcd->wire.dev = dev;
	lcd->wire.exec_us = board->variant->exec_us;
	ret = stlcd_read_range(dev, "sitronix,exec-time-us", board->variant->min_exec_us,
			       MAX_EXEC_US, &lcd->wire.exec_us) ?:
	      st7066u_read_drive(lcd, board);
	return ret ? ERR_PTR(ret) : lcd;
}

int devm_st7066u_register(struct st7066u *lcd, struct stlcd_bus *bus)
{
	struct stlcd_character *character = &lcd->character;
	int ret;

	if (IS_ERR(bus))
		return PTR_ERR(bus);

	ret = st7066u_read_layout(lcd, bus->has_second_unit);
	if (ret)
		return ret;

	lcd->wire.bus = bus;
	lcd->fixed_function = st7066u_function_set(!bus->write_nibble && !lcd->variant->narrow,
						   character->screen.layout.rows == ST7036_ROWS,
						   false);
	ret = stlcd_character_init(character) ?: devm_stlcd_panel_init(&character->panel, bus) ?:
	      devm_stlcd_charlcd_attach(character) ?: devm_stlcd_node_register(character);
	if (!ret)
		stlcd_set_blanked(&character->panel, false);
	return ret;
}

/* A kernel need not have the serial buses, since most character panels do without. */
static int __init st7066u_init(void)
{
	int ret;

	ret = platform_driver_register(&st7066u_gpio_driver);
	if (ret)
		return ret;

	ret = IS_ENABLED(CONFIG_I2C) ? i2c_add_driver(&st7066u_i2c_driver) : 0;
	if (ret)
		goto unregister_gpio;

	ret = IS_ENABLED(CONFIG_SPI_MASTER) ? spi_register_driver(&st7066u_spi_driver) : 0;
	if (!ret)
		return 0;

	if (IS_ENABLED(CONFIG_I2C))
		i2c_del_driver(&st7066u_i2c_driver);
unregister_gpio:
	platform_driver_unregister(&st7066u_gpio_driver);
	stlcd_charlcd_exit();
	return ret;
}
module_init(st7066u_init);

static void __exit st7066u_exit(void)
{
	if (IS_ENABLED(CONFIG_SPI_MASTER))
		spi_unregister_driver(&st7066u_spi_driver);
	if (IS_ENABLED(CONFIG_I2C))
		i2c_del_driver(&st7066u_i2c_driver);
	platform_driver_unregister(&st7066u_gpio_driver);
	stlcd_charlcd_exit();
}
module_exit(st7066u_exit);

MODULE_DESCRIPTION("Character LCD driver for the Sitronix ST7066U");
MODULE_LICENSE("GPL");
